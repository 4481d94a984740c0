package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

const mainName = "main"

// isImportedMain reports whether a definition is the entry point of a file that is only imported.
func (p *pass) isImportedMain(s *Symbol) bool {
	return p.unit.Imported && s.Name == mainName && p.root.rules.Main != NoMain
}

// checkMain reports a main of the unit whose shape its language forbids.
func (p *pass) checkMain() {
	s := p.top.levels[p.root.level].defs[mainName]
	if s == nil || s.Slot == nil || s.unusable || !p.isOwn(s) || p.unit.AtPrompt {
		return
	}
	rule := p.root.rules.Main
	mustBeEntryPoint := rule == MainConverts || rule == MainReturnsZero
	if mustBeEntryPoint && !isEntryPoint(s) {
		p.root.mendMain(p.root.errorAt(s.Span, diag.M("bad-main")), s.Decl.(*ast.FuncDecl))
	}
}

// isEntryPoint reports whether a function has the shape that its language asks of main.
func isEntryPoint(s *Symbol) bool {
	t := s.Slot.Func.Type
	if len(t.Params) > 0 {
		return false
	}
	switch RulesOf(s.Language).Main {
	case MainReturnsZero:
		return true
	case MainConverts:
		return t.Result.IsScalar() || t.Result == types.Void || t.Result == types.Invalid
	}
	return t.Result == types.Int || t.Result == types.Void
}

// Main returns the session's entry point, or nil. Unless it is asked for
// explicitly, main is an ordinary name in the languages that have none.
func (c *Checker) Main(explicitly bool) *Symbol {
	for _, s := range c.Lookup(mainName) {
		if s.Slot != nil && isEntryPoint(s) && (explicitly || RulesOf(s.Language).Main != NoMain) {
			return s
		}
	}
	return nil
}

// MainCall returns a top level that calls an entry point, and returns the exit status.
func (c *Checker) MainCall(main *Symbol) *ir.Func {
	p := c.newPass(Unit{Language: main.Language})
	at := main.Span
	result := main.Slot.Func.Type.Result
	// Dropped, so that it is no error if main ends without a result.
	call := &ir.Call{Typed: typed(result, at), Slot: main.Slot, Dropped: true}

	code := p.result.Func
	code.Role = ir.Adapter
	givesStatus := result == types.Int || (result != types.Void && p.root.rules.Main == MainConverts)
	if givesStatus {
		status := p.root.exprAs(madeUp(call, at), types.Int, blame{})
		code.Body.Stmts = []ir.Stmt{&ir.Return{Value: status}}
	} else {
		code.Body.Stmts = []ir.Stmt{&ir.Eval{X: call}, &ir.Return{Value: intConst(0, at)}}
	}
	return code
}
