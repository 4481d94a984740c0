package compile

import (
	"slices"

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
	// The debugger could capture any cell for good.
	if v.Type.IsReleased() && u.Made == nil && !(u.session.Escaping && u.isLent(v)) && !outlivesScope(v, map[*ir.Var]bool{}) {
		u.held = append(u.held, holding{r, v.Type, vm.ReleaseCell})
	}
}

// outlivesScope reports whether a closure that captures v may still be called after v's scope has ended.
func outlivesScope(v *ir.Var, seen map[*ir.Var]bool) bool {
	seen[v] = true
	return slices.ContainsFunc(v.CapturedBy, func(f *ir.Func) bool {
		holder := f.Holder
		return !f.Transient && (holder == nil || holder.Reads > holder.Calls || !seen[holder] && outlivesScope(holder, seen))
	})
}

// view makes a constant of a register whose value something else holds for long enough.
func (u *unit) view(v *ir.Var, r register) {
	if v == nil {
		return
	}
	if u.locations[v] = (vm.Location{Index: r}); u.needsCell(v) {
		copied := u.temp()
		u.own(ir.LoadOf(v, v.Span), copied)
		u.adopt(v, copied)
	} else {
		u.bind(v, u.locations[v])
	}
}

func (u *unit) needsCell(v *ir.Var) bool { return v.Captured || u.session.Escaping && u.isLent(v) }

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
	if u.at = load.At; at.Storage == vm.InGlobal && !u.isDeclared(load.Var) {
		u.noted(load.Var.Name, vm.Instr{Op: vm.NeedDeclared, B: at.Index, K: value.Str(load.Var.Name)})
	}
	return at
}

// reachToChange is reach for a variable that is about to change.
func (u *unit) reachToChange(load *ir.Load) vm.Location {
	u.willWrite(load.Var)
	return u.reach(load)
}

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
		if at := u.locate(e.Var); at.Storage == vm.InRegister && !u.isInDoubt(e.Narrow) {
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
func (u *unit) isInDoubt(narrow bool) bool { return narrow && (u.session.MayWiden() || u.Made != nil) }

// mayBePart reports whether a variable's cell may stand for an element or a field.
// Such a cell is changed only through a reference.
func (u *unit) mayBePart(v *ir.Var) bool {
	storage := u.locate(v).Storage
	hasCell := storage == vm.InCell || storage == vm.InCapture
	return v.IsPart || hasCell && u.session.SharedParts && v.Passing == ir.Shared
}

// refer puts a reference to a variable in a register.
func (u *unit) refer(load *ir.Load, to register) {
	switch at := u.reachToChange(load); at.Storage {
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
		op := [...]vm.Op{vm.InCell: vm.SetCellWord, vm.BehindRef: vm.SetRefWord, vm.InCapture: vm.SetCapturedWord, vm.InGlobal: vm.SetGlobalWord}
		u.noted(load.Var.Name, vm.Instr{Op: op[at.Storage], A: from, B: at.Index})
		return
	}
	ref := u.temp()
	u.refer(load, ref)
	u.emit(vm.Instr{Op: vm.SetRef, A: from, B: ref, K: value.Of(load.T)})
}

func (u *unit) declare(s *ir.Declare) {
	v := s.Var
	switch {
	case v.Func == nil && u.isDeclared(v):
		u.store(ir.LoadOf(v, v.Span), s.Value)
	case v.Func == nil:
		u.willWrite(v)
		u.own(s.Value, u.locate(v).Index)
		u.noted(v.Name, vm.Instr{Op: vm.Declared, B: u.locate(v).Index})
	case s.Early && u.needsCell(v):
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

func (u *unit) forget(v *ir.Var) {
	if u.willWrite(v); v.Type.IsReleased() {
		u.emit(vm.Instr{Op: vm.Release, A: u.locate(v).Index, K: value.Of(v.Type)})
	}
	u.noted("-", vm.Instr{Op: vm.Const, A: u.locate(v).Index})
}

// isLent reports whether a callee may change or keep a variable that it is passed.
func (c *Compiler) isLent(v *ir.Var) bool {
	return v.Referenced || slices.ContainsFunc(v.SharedWith, func(use ir.SharedUse) bool {
		if use.Slot == nil {
			return c.session.SharedValues
		}
		return c.mayChange(use.Slot.Func.Params[use.Param])
	})
}

// mayChange reports whether a function may change or keep its parameter, itself or through its callees.
func (c *Compiler) mayChange(param *ir.Var) bool {
	seen := map[*ir.Var]bool{}
	var search func(*ir.Var) bool
	search = func(v *ir.Var) bool {
		if changes, known := c.changes[v]; known || seen[v] {
			return changes
		}
		seen[v] = true
		if v.Assigned || v.Captured || v.Referenced || slices.ContainsFunc(v.SharedWith, func(use ir.SharedUse) bool {
			return use.Slot == nil && c.session.SharedValues || use.Slot != nil && search(use.Slot.Func.Params[use.Param])
		}) {
			c.changes[v] = true
		}
		return c.changes[v]
	}
	if search(param) {
		return true
	}
	// Within a cycle a "no" may come too early, so only a search that found nothing proves it.
	for v := range seen {
		c.changes[v] = false
	}
	return false
}

// isPrivate reports whether a call can change a variable only if it is passed a reference to it.
func (u *unit) isPrivate(v *ir.Var) bool {
	if v.Constant && v.Passing == ir.ByValue {
		return true
	}
	return v.Func != nil && u.locate(v).Storage == vm.InRegister
}

// isSteady reports whether evaluating an expression can never change a variable.
func (u *unit) isSteady(v *ir.Var) bool { return u.isPrivate(v) && !u.isLent(v) }
