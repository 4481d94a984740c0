package compile

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/vm"
)

// This file works out what calls can do to a variable, so that code can borrow its value or keep it in a register.

// outlivesScope reports whether a closure that captures v may still be called after v's scope has ended.
func outlivesScope(v *ir.Var, seen map[*ir.Var]bool) bool {
	seen[v] = true
	return slices.ContainsFunc(v.CapturedBy, func(f *ir.Func) bool {
		holder := f.Holder
		switch {
		case f.Transient:
			return false
		case holder == nil || holder.Reads > holder.Calls: // the closure is passed around
			return true
		}
		return !seen[holder] && outlivesScope(holder, seen)
	})
}

// isLent reports whether a callee may change or keep a variable that it is passed.
func (c *Compiler) isLent(v *ir.Var) bool { return v.Referenced || c.isSharedWith(v, c.mayChange) }

// isSharedWith reports whether a variable is passed to a Shared parameter for which changes holds.
func (c *Compiler) isSharedWith(v *ir.Var, changes func(param *ir.Var) bool) bool {
	return slices.ContainsFunc(v.SharedWith, func(use ir.SharedUse) bool {
		if use.Slot == nil { // a function value, which could be any
			return c.session.SharedValues
		}
		return changes(use.Slot.Func.Params[use.Param])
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
		if v.Assigned || v.Captured || v.Referenced || c.isSharedWith(v, search) {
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

// mayBeKept reports whether a callee's closure may keep a variable through a reference.
func (c *Compiler) mayBeKept(v *ir.Var) bool { return c.session.Escaping && c.isLent(v) }
