package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A loop is one whose body is being checked.
type loop struct{ broken, continued bool }

func (c *context) jump(s ast.Stmt) ir.Stmt {
	l := c.fn.loop
	if l == nil {
		c.errorAt(s.Span(), diag.M("jump-outside-loop"))
		l = new(loop)
	}
	if _, isBreak := s.(*ast.Break); isBreak {
		l.broken = true
		return new(ir.Break)
	}
	l.continued = true
	return new(ir.Continue)
}

// round checks a loop's body, in the scope that is open.
func (c *context) round(body ast.Stmt) (*ir.Block, loop) {
	defer func(outer *loop) { c.fn.loop = outer }(c.fn.loop)
	c.fn.loop = new(loop)
	block := c.blockHere(ir.LoopBody, body)
	return block, *c.fn.loop
}

func (c *context) loopBody(body ast.Stmt) *ir.Block {
	defer c.open()()
	block, _ := c.round(body)
	return block
}

func (c *context) loopStmt(out []ir.Stmt, stmt ast.Stmt) []ir.Stmt {
	at := stmt.Span()
	if s, ok := stmt.(*ast.ForUpdate); ok { // its variable outlives it
		return c.forUpdate(out, s)
	}
	defer c.open()()
	switch s := stmt.(type) {
	case *ast.While:
		return append(out, c.while(at, s.Cond, s.Body))
	case *ast.For:
		head := &ir.Block{Kind: ir.LoopHead, Span: at}
		if s.Init != nil {
			head.Stmts = c.stmt(nil, s.Init)[1:] // the loop's own stop serves
		}
		post := c.stmt(nil, s.Post)
		loop := c.while(at, s.Cond, s.Body)
		loop.Post, head.Stmts = post, append(head.Stmts, loop)
		return append(out, head)
	case *ast.Repeat:
		return append(out, &ir.Count{Span: at, From: intConst(0, at), To: c.convert(s.Count, types.Int, blame{}), Body: c.loopBody(s.Body)})
	case *ast.ForRange:
		from, to := c.convert(s.From, types.Int, blame{}), c.convert(s.To, types.Int, blame{})
		return append(out, &ir.Count{Span: at, From: from, To: to, Var: c.constantNamed(s.Name, types.Int), Body: c.loopBody(s.Body)})
	}
	return append(out, c.forIn(stmt.(*ast.ForIn)))
}

func (c *context) while(at source.Span, condition ast.Expr, body ast.Stmt) *ir.Loop {
	s := &ir.Loop{Span: at}
	if condition != nil {
		s.Cond = c.condition(condition)
	}
	if k, ok := s.Cond.(*ir.Const); ok && k.Value.Bool() {
		s.Cond = nil
	}
	defer c.open()()
	var exits loop
	if s.Body, exits = c.round(body); exits.broken {
		if c.fn.left == nil {
			c.fn.left = map[*ir.Loop]bool{}
		}
		c.fn.left[s] = true
	}
	s.Continued = exits.continued
	return s
}

func (c *context) forIn(s *ast.ForIn) ir.Stmt {
	x := c.part(s.X)
	t := x.Type()
	key, elem := types.Int, t.Elem
	switch {
	case t == types.Record && len(s.Names) == 1:
		return c.forEntries(s, x)
	case t.Kind == types.ListKind:
	case t.Kind == types.MapKind:
		key = t.Key
	case t == types.String && c.rules.Collections:
		elem = t
	default:
		if key, elem = types.Invalid, types.Invalid; t != types.Invalid {
			d := c.errorAt(s.X.Span(), diag.M("cannot-iterate", c.spell(t)))
			if t == types.Int && c.rules.Collections {
				d.Helped(diag.M("write-instead", "0.."+quoted(s.X.Span())))
			}
		}
	}
	each := &ir.Each{Span: s.At, X: x}
	if len(s.Names) == 2 || t.Kind == types.MapKind {
		each.Key = c.constantNamed(s.Names[0], key)
	}
	if len(s.Names) == 2 || t.Kind != types.MapKind {
		each.Elem = c.constantNamed(s.Names[len(s.Names)-1], elem)
	}
	each.Body = c.loopBody(s.Body)
	return each
}

func (c *context) forUpdate(out []ir.Stmt, s *ast.ForUpdate) []ir.Stmt {
	if s.Head != nil {
		out = append(out, c.stmt(nil, s.Head)[1:]...)
	}
	around := new(ir.Block)
	counter := c.expr(s.Name, nil)
	if !isInvalid(counter) {
		counter = c.place(s.Name, s.Name.At)
	}
	update := s.Update
	if _, isName := update.(*ast.Ident); !isName || c.isVariableName(update) {
		update = checked(c.stash(&around.Stmts, c.expr(update, nil)), update.Span())
	}
	var post []ir.Stmt
	wanted := types.Param{Type: counter.Type(), Ref: true}
	switch t := c.functionValue(update).Type(); {
	case t == types.Invalid || isInvalid(counter):
	case t.Kind != types.FuncKind || len(t.Params) != 1 || !t.Params[0].Ref || !types.Identical(t.Params[0].Type, wanted.Type):
		expected := c.spell(types.FuncOf([]types.Param{wanted}, types.Void))
		c.errorAt(s.OpAt, diag.M("argument-mismatch", expected, c.spell(t))).Labelled(diag.M("expected-found", expected, c.spell(t)))
	default:
		call := &ast.Call{Extent: ast.Extent{At: s.OpAt.To(s.Update.Span())}, Func: update, Args: []ast.Expr{s.Name}, OpAt: s.OpAt}
		post = dropped([]ir.Stmt{stop(call.At)}, c.expr(call, nil))
	}
	loop := c.while(s.At, s.Cond, s.Body)
	loop.Post, around.Stmts = post, append(around.Stmts, loop)
	return append(out, around)
}

func (c *context) isVariableName(e ast.Expr) bool {
	s := c.lookup(nameOf(e), nil)
	return s != nil && s.Var != nil
}
