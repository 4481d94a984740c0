package compile

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
	"penta/syntax/ast"
)

// loneJump matches `if (c) break` and `if (c) continue` on one line, and returns where they go.
// On two lines, the jump needs an instruction of its own for a breakpoint.
func (u *unit) loneJump(s *ir.If) *label {
	mustRelease := u.loop != nil && len(u.held) > u.loop.held
	if u.Plain || u.loop == nil || mustRelease || len(s.Bodies) != 1 || len(s.Bodies[0].Stmts) != 2 {
		return nil
	}
	stop, isStop := s.Bodies[0].Stmts[0].(*ir.Stop)
	jump := s.Bodies[0].Stmts[1]
	switch jump.(type) {
	case *ir.Break, *ir.Continue:
		if isStop && stop.Span.File.SameLine(int(s.Conds[0].Span().Start), int(stop.Span.Start)) {
			return u.loop.target(jump)
		}
	}
	return nil
}

// A counted loop ends each round by adding to a variable, and tests that variable against a limit.
type counted struct {
	*ir.Loop
	body    *ir.Block // without the step
	counter register
	test    *ir.Binary
	// sum is the counter's next value, and stop that of its statement.
	sum  *ir.Binary
	stop *ir.Stop
}

// asCounted matches a counted loop, or returns nil.
func (u *unit) asCounted(s *ir.Loop) *counted {
	test, ok := s.Cond.(*ir.Binary)
	if u.Plain || !ok || test.Op != ast.Lt && test.Op != ast.Le || test.Left.Type() != types.Int {
		return nil
	}
	body, step := splitStep(s)
	counter, inRegister := u.inRegister(test.Left)
	if len(step) != 2 || !inRegister {
		return nil
	}
	stop, isStop := step[0].(*ir.Stop)
	assign, isAssign := step[1].(*ir.Assign)
	if !isStop || !isAssign {
		return nil
	}

	isCounter := func(e ir.Expr) bool {
		load, ok := e.(*ir.Load)
		return ok && load.Var == ir.Root(test.Left)
	}
	sum, ok := assign.Value.(*ir.Binary)
	if !ok || sum.Op != ast.Add || !isCounter(assign.Place) || !isCounter(sum.Left) {
		return nil
	}
	_, isStrideConstant := u.constant(sum.Right)
	if !u.isSimpleLimit(test.Right) || isCounter(test.Right) || !isStrideConstant && !u.isOutside(sum.Right) {
		return nil
	}
	return &counted{Loop: s, body: body, counter: counter, test: test, sum: sum, stop: stop}
}

// splitStep returns a loop's body and what every round ends with: a statement, after its stop.
func splitStep(s *ir.Loop) (body *ir.Block, step []ir.Stmt) {
	last := len(s.Body.Stmts) - 2
	if len(s.Post) > 0 || last < 0 || s.Continued {
		return s.Body, s.Post
	}
	return &ir.Block{Kind: s.Body.Kind, Span: s.Body.Span, Stmts: s.Body.Stmts[:last]}, s.Body.Stmts[last:]
}

// countedLoop compiles the rounds of a loop, with one instruction for the step and the test.
func (u *unit) countedLoop(l *loop, c *counted) {
	in := vm.Instr{Op: vm.StepLess, A: c.counter}
	limit, isLimitConstant := u.constant(c.test.Right)
	stride, isStrideConstant := u.constant(c.sum.Right)
	if isLimitConstant {
		in.B = u.temp()
		u.constantInto(limit, types.Int, in.B)
	}
	u.willWrite(ir.Root(c.test.Left))

	u.round(l, c.body, nil)
	u.stop(c.stop.Span, len(c.Post) > 0)
	u.stop(c.Span, true)
	if !isLimitConstant {
		in.B = u.operand(c.test.Right)
	}
	in.K = stride
	switch {
	case !isStrideConstant:
		in.Op = vm.StepBy
		in.Flag = c.test.Op == ast.Le
		in.K = value.Int(int64(u.operand(c.sum.Right)))
	case c.test.Op == ast.Le:
		in.Op = vm.StepAtMost
	}
	u.at = c.sum.At
	u.jump(&l.top, in)
	u.place(&l.exit)
}

// isOutside reports whether e is a variable that is declared before the loop being compiled.
func (u *unit) isOutside(e ir.Expr) bool {
	load, ok := e.(*ir.Load)
	if ok && load.Var.Func != nil {
		_, ok = u.locations[load.Var]
	}
	return ok
}

// isSimpleLimit reports whether a limit is the same before and after the counter's step.
func (u *unit) isSimpleLimit(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const:
		return true
	case *ir.Native:
		return e.Func.Form == lib.Length && u.isOutside(e.Args[0])
	case *ir.Load:
		storage := u.locate(e.Var).Storage
		return storage != vm.BehindRef && storage != vm.InCell // those could be the counter
	}
	return false
}
