package compile

import (
	"fmt"

	"penta/interp/internal/ir"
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
		u.stopIfImplied(s.Span)
		u.leave(s.Value, s.Name)
	case *ir.ReturnNothing:
		u.stopIfImplied(s.Span)
		u.leaveWithNothing(s)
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
		u.within(body, nil)
		if i < len(s.Bodies)-1 && !endsInJump(body) {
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
	root := ir.Root(s.X)
	// An arm's variable is a view of the subject, which must then stay as it is.
	stays := root != nil && !root.Assigned && u.isSteady(root) && !u.isDebugged()
	if !ready || !stays {
		subject = u.temp()
		u.into(s.X, subject)
	}
	var done label
	for i, arm := range s.Arms {
		var next label
		isLast := i == len(s.Arms)-1
		if !isLast { // the checker has seen that some arm fits
			u.jump(&next, vm.Instr{Op: vm.IfUnequalK, A: subject, K: value.Value{N: arm.Member.ID}})
		}
		u.within(arm.Body, func() { u.view(arm.Var, subject) })
		if !isLast && !endsInJump(arm.Body) {
			u.jump(&done, vm.Instr{Op: vm.Jump})
		}
		u.place(&next)
	}
	u.place(&done)
}

func (u *unit) openScope(block *ir.Block) {
	u.scope = &vm.Scope{Block: block, From: len(u.Instrs)}
	u.Scopes = append(u.Scopes, u.scope)
}

// within compiles a block. Start, if set, first binds the variables that come with it.
func (u *unit) within(block *ir.Block, start func()) {
	outer := u.scope
	m := u.mark()
	if block.Kind != ir.Unseen {
		u.openScope(block)
	}
	if start != nil {
		start()
	}
	u.stmts(block.Stmts)
	if u.scope != outer && (len(u.scope.Locals) > 0 || block.Kind == ir.LoopBody) {
		u.closingStop(block.Span)
	}
	u.scope.To = len(u.Instrs)
	u.free(m)
	u.scope = outer
}
