package check

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// loopExits tells which jumps the body of a loop has.
type loopExits struct {
	broken    bool
	continued bool
}

// enclosingLoop returns the loop that a break or a continue belongs to. If there is none, it reports that.
func (c *context) enclosingLoop(jump ast.Stmt) *loopExits {
	if c.fn.loop == nil {
		c.errorAt(jump.Span(), diag.M("jump-outside-loop"))
		return new(loopExits)
	}
	return c.fn.loop
}

// loopStmtList checks a loop's body in the scope that is already open.
func (c *context) loopStmtList(body ast.Stmt) (*ir.Block, loopExits) {
	outer := c.fn.loop
	exits := new(loopExits)
	c.fn.loop = exits
	block := c.stmtList(ir.LoopBody, body)
	c.fn.loop = outer
	return block, *exits
}

// loopBody checks a loop's body in a scope of its own.
func (c *context) loopBody(body ast.Stmt) (*ir.Block, loopExits) {
	c.openScope(body.Span())
	defer c.closeScope()
	return c.loopStmtList(body)
}

// conditionLoop checks a loop that runs while a condition holds, or for ever if that is nil.
func (c *context) conditionLoop(at source.Span, condition ast.Expr, body ast.Stmt) *ir.Loop {
	loop := &ir.Loop{Span: at}
	if condition != nil {
		loop.Cond = c.condition(condition)
	}
	if k, ok := loop.Cond.(*ir.Const); ok && k.Value.Bool() {
		loop.Cond = nil
	}
	before := c.watch.beginLoop()
	block, exits := c.loopBody(body)
	c.watch.endLoop(before, loop, condition, body)
	loop.Body = block
	loop.Continued = exits.continued
	if exits.broken {
		if c.fn.brokenLoops == nil {
			c.fn.brokenLoops = map[*ir.Loop]bool{}
		}
		c.fn.brokenLoops[loop] = true
	}
	return loop
}

func (c *context) forStmt(s *ast.For) ir.Stmt {
	c.openScope(s.At)
	defer c.closeScope()
	head := &ir.Block{Kind: ir.LoopHead, Span: s.At}
	if s.Init != nil {
		head.Stmts = c.stmtWithoutStop(nil, s.Init) // the loop's own stop serves
	}
	post := c.stmt(nil, s.Post)
	loop := c.conditionLoop(s.At, s.Cond, s.Body)
	loop.Post = post
	head.Stmts = append(head.Stmts, loop)
	return head
}

func (c *context) repeatStmt(s *ast.Repeat) ir.Stmt {
	loop := &ir.Count{Span: s.At, From: intConst(0, s.At)}
	loop.To = c.exprAs(s.Count, types.Int, blame{})
	loop.Body, _ = c.loopBody(s.Body)
	return loop
}

func (c *context) forRangeStmt(s *ast.ForRange) ir.Stmt {
	c.openScope(s.At)
	defer c.closeScope()
	loop := &ir.Count{Span: s.At}
	loop.From = c.exprAs(s.From, types.Int, blame{})
	loop.To = c.exprAs(s.To, types.Int, blame{})
	loop.Var = c.declareBound(s.Name, types.Int, s.Body)
	loop.Body, _ = c.loopBody(s.Body)
	return loop
}

func (c *context) forInStmt(s *ast.ForIn) ir.Stmt {
	c.openScope(s.At)
	defer c.closeScope()
	x := c.baseExpr(s.X)
	t := x.Type()
	if t == types.Record && len(s.Names) == 1 {
		return c.forRecordItems(s, x)
	}
	key, elem, ok := c.elementTypes(t)
	if !ok && t != types.Invalid {
		d := c.errorAt(s.X.Span(), diag.M("cannot-iterate", c.typeString(t)))
		if count := c.rules.Phrases.Count; t == types.Int && count != "" {
			d.Helped(diag.M("write-instead", fill(count, quoted(s.X.Span()), "")))
		}
		c.mendNotIterable(d, s.X, t)
	}

	loop := &ir.Each{Span: s.At, X: x}
	switch {
	case len(s.Names) == 2:
		loop.Key = c.declareBound(s.Names[0], key, s.Body)
		loop.Elem = c.declareBound(s.Names[1], elem, s.Body)
	case t.Kind == types.MapKind:
		loop.Key = c.declareBound(s.Names[0], key, s.Body)
	default:
		loop.Elem = c.declareBound(s.Names[0], elem, s.Body)
	}
	loop.Body, _ = c.loopBody(s.Body)
	return loop
}

// forUpdateStmt checks a loop that hands its counter to a function after each round.
// It opens no scope, since a counter that it declares outlives it.
func (c *context) forUpdateStmt(out []ir.Stmt, s *ast.ForUpdate) []ir.Stmt {
	if s.Head != nil {
		out = c.stmtWithoutStop(out, s.Head)
	}
	// It is read first, so that an unknown counter is reported as a name and not as a target.
	counter := c.expr(s.Name, nil)
	if !isInvalid(counter) {
		counter = c.place(s.Name, s.Name.At)
	}

	// The function is evaluated once, before the loop, unless it is a name that cannot change.
	around := new(ir.Block)
	update := s.Update
	if !c.isFixedName(update) {
		update = madeUp(c.evalOnce(&around.Stmts, c.expr(update, nil)), update.Span())
	}
	post := c.counterUpdate(s, counter, update)

	loop := c.conditionLoop(s.At, s.Cond, s.Body)
	loop.Post = post
	around.Stmts = append(around.Stmts, loop)
	return append(out, around)
}

// isFixedName reports whether an expression is a name, and not that of a variable.
func (c *context) isFixedName(e ast.Expr) bool {
	name, isName := e.(*ast.Ident)
	if !isName {
		return false
	}
	s := c.lookup(name.Name, nil)
	return s == nil || !s.isVariable()
}

// counterUpdate returns the call that ends each round of a ForUpdate, or nil if it is faulty.
func (c *context) counterUpdate(s *ast.ForUpdate, counter ir.Expr, update ast.Expr) []ir.Stmt {
	t := c.funcExpr(update).Type()
	if t == types.Invalid || isInvalid(counter) {
		return nil
	}
	wanted := types.FuncOf([]types.Param{{Type: counter.Type(), Ref: true}}, types.Void)
	takesCounter := t.Kind == types.FuncKind && types.Identical(types.FuncOf(t.Params, types.Void), wanted)
	if !takesCounter {
		d := c.mismatchError(update, c.typeString(t), c.typeString(wanted), blame{role: asArgument, at: s.OpAt})
		c.mendCounterUpdate(d, s.Update, wanted)
		return nil
	}
	call := &ast.Call{
		Extent: ast.Extent{At: s.OpAt.To(s.Update.Span())},
		Func:   update,
		Args:   []ast.Expr{s.Name},
		OpAt:   s.OpAt,
	}
	return appendDropped([]ir.Stmt{stopAt(call.At)}, c.call(call, nil))
}
