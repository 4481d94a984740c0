package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
)

// effects works out which functions change nothing but their own variables.
// It lasts for one pass, so it always goes by the present definitions.
type effects struct {
	pass *pass
	// acting holds the answer for each function that has been examined.
	acting map[*ir.Func]bool
	// summaries holds those of the functions that have been read.
	summaries map[*ir.Func]summary
	// held holds the functions that constants stand for.
	held map[*ir.Var]*ir.Func
}

// A summary is what some code does by itself, and which functions it calls.
type summary struct {
	acts    bool
	callees []*ir.Func
}

// hold notes that a variable is declared with a function as its value.
func (e *effects) hold(v *ir.Var, f *ir.Func) {
	if !v.Constant {
		return
	}
	if e.held == nil {
		e.held = map[*ir.Var]*ir.Func{}
	}
	e.held[v] = f
}

func (e *effects) setActing(f *ir.Func, acts bool) {
	if e.acting == nil {
		e.acting = map[*ir.Func]bool{}
	}
	e.acting[f] = acts
}

// summaryOf returns the summary of a function whose body has been checked.
func (e *effects) summaryOf(f *ir.Func) summary {
	found, isKnown := e.summaries[f]
	if isKnown {
		return found
	}
	if e.summaries == nil {
		e.summaries = map[*ir.Func]summary{}
	}
	found = e.summarize(f, f.Body)
	e.summaries[f] = found
	return found
}

// actsItself reports whether a function is known to act, even before the end of the unit.
func (e *effects) actsItself(f *ir.Func) bool { return f.Body != nil && e.summaryOf(f).acts }

// summarize examines the body of a function or, if that is nil, a statement, which has no variables of its own.
func (e *effects) summarize(owner *ir.Func, code ir.Stmt) summary {
	var found summary
	change := func(place ir.Expr) {
		v := ir.Root(place)
		isOwn := v != nil && v.Passing == ir.ByValue && (v.Name == "" || (owner != nil && v.Func == owner))
		found.acts = found.acts || !isOwn
	}
	walker := ir.Walker{}
	walker.Stmt = func(stmt ir.Stmt) bool {
		switch s := stmt.(type) {
		case *ir.Assign:
			change(s.Place)
		case *ir.Declare:
			if closure, ok := s.Value.(*ir.Closure); ok {
				e.hold(s.Var, closure.Func)
			}
		}
		return !found.acts
	}
	walker.Expr = func(expr ir.Expr) bool {
		switch x := expr.(type) {
		case *ir.Native:
			found.acts = found.acts || x.Func.Effect(x.T == types.Void) == lib.Acts
			if x.Changes {
				change(x.Args[0])
			}
		case *ir.Call:
			callee := e.calleeOf(x)
			found.acts = found.acts || callee == nil
			found.callees = append(found.callees, callee)
		}
		found.acts = found.acts || isInvalid(expr)
		return !found.acts
	}
	walker.WalkStmt(code)
	return found
}

// calleeOf returns the function that a call runs, or nil if only the run can tell.
func (e *effects) calleeOf(call *ir.Call) *ir.Func {
	if call.Slot != nil {
		return call.Slot.Func
	}
	switch callee := call.Callee.(type) {
	case *ir.Named:
		return callee.Slot.Func
	case *ir.Closure:
		return callee.Func
	case *ir.Load:
		return e.held[callee.Var]
	}
	return nil
}

// isObserved reports whether an aspect or a call record can tell that a function was called.
func (e *effects) isObserved(f *ir.Func) bool {
	if f.Slot != nil && f.Slot.Recorded {
		return true
	}
	matches := func(a *ir.Aspect) bool { return a.Pattern == nil || a.Pattern.MatchString(f.Name) }
	return f.Name != "" && slices.ContainsFunc(e.pass.checker.Session.Aspects, matches)
}

// anyActs reports whether calling one of some functions may change anything.
func (e *effects) anyActs(funcs []*ir.Func) bool {
	e.examine(funcs)
	return slices.ContainsFunc(funcs, func(f *ir.Func) bool { return e.acting[f] })
}

// examine finds the answers for some functions and all that they lead to, which may call one another.
func (e *effects) examine(funcs []*ir.Func) {
	// An entry must not cost as much as its whole session.
	const mostForAnEntry = 200

	callers := map[*ir.Func][]*ir.Func{}
	var acting []*ir.Func
	queue := slices.Clone(funcs)
	for len(queue) > 0 {
		e.pass.poll()
		f := queue[0]
		queue = queue[1:]
		if acts, isKnown := e.acting[f]; isKnown {
			if acts {
				acting = append(acting, f)
			}
			continue
		}
		e.setActing(f, false)
		isTooFar := e.pass.unit.AtPrompt && len(e.acting) > mostForAnEntry
		found := summary{acts: true}
		if !isTooFar && f.Unfit == nil && f.Body != nil && !e.isObserved(f) {
			found = e.summaryOf(f)
		}
		if found.acts {
			acting = append(acting, f)
			continue
		}
		for _, callee := range found.callees {
			callers[callee] = append(callers[callee], f)
		}
		queue = append(queue, found.callees...)
	}

	// Whatever calls a function that acts, acts too.
	for len(acting) > 0 {
		f := acting[0]
		e.acting[f] = true
		acting = append(acting[1:], callers[f]...)
		delete(callers, f)
	}
}
