package compile

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
)

// Every loop tests at its bottom, so that a round takes one jump.

type loop struct {
	top, again, exit label
	held             int // the holdings that were there before the body
}

func (l *loop) target(jump ir.Stmt) *label {
	if _, ok := jump.(*ir.Break); ok {
		return &l.exit
	}
	return &l.again
}

// round compiles a loop's body, and leaves off where its next round starts.
func (u *unit) round(l *loop, body *ir.Block, start func()) {
	outer := u.loop
	u.loop, l.held = l, len(u.held)
	u.place(&l.top)
	u.within(body, start)
	u.place(&l.again)
	u.loop = outer
}

func (u *unit) while(s *ir.Loop) {
	defer u.free(u.mark())
	var l loop
	if s.Cond != nil {
		u.branch(s.Cond, false, &l.exit)
	}
	body, stepAndTest := u.countedLoop(s)
	u.round(&l, body, nil)
	switch {
	case stepAndTest != nil:
		stepAndTest(&l.top)
	case s.Cond != nil:
		u.stmts(s.Post)
		u.stop(s.Span, true)
		u.branch(s.Cond, true, &l.top)
	default:
		u.stmts(s.Post)
		u.stop(s.Span, true)
		u.jump(&l.top, vm.Instr{Op: vm.Jump})
	}
	u.place(&l.exit)
}

func (u *unit) count(s *ir.Count) {
	defer u.free(u.mark())
	var l loop
	counter, limit := u.temp(), u.temp()
	u.into(s.From, counter)
	u.into(s.To, limit)
	u.jump(&l.exit, vm.Instr{Op: vm.IfAtMost, A: limit, B: counter})
	u.round(&l, s.Body, func() { u.view(s.Var, counter) })
	u.stop(s.Span, true)
	u.jump(&l.top, vm.Instr{Op: vm.Step, A: counter, B: limit})
	u.place(&l.exit)
}

func (u *unit) each(s *ir.Each) {
	defer u.free(u.mark())
	var l loop
	t, collection, key, position, elem := s.X.Type(), u.temp(), u.temp(), u.temp(), u.temp()
	u.own(s.X, collection)
	u.hold(collection, t)
	u.constantInto(value.Int(-1), types.Int, key)
	op := vm.NextEntry
	if t.Kind == types.ListKind {
		op = step{part: t.Elem}.elementOp(vm.NextWord, vm.NextByte, vm.NextValue)
	} else if u.constantInto(value.Int(0), types.Int, position); t == types.String {
		op = vm.NextChar
	}
	next := vm.Instr{Op: op, A: elem, B: collection}
	u.jump(&l.top, next)
	u.jump(&l.exit, vm.Instr{Op: vm.Jump})
	u.round(&l, s.Body, func() {
		u.view(s.Key, key)
		u.view(s.Elem, elem)
	})
	u.stop(s.Span, true)
	u.jump(&l.top, next)
	u.place(&l.exit)
}
