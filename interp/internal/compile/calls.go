package compile

import (
	"slices"

	"penta/interp/internal/ir"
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
	head := 1 // the registers before the frame: the link, and for a function value its closure
	if e.Slot == nil {
		argsAct := slices.ContainsFunc(e.Args, func(arg ir.Arg) bool { return ir.Acts(arg.X) })
		in.Op = vm.CallValue
		in.C = u.operandBefore(e.Callee, argsAct)
		in.K = value.Int(int64(s.version))
		head = 2
	} else {
		in.K = value.Of(&u.Function(e.Slot).Versions[s.version])
		in.Recursive = e.Slot == u.Func.Slot
	}
	in.A = u.pass(s, head)

	at := u.emitAt(e.At, in)
	if e.Slot != nil {
		u.Notes[at] = e.Slot.Func.Name
	}
	if s.written != nil {
		if u.Calls == nil {
			u.Calls = map[int][]vm.ArgInfo{}
		}
		u.Calls[at] = s.written
	}
	if u.isInDoubt(e.Narrow) {
		u.emit(vm.Instr{Op: vm.Check32, A: to, B: to})
	}
}

// pass evaluates the arguments into the start of a new frame, and returns that.
func (u *unit) pass(s *site, head int) (frame register) {
	// What must outlast the call goes below its frame, so all arguments up to
	// the last of those are evaluated before the frame's place is known.
	early := 0
	for i := range s.Args {
		if u.outlasts(s, i) {
			early = i + 1
		}
	}
	passers := make([]func(register), early)
	for i := range passers {
		passers[i] = u.prepare(s, i)
	}

	frame = nth(u.reserve(head+max(len(s.Args), 1)), head)
	for i := early; i < len(s.Args); i++ {
		switch {
		case u.isVariableByRef(s, i):
		case u.mayLend(s, i):
			u.into(s.Args[i].X, nth(frame, i))
		default:
			u.own(s.Args[i].X, nth(frame, i))
		}
	}
	// References are made last, when no argument can change what they lead to.
	for i, arg := range s.Args {
		if i < early {
			passers[i](nth(frame, i))
		} else if u.isVariableByRef(s, i) {
			u.refer(arg.X.(*ir.Load), nth(frame, i))
		}
	}
	return frame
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
	for _, version := range [...]vm.Version{vm.Values, vm.Changed, vm.References} {
		if version == vm.Changed && u.Plain {
			continue
		}
		u.setVersion(s, version)
		if u.hasEnoughReferences(s) {
			return
		}
	}
}

func (u *unit) setVersion(s *site, version vm.Version) {
	s.version = version
	for i := range s.Args {
		if s.Slot != nil {
			s.byRef[i] = u.arrivesByRef(s.Slot.Func.Params[i], version)
		} else {
			s.byRef[i] = s.Callee.Type().Params[i].Ref || version == vm.References
		}
	}
}

func (u *unit) hasEnoughReferences(s *site) bool {
	for i, arg := range s.Args {
		if arg.IsPlace && !s.byRef[i] && u.needsReference(s, i) {
			return false
		}
	}
	return true
}

func (u *unit) needsReference(s *site, i int) bool {
	if s.Slot == nil {
		return u.session.SharedValues
	}
	// The debugger shows references, and can assign any parameter.
	return u.isDebugged() || u.mayChange(s.Slot.Func.Params[i]) || !u.staysDuring(s, i, ir.Root(s.Args[i].X))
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
	isShownAsWritten := s.written != nil && s.Args[i].Written != nil
	return isShownAsWritten || s.Args[i].X.Type().IsReleased() && !u.mayLend(s, i)
}

// prepare evaluates an argument below the frame, and returns the instructions that pass it.
func (u *unit) prepare(s *site, i int) func(to register) {
	arg := s.Args[i]
	t := arg.X.Type()
	if arg.IsPlace && s.byRef[i] {
		return u.referTo(u.pathOf(arg.X, true))
	}
	if s.written != nil && arg.Written != nil {
		// A call record shows the argument as it was before its conversion.
		r := u.temp()
		u.into(arg.Written, r)
		u.known[arg.Written] = r
		defer delete(u.known, arg.Written)
		s.written[i].Type = arg.Written.Type()
		s.written[i].Register = r
	}
	if !s.byRef[i] && (!t.IsCounted() || u.mayLend(s, i)) {
		r := u.operandBefore(arg.X, i < s.lastActing)
		return func(to register) { u.move(to, r, t) }
	}
	r := u.temp()
	u.own(arg.X, r)
	var op vm.Op
	switch {
	case !s.byRef[i]:
		u.hold(r, t)
		op = vm.Move
	case u.session.Escaping && (s.Slot == nil || u.mayChange(s.Slot.Func.Params[i])): // a closure may keep it
		u.emit(vm.Instr{Op: vm.MakeCell, A: r, B: r, K: value.Of(t)})
		op = vm.RefCell
	default:
		u.hold(r, t)
		op = vm.RefRegister
	}
	return func(to register) { u.emit(vm.Instr{Op: op, A: to, B: r}) }
}
