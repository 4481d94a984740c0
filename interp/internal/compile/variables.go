package compile

import (
	"penta/interp/internal/ir"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
)

// bind says where a variable is from here on.
func (u *unit) bind(v *ir.Var, at vm.Location) {
	u.locations[v] = at
	if v.Name != "" {
		u.scope.Locals = append(u.scope.Locals, vm.Local{Var: v, Location: at, From: len(u.Instrs)})
	}
}

// adopt makes a variable of a register that owns its value.
func (u *unit) adopt(v *ir.Var, r register) {
	if !u.needsCell(v) {
		u.hold(r, v.Type)
		u.bind(v, vm.Location{Index: r})
		return
	}
	u.emit(vm.Instr{Op: vm.MakeCell, A: r, B: r, K: value.Of(v.Type)})
	u.bind(v, vm.Location{Storage: vm.InCell, Index: r})
	if !v.Type.IsReleased() || u.isDebugged() { // the debugger could capture any cell for good
		return
	}
	if !u.mayBeKept(v) && !outlivesScope(v, map[*ir.Var]bool{}) {
		u.held = append(u.held, holding{r, v.Type, vm.ReleaseCell})
	}
}

// view makes a constant of a register whose value something else holds for long enough.
func (u *unit) view(v *ir.Var, r register) {
	if v == nil {
		return
	}
	u.locations[v] = vm.Location{Index: r}
	if u.needsCell(v) {
		copied := u.temp()
		u.own(ir.LoadOf(v, v.Span), copied)
		u.adopt(v, copied)
	} else {
		u.bind(v, u.locations[v])
	}
}

func (u *unit) needsCell(v *ir.Var) bool { return v.Captured || u.mayBeKept(v) }

func (u *unit) locate(v *ir.Var) vm.Location {
	switch {
	case v.Func != nil:
		return u.locations[v]
	case u.topLevel:
		return vm.Location{Index: nth(0, v.Global)}
	}
	return vm.Location{Storage: vm.InGlobal, Index: nth(0, v.Global)}
}

// reach returns where a variable is, after a check that it exists if that is in doubt.
func (u *unit) reach(load *ir.Load) vm.Location {
	at := u.locate(load.Var)
	u.at = load.At
	if at.Storage == vm.InGlobal && !u.isDeclared(load.Var) {
		u.noted(load.Var.Name, vm.Instr{Op: vm.NeedDeclared, B: at.Index, K: value.Str(load.Var.Name)})
	}
	return at
}

// reachToChange is reach for a variable that is about to change.
func (u *unit) reachToChange(load *ir.Load) vm.Location {
	u.willWrite(load.Var)
	return u.reach(load)
}

// willWrite has a global journaled before the run, if the code changes it as its own register.
func (u *unit) willWrite(v *ir.Var) {
	if v.Func == nil && u.topLevel && !u.writes[v] {
		u.writes[v] = true
		u.Writes = append(u.Writes, v)
	}
}

func (u *unit) isDeclared(global *ir.Var) bool {
	_, declared := u.machine.Global(global)
	return declared
}

// inRegister returns the register that already has the value of e, if one does.
func (u *unit) inRegister(e ir.Expr) (register, bool) {
	switch e := e.(type) {
	case *ir.Load:
		at := u.locate(e.Var)
		if at.Storage == vm.InRegister && !u.isInDoubt(e.Narrow) {
			return at.Index, true
		}
	case *ir.Current:
		return u.current, true
	}
	r, ok := u.known[e]
	return r, ok
}

// loadOps gives the instruction that reads a variable, for each way to keep one.
var loadOps = [...]vm.Op{
	vm.InRegister: vm.MoveWord,
	vm.InCell:     vm.Cell,
	vm.BehindRef:  vm.Deref,
	vm.InCapture:  vm.Captured,
	vm.InGlobal:   vm.Global,
}

func (u *unit) load(load *ir.Load, to register) {
	at := u.reach(load)
	if u.mayBePart(load.Var) {
		u.noted(load.Var.Name, vm.Instr{Op: vm.CellPart, A: to, B: u.cellOf(load.Var, u.temp())})
	} else {
		u.noted(load.Var.Name, vm.Instr{Op: loadOps[at.Storage], A: to, B: at.Index})
	}
	if u.isInDoubt(load.Narrow) {
		u.emit(vm.Instr{Op: vm.Check32, A: to, B: to})
	}
}

// isInDoubt reports whether an int that should be narrow must be checked.
// In the debugger, an entry can widen one after the code has started.
func (u *unit) isInDoubt(narrow bool) bool { return narrow && (u.session.MayWiden() || u.isDebugged()) }

// mayBePart reports whether a variable's cell may stand for an element or a field.
// Such a cell is changed only through a reference.
func (u *unit) mayBePart(v *ir.Var) bool {
	storage := u.locate(v).Storage
	hasCell := storage == vm.InCell || storage == vm.InCapture
	return v.IsPart || hasCell && u.session.SharedParts && v.Passing == ir.Shared
}

// refer puts a reference to a variable in a register.
func (u *unit) refer(load *ir.Load, to register) {
	at := u.reachToChange(load)
	switch at.Storage {
	case vm.InRegister:
		u.emit(vm.Instr{Op: vm.RefRegister, A: to, B: at.Index})
	case vm.BehindRef:
		u.emit(vm.Instr{Op: vm.Move, A: to, B: at.Index})
	case vm.InGlobal:
		u.noted(load.Var.Name, vm.Instr{Op: vm.RefGlobal, A: to, B: at.Index, K: value.Of(load.T)})
	default:
		u.emit(vm.Instr{Op: vm.RefCell, A: to, B: u.cellOf(load.Var, to)})
	}
}

// cellOf returns a register with a variable's cell, using spare if it needs one.
func (u *unit) cellOf(v *ir.Var, spare register) register {
	at := u.locate(v)
	if at.Storage == vm.InCell {
		return at.Index
	}
	u.noted(v.Name, vm.Instr{Op: vm.CapturedCell, A: spare, B: at.Index})
	return spare
}

// storeWordOps gives the instruction that stores a word in a variable outside the registers.
var storeWordOps = [...]vm.Op{
	vm.InCell:    vm.SetCellWord,
	vm.BehindRef: vm.SetRefWord,
	vm.InCapture: vm.SetCapturedWord,
	vm.InGlobal:  vm.SetGlobalWord,
}

// store gives a variable the value of e.
func (u *unit) store(load *ir.Load, e ir.Expr) {
	defer u.free(u.mark())
	if r, ok := u.inRegister(load); ok {
		u.willWrite(load.Var)
		if load.T.IsReleased() {
			u.emit(vm.Instr{Op: vm.Replace, A: r, B: u.owned(e), K: value.Of(load.T)})
		} else {
			u.own(e, r)
		}
		return
	}
	from := u.owned(e)
	if load.T.IsWord() && !u.mayBePart(load.Var) {
		at := u.reach(load)
		u.noted(load.Var.Name, vm.Instr{Op: storeWordOps[at.Storage], A: from, B: at.Index})
		return
	}
	ref := u.temp()
	u.refer(load, ref)
	u.emit(vm.Instr{Op: vm.SetRef, A: from, B: ref, K: value.Of(load.T)})
}

func (u *unit) declare(s *ir.Declare) {
	v := s.Var
	switch {
	case v.Func == nil && u.isDeclared(v): // declared again, with the same type
		u.store(ir.LoadOf(v, v.Span), s.Value)
	case v.Func == nil:
		u.willWrite(v)
		u.own(s.Value, u.locate(v).Index)
		u.noted(v.Name, vm.Instr{Op: vm.Declared, B: u.locate(v).Index})
	case s.Early && u.needsCell(v): // its own value captures it, so the cell comes first
		r := u.temp()
		u.noted("-", vm.Instr{Op: vm.Const, A: r})
		u.adopt(v, r)
		u.store(ir.LoadOf(v, v.Span), s.Value)
	default:
		r := u.temp()
		u.own(s.Value, r)
		u.adopt(v, r)
	}
}

// forget lets go of the value of a global that has lost its name.
func (u *unit) forget(v *ir.Var) {
	u.willWrite(v)
	if v.Type.IsReleased() {
		u.emit(vm.Instr{Op: vm.Release, A: u.locate(v).Index, K: value.Of(v.Type)})
	}
	u.noted("-", vm.Instr{Op: vm.Const, A: u.locate(v).Index})
}
