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
	u.loop = l
	l.held = len(u.held)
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
	if counted := u.asCounted(s); counted != nil {
		u.countedLoop(&l, counted)
		return
	}
	u.round(&l, s.Body, nil)
	u.stmts(s.Post)
	u.stop(s.Span, true)
	if s.Cond != nil {
		u.branch(s.Cond, true, &l.top)
	} else {
		u.jump(&l.top, vm.Instr{Op: vm.Jump})
	}
	u.place(&l.exit)
}

func (u *unit) count(s *ir.Count) {
	defer u.free(u.mark())
	var l loop
	counter := u.temp()
	limit := u.temp()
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
	t := s.X.Type()
	// The instruction expects these three in a row.
	collection := u.temp()
	key := u.temp()
	position := u.temp() // in a map's table or a string's bytes
	elem := u.temp()

	u.own(s.X, collection)
	u.hold(collection, t) // so that a change to it in the body goes to a copy
	u.constantInto(value.Int(-1), types.Int, key)
	var op vm.Op
	switch t.Kind {
	case types.ListKind:
		op = byElemSize(t.Elem, vm.NextWord, vm.NextByte, vm.NextValue)
	case types.StringKind:
		op = vm.NextChar
	default:
		op = vm.NextEntry
	}
	if t.Kind != types.ListKind {
		u.constantInto(value.Int(0), types.Int, position)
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
