package compile

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
)

// A site is one call while it is compiled.
type site struct {
	*ir.Call
	version vm.Version
	// byRef marks the arguments that this version takes as references.
	byRef []bool
	// lastActing is the last argument that may change a variable.
	lastActing int
	written    []vm.ArgInfo // nil if no record can ask
}

func (u *unit) call(e *ir.Call, to register) {
	s := u.siteOf(e)
	in := vm.Instr{Op: vm.Call, B: to, Flag: e.Dropped}
	head := 1
	if e.Slot == nil {
		in.Op, in.K, head = vm.CallValue, value.Int(int64(s.version)), 2
		in.C = u.operandBefore(e.Callee, slices.ContainsFunc(e.Args, func(arg ir.Arg) bool { return ir.Acts(arg.X) }))
	} else {
		in.K, in.Recursive = value.Of(&u.Function(e.Slot).Versions[s.version]), e.Slot == u.Func.Slot
	}
	// What must outlast the call goes below its frame, so all arguments up to
	// the last of those are evaluated before the frame's place is known.
	early := 0
	for i := range e.Args {
		if u.outlasts(s, i) {
			early = i + 1
		}
	}
	passers := make([]func(register), early)
	for i := range passers {
		passers[i] = u.prepare(s, i)
	}
	in.A = nth(u.reserve(head+max(len(e.Args), 1)), head)
	for i := early; i < len(e.Args); i++ {
		if u.isVariableByRef(s, i) {
			continue
		} else if x := e.Args[i].X; u.mayLend(s, i) {
			u.into(x, nth(in.A, i))
		} else {
			u.own(x, nth(in.A, i))
		}
	}
	for i, arg := range e.Args {
		if i < early {
			passers[i](nth(in.A, i))
		} else if u.isVariableByRef(s, i) {
			u.refer(arg.X.(*ir.Load), nth(in.A, i))
		}
	}
	at := u.emitAt(e.At, in)
	if u.isInDoubt(e.Narrow) {
		u.emit(vm.Instr{Op: vm.Check32, A: to, B: to})
	}
	if e.Slot != nil {
		u.Notes[at] = e.Slot.Func.Name
	}
	if s.written != nil {
		if u.Calls == nil {
			u.Calls = map[int][]vm.ArgInfo{}
		}
		u.Calls[at] = s.written
	}
}

func (u *unit) siteOf(e *ir.Call) *site {
	s := &site{Call: e, lastActing: -1, byRef: make([]bool, len(e.Args))}
	for i := len(e.Args) - 1; i > 0 && s.lastActing < 0; i-- {
		if ir.Acts(e.Args[i].X) {
			s.lastActing = i
		}
	}
	u.chooseVersion(s)
	if u.mayBeRecorded(e.Slot) {
		s.written = make([]vm.ArgInfo, len(e.Args))
		for i, arg := range e.Args {
			s.written[i].Name = arg.Name
			if load, ok := arg.X.(*ir.Load); ok && u.Func.Role == ir.Adapter {
				s.written[i].Forwards = 1 + slices.Index(u.Func.Params, load.Var)
			}
		}
	}
	return s
}

// chooseVersion finds the version with the fewest references in which nobody could tell a Shared argument from a copy.
func (u *unit) chooseVersion(s *site) {
	for _, s.version = range [...]vm.Version{vm.Values, vm.Changed, vm.References} {
		for i := range s.Args {
			if s.Slot != nil {
				s.byRef[i] = u.arrivesByRef(s.Slot.Func.Params[i], s.version)
			} else {
				s.byRef[i] = s.Callee.Type().Params[i].Ref || s.version == vm.References
			}
		}
		suffices := !u.Plain || s.version != vm.Changed
		for i, arg := range s.Args {
			suffices = suffices && (s.byRef[i] || !arg.IsPlace || !u.needsReference(s, i))
		}
		if suffices {
			return
		}
	}
}

func (u *unit) needsReference(s *site, i int) bool {
	if s.Slot == nil {
		return u.session.SharedValues
	}
	// The debugger shows references, and can assign any parameter.
	return u.Made != nil || u.mayChange(s.Slot.Func.Params[i]) || !u.staysDuring(s, i, ir.Root(s.Args[i].X))
}

// staysDuring reports whether a variable keeps its value from argument i on until the call returns.
func (u *unit) staysDuring(s *site, i int, v *ir.Var) bool {
	if !u.isPrivate(v) || i < s.lastActing && !u.isSteady(v) {
		return false
	}
	for j, arg := range s.Args {
		if j != i && arg.IsPlace && s.byRef[j] && ir.Root(arg.X) == v {
			return false
		}
	}
	return true
}

// mayLend reports whether a value can be passed without a hold of its own.
func (u *unit) mayLend(s *site, i int) bool {
	x := s.Args[i].X
	return borrows(x) && (ir.Root(x) == nil || u.staysDuring(s, i, ir.Root(x)))
}

func (u *unit) isVariableByRef(s *site, i int) bool {
	_, isVariable := s.Args[i].X.(*ir.Load)
	return isVariable && s.Args[i].IsPlace && s.byRef[i]
}

// outlasts reports whether an argument needs registers of the caller for as long as the call runs.
func (u *unit) outlasts(s *site, i int) bool {
	if s.byRef[i] {
		return !u.isVariableByRef(s, i)
	}
	return s.written != nil && s.Args[i].Written != nil || s.Args[i].X.Type().IsReleased() && !u.mayLend(s, i)
}

// prepare evaluates an argument below the frame, and returns the instructions that pass it.
func (u *unit) prepare(s *site, i int) func(to register) {
	arg, t := s.Args[i], s.Args[i].X.Type()
	if arg.IsPlace && s.byRef[i] {
		return u.referTo(u.pathOf(arg.X, true))
	}
	if s.written != nil && arg.Written != nil {
		r := u.temp()
		u.into(arg.Written, r)
		u.known[arg.Written] = r
		defer delete(u.known, arg.Written)
		s.written[i].Type, s.written[i].Register = arg.Written.Type(), r
	}
	if !s.byRef[i] && (!t.IsCounted() || u.mayLend(s, i)) {
		r := u.operandBefore(arg.X, i < s.lastActing)
		return func(to register) { u.move(to, r, t) }
	}
	r := u.temp()
	u.own(arg.X, r)
	op := vm.Move
	if s.byRef[i] && u.session.Escaping && (s.Slot == nil || u.mayChange(s.Slot.Func.Params[i])) {
		u.emit(vm.Instr{Op: vm.MakeCell, A: r, B: r, K: value.Of(t)})
		op = vm.RefCell
	} else if u.hold(r, t); s.byRef[i] {
		op = vm.RefRegister
	}
	return func(to register) { u.emit(vm.Instr{Op: op, A: to, B: r}) }
}

func (u *unit) native(e *ir.Native, to register) {
	if e.Changes {
		u.changing(e, to)
		return
	}
	if e.Func.Form == lib.Retyping {
		u.into(e.Args[0], to)
		return
	}
	if e.Func.Form == lib.GettingKey {
		r := u.operands(e.Args...)
		if u.emitAt(e.At, vm.Instr{Op: vm.KeyOr, A: to, B: r[0], C: r[1], K: value.Int(int64(r[2]))}); e.T.IsCounted() {
			u.emit(vm.Instr{Op: vm.Hold, A: to, B: to})
		}
		return
	}
	in := vm.Instr{Op: vm.Native, A: to, K: siteOf(e)}
	if op, ok := instructionFor(e); ok {
		r := append(u.operands(e.Args...), 0)
		u.emitAt(e.At, vm.Instr{Op: op, A: to, B: r[0], C: r[1], K: in.K})
		return
	}
	if in.C = int32(len(e.Args)); in.C == 1 {
		in.B = u.operand(e.Args[0])
	} else {
		in.B = u.row(e.Args)
	}
	u.Notes[u.emitAt(e.At, in)] = e.Func.Name()
}

func siteOf(e *ir.Native) value.Value {
	site := &lib.Site{Func: e.Func, Result: e.T, Style: e.Style, Types: make([]*types.Type, len(e.Args))}
	for i, arg := range e.Args {
		site.Types[i] = arg.Type()
	}
	return value.Of(site)
}

// changing calls a function in Go that changes its first argument, and takes over the others.
func (u *unit) changing(e *ir.Native, to register) {
	p := u.pathOf(e.Args[0], ir.AnyActs(e.Args[1:]))
	if e.Func.Form == lib.Pushing {
		from := u.owned(e.Args[1])
		op := step{part: e.Args[1].Type()}.elementOp(vm.PushWord, vm.PushByte, vm.PushValue)
		u.emitAt(e.At, vm.Instr{Op: op, A: from, B: u.claim(p.base.(*ir.Load), p.steps)})
		return
	}
	first := u.reserve(len(e.Args))
	for i, arg := range e.Args[1:] {
		u.own(arg, nth(first, 1+i))
	}
	u.claimWhole(p, first)
	u.Notes[u.emitAt(e.At, vm.Instr{Op: vm.Native, A: to, B: first, C: int32(len(e.Args)), K: siteOf(e)})] = e.Func.Name()
}
