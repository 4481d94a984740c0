package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// checkMain reports a main of the unit whose shape its language forbids.
func (p *pass) checkMain() {
	s := p.levels[p.top.level].defs["main"]
	if s == nil || s.Slot == nil || s.order <= p.start || p.Entry || s.unusable {
		return
	}
	if rule := p.top.rules.Main; (rule == MainConverts || rule == MainReturnsZero) && !isEntryPoint(s) {
		p.top.errorAt(s.Span, diag.M("bad-main"))
	}
}

func isEntryPoint(s *Symbol) bool {
	t := s.Slot.Func.Type
	switch RulesOf(s.Language).Main {
	case MainReturnsZero:
		return len(t.Params) == 0
	case MainConverts:
		return len(t.Params) == 0 && (t.Result.IsScalar() || t.Result == types.Void || t.Result == types.Invalid)
	}
	return len(t.Params) == 0 && (t.Result == types.Int || t.Result == types.Void)
}

// Main returns the session's entry point, or nil. Unless it is asked for
// explicitly, main is an ordinary name in the languages that have none.
func (c *Checker) Main(explicitly bool) *Symbol {
	for _, s := range c.Lookup("main") {
		if s.Slot != nil && isEntryPoint(s) && (explicitly || RulesOf(s.Language).Main != NoMain) {
			return s
		}
	}
	return nil
}

// CallOf returns a top level that calls an entry point, and returns the exit status.
func (c *Checker) CallOf(main *Symbol) *ir.Func {
	p := c.newPass(Unit{Language: main.Language})
	at, result := main.Span, main.Slot.Func.Type.Result
	call := &ir.Call{Typed: ir.Typed{T: result, At: at}, Slot: main.Slot, Dropped: true}
	stmts := []ir.Stmt{&ir.Eval{X: call}, &ir.Return{Value: intConst(0, at)}}
	if result == types.Int || result != types.Void && p.top.rules.Main == MainConverts {
		var status ast.Expr = checked(call, at)
		stmts = []ir.Stmt{&ir.Return{Value: p.top.convert(status, types.Int, blame{})}}
	}
	p.result.Func.Body.Stmts, p.result.Func.Role = stmts, ir.Adapter
	return p.result.Func
}
