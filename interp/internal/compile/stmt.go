package compile

import (
	"fmt"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
)

func (u *unit) stmts(list []ir.Stmt) {
	for _, s := range list {
		u.stmt(s)
	}
}

func (u *unit) stmt(s ir.Stmt) {
	u.machine.Poll()
	switch s := s.(type) {
	case *ir.Block:
		u.within(s, nil)
	case *ir.Stop:
		u.stop(s.Span, false)
	case *ir.Declare:
		u.declare(s)
	case *ir.Forget:
		u.forget(s.Var)
	case *ir.Assign:
		u.assign(s)
	case *ir.Rebind:
		u.rebind(s)
	case *ir.Eval:
		m := u.mark()
		u.operand(s.X)
		u.free(m)
	case *ir.If:
		u.branches(s)
	case *ir.Loop:
		u.while(s)
	case *ir.Count:
		u.count(s)
	case *ir.Each:
		u.each(s)
	case *ir.Match:
		u.match(s)
	case *ir.Return:
		u.leave(s.Value, s.Name)
	case *ir.ReturnNothing:
		u.at = s.Span
		u.release(0, nowhere)
		u.endCall(nil, ir.ConstOf(value.Value{}, types.String, s.Span))
		u.emitAt(s.Span, vm.Instr{Op: vm.ReturnNothing, K: value.Of(u.Function(u.Func.Slot))})
	case *ir.Break, *ir.Continue:
		u.release(u.loop.held, nowhere)
		u.jump(u.loop.target(s), vm.Instr{Op: vm.Jump})
	default:
		panic(fmt.Sprintf("cannot compile %T", s))
	}
}

func (u *unit) branches(s *ir.If) {
	if target := u.loneJump(s); target != nil {
		u.branch(s.Conds[0], true, target)
		return
	}
	var done label
	for i, body := range s.Bodies {
		var next label
		if i < len(s.Conds) {
			u.branch(s.Conds[i], false, &next)
		}
		if u.within(body, nil); i < len(s.Bodies)-1 && !endsInJump(body) {
			u.jump(&done, vm.Instr{Op: vm.Jump})
		}
		u.place(&next)
	}
	u.place(&done)
}

func endsInJump(block *ir.Block) bool {
	if len(block.Stmts) > 0 {
		switch block.Stmts[len(block.Stmts)-1].(type) {
		case *ir.Return, *ir.Break, *ir.Continue:
			return true
		}
	}
	return false
}

func (u *unit) match(s *ir.Match) {
	defer u.free(u.mark())
	subject, ready := u.inRegister(s.X)
	// The debugger can assign any variable, so its code keeps a copy.
	if root := ir.Root(s.X); !ready || root == nil || root.Assigned || !u.isSteady(root) || u.Made != nil {
		subject = u.temp()
		u.into(s.X, subject)
	}
	var done label
	for i, arm := range s.Arms {
		var next label
		isLast := i == len(s.Arms)-1
		if !isLast {
			u.jump(&next, vm.Instr{Op: vm.IfUnequalK, A: subject, K: value.Value{N: arm.Member.ID}})
		}
		if u.within(arm.Body, func() { u.view(arm.Var, subject) }); !isLast && !endsInJump(arm.Body) {
			u.jump(&done, vm.Instr{Op: vm.Jump})
		}
		u.place(&next)
	}
	u.place(&done)
}

// leave returns from the function. The name is that of the variable returned, for a call record.
func (u *unit) leave(e ir.Expr, name string) {
	defer func(m mark) { u.next = m.next }(u.mark())
	in, handed := vm.Instr{Op: vm.ReturnVoid}, nowhere
	if e != nil {
		in.Op, handed = wordOr(e.Type(), vm.ReturnWord, vm.Return), u.owner(e, 0)
		k, isConstant := u.constant(e)
		switch {
		case isConstant && e.Type().IsWord() && !u.weave.watched():
			in.Op, in.K = vm.ReturnK, k
			u.Notes[len(u.Instrs)+len(u.held)] = u.show(k, e.Type())
		case handed != nowhere:
			in.A = handed
		default:
			in.A = u.owned(e)
		}
	}
	u.release(0, handed)
	if !u.weaveReturn(in, name) {
		u.emit(in)
	}
}
