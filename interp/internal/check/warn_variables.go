package check

import (
	"slices"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// This file follows what is stored in variables, and warns where nothing can see it.

// A store is a declaration of a variable, or something that may change one.
type store struct {
	variable *ir.Var
	// stmt is the declaration or assignment, and value what it gives the whole variable. Either may be nil.
	stmt  ast.Stmt
	value ir.Expr
}

// noteChange is told of each variable that the code may change.
func (w *watch) noteChange(v *ir.Var) {
	if w != nil {
		w.stores = append(w.stores, store{variable: v})
	}
}

// noteLent is told of each variable that is passed to a parameter which may be Shared.
func (w *watch) noteLent(v *ir.Var, use ir.SharedUse) {
	if use.Slot == nil || !use.Slot.Func.Params[use.Param].Constant {
		w.noteChange(v)
	}
}

// describeStore completes the latest store, if that is the given assignment.
func (w *watch) describeStore(v *ir.Var, s *ast.Assign, assign *ir.Assign) {
	if len(w.stores) == 0 {
		return
	}
	latest := &w.stores[len(w.stores)-1]
	if _, isWhole := assign.Place.(*ir.Load); isWhole && latest.variable == v {
		latest.stmt = s
		latest.value = assign.Value
	}
}

// countStore notes that one use of a variable does not read it. A global's uses are not counted.
func countStore(v *ir.Var) {
	if v != nil && !isGlobal(v) {
		v.Stores++
	}
}

// unreadMark starts the name of a variable that is unread on purpose.
const unreadMark = "_"

func isUnread(v *ir.Var) bool { return !isGlobal(v) && v.Reads <= v.Stores }

func (w *watch) noteDeclaration(s *ast.VarDecl, code []ir.Stmt) {
	for _, stmt := range code {
		switch d := stmt.(type) {
		case *ir.Declare:
			w.stores = append(w.stores, store{variable: d.Var, stmt: s, value: d.Value})
			if closure, ok := d.Value.(*ir.Closure); ok {
				w.effects.hold(d.Var, closure.Func)
			}
		case *ir.Assign: // of a variable that exists already
			w.stores = append(w.stores, store{variable: ir.Root(d.Place), value: d.Value})
		}
	}
}

// A local is a variable or a function that a statement declares in a block.
type local struct {
	symbol *Symbol
	around *blockScope // the scope around its own
}

// noteLocal is told of each local name. A parameter, or what a loop or an arm binds, may well go unread.
func (w *watch) noteLocal(s *Symbol) {
	if w != nil && s.Decl != nil {
		w.locals = append(w.locals, local{symbol: s, around: w.scope.outer})
	}
}

func (w *watch) warnOfUnread() {
	for _, l := range w.locals[w.firstLocal:] {
		v := l.symbol.Var
		if !isUnread(v) || strings.HasPrefix(v.Name, unreadMark) {
			continue
		}
		decl, isVariable := l.symbol.Decl.(*ast.VarDecl)
		if !isVariable {
			w.warn(v.Span, diag.M("never-called", v.Name), diag.M("call-or-remove")).subject = v.Name
			continue
		}
		found := w.warn(v.Span, diag.M("never-read", v.Name))
		found.subject = v.Name
		if hidden := w.hiddenBy(l); hidden != nil {
			w.offerAssignment(found, decl, hidden)
			w.distrust(v.Func)
			continue
		}
		found.Helped(diag.M("use-or-remove", unreadMark+v.Name))
		// It may be what a lost value was meant to go to, or what is lost by not being returned.
		found.reach = v.Func.Span
		found.isCause = func(other *warning) bool {
			isLater := other.Span.Start > v.Span.Start || other.reach == v.Func.Span
			return other.lost != nil && isLater && types.Identical(other.lost, v.Type)
		}
	}
}

// hiddenBy returns the earlier variable, of the same name and type, that a local hides. Else it is nil.
func (w *watch) hiddenBy(l local) *ir.Var {
	v := l.symbol.Var
	var hidden *Symbol
	for scope := l.around; scope != nil && hidden == nil; scope = scope.outer {
		hidden = scope.names[v.Name]
	}
	if hidden == nil {
		hidden = w.top.levels[w.level].vars[v.Name]
	}
	if hidden == nil || !types.Identical(hidden.Var.Type, v.Type) {
		return nil
	}
	if hidden.Span.File == v.Span.File && hidden.Span.Start > v.Span.Start {
		return nil
	}
	return hidden.Var
}

// offerAssignment proposes to make a declaration assign the variable that it hides.
func (w *watch) offerAssignment(found *warning, decl *ast.VarDecl, hidden *ir.Var) {
	found.Helped(diag.M("hides-variable", hidden.Name).About(hidden.Span))
	found.lost = hidden.Type
	d := decl.Vars[0]
	if len(decl.Vars) > 1 || d.Value == nil {
		return
	}
	at := decl.At
	at.End = declaratorEnd(d)
	store := w.rules.Phrases.assign(d.Name.Name, textOf(d.Value))
	found.offer(diag.Likely, found.Help[0], replace(at, store))
}

// warnOfLostChanges warns of a function that changes a parameter as if that were its caller's variable.
func (w *watch) warnOfLostChanges(fn *function) {
	f := fn.ir
	var changed []int
	for i, v := range f.Params {
		if v.Passing == ir.ByValue && v.Assigned && !strings.HasPrefix(v.Name, unreadMark) {
			changed = append(changed, i)
		}
	}
	if changed == nil {
		return
	}
	// A function that reads the parameter has a use for it, unless it has no use at all.
	unread := slices.DeleteFunc(slices.Clone(changed), func(i int) bool { return !isUnread(f.Params[i]) })
	if len(unread) == 0 {
		if f.Type.Result != types.Void || w.effects.summarize(f, f.Body).acts {
			return
		}
	} else {
		changed = unread
	}

	w.hasLostChange = true
	first := fn.params[changed[0]].Name
	found := w.warn(first.At, diag.M("changes-a-copy", first.Name), diag.M("return-the-new-value"))
	if len(unread) == 0 {
		found.unless = func() bool { return w.effects.anyActs([]*ir.Func{f}) }
	}
	found.reach = f.Span
	found.isCause = func(other *warning) bool { return other.lost != nil }
	if w.rules.MutableParam.Passing != ir.ByRef {
		return
	}
	mark := w.rules.Style.Spelling.Ref
	var edits []diag.Edit
	for _, i := range changed {
		edits = append(edits, insertBefore(fn.params[i].At, mark))
	}
	found.Help[0] = diag.M("mark-as-reference", strings.TrimSpace(mark))
	found.offer(diag.Likely, found.Help[0], edits...)
}
