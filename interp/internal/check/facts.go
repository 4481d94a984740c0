package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// facts keeps what the compiler relies on up to date: how variables are used, and the
// flags of [ir.Session]. The compiler makes faster code for as long as a flag is not set.
type facts struct {
	journal *journal.Journal
	session *ir.Session
}

// outdateCode makes the compiler drop the code that it has.
func (f *facts) outdateCode() { f.session.Version++ }

// raise sets a flag that compiled code depends on.
func (f *facts) raise(flag *bool) {
	if !*flag {
		journal.Set(f.journal, flag, true)
		f.outdateCode()
	}
}

// mark sets one of a variable's flags. Only a global outlives a check that is taken back.
func (f *facts) mark(v *ir.Var, flag *bool) {
	if isGlobal(v) && !*flag {
		journal.Save(f.journal, flag)
	}
	*flag = true
}

// allowWideWrites notes that a narrow int may get a value that was not checked.
func (f *facts) allowWideWrites() { f.raise(&f.session.WideWrites) }

// lendToNarrow is told of each variable that code with narrow ints gets by reference.
// A check at the call is not enough, since the variable's own language can widen it afterwards.
func (f *facts) lendToNarrow(v *ir.Var) {
	if v.Type == types.Int && !v.Narrow {
		f.allowWideWrites()
	}
}

// useAsValue is told of each function that becomes a value.
func (f *facts) useAsValue(fn *ir.Func) {
	isShared := func(param *ir.Var) bool { return param.Passing == ir.Shared }
	if fn.Role == ir.Written && slices.ContainsFunc(fn.Params, isShared) {
		f.raise(&f.session.SharedValues)
	}
}

// countOptIns adds to each aspect's count of the functions that declare it enabled.
func (f *facts) countOptIns(aspects []*ir.Aspect, change int) {
	for _, a := range aspects {
		journal.Set(f.journal, &a.Switch.OptIns, a.Switch.OptIns+change)
	}
}

// placeAspect puts an aspect where the one that it replaces was, or last if that is nil.
func (f *facts) placeAspect(a, replaced *ir.Aspect) {
	aspects := &f.session.Aspects
	place := len(*aspects)
	if replaced != nil {
		place = slices.Index(*aspects, replaced)
	} else {
		journal.Set(f.journal, aspects, append(*aspects, nil))
	}
	journal.Set(f.journal, &(*aspects)[place], a)
}

func (f *facts) removeAspect(gone *ir.Aspect) {
	rest := slices.DeleteFunc(slices.Clone(f.session.Aspects), func(a *ir.Aspect) bool { return a == gone })
	journal.Set(f.journal, &f.session.Aspects, rest)
	f.outdateCode()
}

// newGlobal returns the position for one more global.
func (f *facts) newGlobal() int {
	position := f.session.Globals
	journal.Set(f.journal, &f.session.Globals, position+1)
	return position
}

func isGlobal(v *ir.Var) bool { return v.Func == nil }

// load returns a reading of a variable, and notes the captures that this takes.
func (c *context) load(v *ir.Var, at source.Span) *ir.Load {
	if isGlobal(v) {
		if !c.fn.isTopLevel() {
			c.facts.mark(v, &v.Captured)
		}
		return ir.LoadOf(v, at)
	}
	v.Reads++
	if v.Func != c.fn.ir {
		c.capture(v, at)
	}
	return ir.LoadOf(v, at)
}

// capture hands a local variable down through each function between its own and the present one.
func (c *context) capture(v *ir.Var, at source.Span) {
	if v.Passing == ir.ByRef {
		c.errorAt(at, diag.M("captured-ref", v.Name)).Helped(diag.M("copy-it-first"))
		return
	}
	v.Captured = true
	if v.Passing == ir.Shared {
		c.facts.raise(&c.facts.session.Escaping)
	}
	for f := c.fn; f.ir != v.Func && !f.captures[v]; f = f.outer {
		if f.captures == nil {
			f.captures = map[*ir.Var]bool{}
		}
		f.captures[v] = true
		f.ir.Captures = append(f.ir.Captures, v)
		v.CapturedBy = append(v.CapturedBy, f.ir)
	}
}

// noteMayChange is told of each variable that the code being checked may change.
func (c *context) noteMayChange(v *ir.Var) {
	if !c.fn.isTopLevel() {
		c.facts.mark(v, &v.ChangedByFunc)
	}
}

// noteShared is told of each variable that is passed to a parameter which may be Shared.
func (c *context) noteShared(v *ir.Var, use ir.SharedUse) {
	c.noteMayChange(v)
	c.watch.noteLent(v, use)
	if c.rules.NarrowInts {
		c.facts.lendToNarrow(v)
	}
	if v.Passing == ir.ByRef {
		c.facts.raise(&c.facts.session.SharedParts)
	}
	if isGlobal(v) {
		c.facts.mark(v, &v.Referenced)
		return
	}
	// A repeat does no harm, so only the latest uses are searched for one.
	const searched = 8
	latest := v.SharedWith[max(len(v.SharedWith)-searched, 0):]
	if !slices.Contains(latest, use) {
		v.SharedWith = append(v.SharedWith, use)
	}
}

// noteValueCall is told of each call of a function value, which may be one with narrow ints.
func (c *context) noteValueCall() {
	if !c.rules.NarrowInts {
		c.facts.raise(&c.facts.session.WideCalls)
	}
}
