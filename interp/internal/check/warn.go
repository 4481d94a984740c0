package check

import (
	"cmp"
	"slices"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// The warn files find code that is legal, but surely wrong. When in doubt, they keep quiet.
//
// They make no pass of their own. The checker shows a [watch] each piece of the
// syntax tree together with the typed tree that it has made of it, and the watch
// notes suspicions. At the end of the unit, when all functions and all errors are
// known, those that still hold and that nothing else explains become warnings.
//
// When a fix is tried, the spans of the tokens that it has written lead back to
// the text without them. So a span may be empty, or the same as its neighbour's.

// A watch looks for warnings in one context. Its note methods do nothing if it is nil.
type watch struct {
	*context
	*watches

	warnings []*warning
	// isFaulty is set by a hole, and by an expression whose error lies elsewhere.
	isFaulty bool
	// reported counts the diagnostics of the context that have been looked at.
	reported int

	// Its parts of the shared lists begin here.
	firstStore int
	firstLocal int
	// calls counts the calls of the program's functions so far, and exits the ways out of the function.
	calls int
	exits int
	// readsClock tells that the code measures time, which is a reason to drop a result.
	readsClock bool

	lastLoop    loopNote                  // the loop that has ended last
	dropped     map[*ast.ExprStmt]ir.Expr // the statements that have a value
	emptyBodies []*emptyBody
	divisions   []division
	// widensArithmetic tells that the result of an operation on ints may become a float.
	widensArithmetic bool
	remainders       []*ir.Binary // of ints
}

// watches is what the watches of a pass share.
type watches struct {
	// suspicious lists those that have warnings.
	suspicious []*watch
	// stores lists what the open contexts declare and change, in the order of the check.
	stores  []store
	locals  []local
	effects effects
	// hasLostChange tells that some function fails to change what it was meant to.
	hasLostChange bool
}

// A warning is a suspicion, with what it takes to drop it again.
type warning struct {
	*diag.Diagnostic
	fixes []diag.Fix
	// unless, if set, tells at the end of the unit whether the code is right after all.
	unless func() bool

	// A warning with a reach may be the mere effect of another, within that text.
	reach source.Span
	// isCause, if set, tells which of those would explain it.
	isCause func(other *warning) bool
	// lost is the type of a value that goes astray, or of a variable that may have been meant in place of another.
	lost *types.Type
	// subject is a name whose errors the same slip may have caused.
	subject string
}

// startWatching makes a context look for warnings, if the unit asks for them.
func (c *context) startWatching() {
	p := c.pass
	if !p.unit.Warns {
		return
	}
	if p.watches == nil {
		p.watches = &watches{effects: effects{pass: p}}
	}
	shared := p.watches
	c.watch = &watch{context: c, watches: shared, firstStore: len(shared.stores), firstLocal: len(shared.locals)}
}

// hasFailed reports whether the context has an error so far, and so will have no warnings.
func (w *watch) hasFailed() bool {
	for _, d := range w.report.list[w.reported:] {
		w.isFaulty = w.isFaulty || !d.Warning
	}
	w.reported = len(w.report.list)
	return w.isFaulty || len(w.report.unknowns) > 0
}

// warn notes a suspicion.
func (w *watch) warn(at source.Span, message diag.Message, help ...diag.Message) *warning {
	found := &warning{Diagnostic: w.newDiagnostic(at, message)}
	found.Warning = true
	found.Help = help
	w.warnings = append(w.warnings, found)
	return found
}

// offer adds a proposal to a warning.
func (found *warning) offer(confidence diag.Confidence, message diag.Message, edits ...diag.Edit) {
	found.fixes = append(found.fixes, diag.Fix{Message: message, Edits: edits, Confidence: confidence})
}

// noteExpr is told of each expression.
func (w *watch) noteExpr(e ast.Expr, x ir.Expr) {
	if w == nil {
		return
	}
	if isInvalid(x) {
		w.isFaulty = true
		return
	}
	switch e := e.(type) {
	case *ast.Call:
		w.noteCall(e, x)
	case *ast.Cast:
		w.noteCast(x)
	case *ast.Interpolation:
		w.warnOfPrintedFunctions(x.(*ir.Concat).Parts)
	}
}

func (w *watch) noteCall(e *ast.Call, x ir.Expr) {
	switch x := x.(type) {
	case *ir.Make:
		// It builds a struct.
	case *ir.Native:
		switch {
		case x.Func.Form == lib.Ending:
			w.exits++
		case x.T == types.Void && !x.Changes:
			w.warnOfPrintedFunctions(x.Args)
		case len(e.Args) == 0 && x.Func.Name() == "clock":
			w.readsClock = true
		}
	default:
		w.calls++
	}
}

// noteStmt is told of each statement but blocks and definitions, with its code.
func (w *watch) noteStmt(stmt ast.Stmt, code []ir.Stmt) {
	if w == nil || len(code) == 0 {
		return
	}
	if w.hasFailed() {
		w.noteEmptyBodies(stmt, code) // they may explain the error
		return
	}
	last := code[len(code)-1]
	switch s := stmt.(type) {
	case *ast.BadStmt:
		w.isFaulty = true
	case *ast.Return:
		w.exits++
	case *ast.VarDecl:
		w.noteDeclaration(s, code)
	case *ast.Assign:
		w.noteAssignment(s, last)
	case *ast.ExprStmt:
		w.noteExprStmt(s, last)
	case *ast.If:
		w.noteEmptyBodies(s, code)
		w.warnOfBranches(s, last.(*ir.If))
	case *ast.While, *ast.For, *ast.ForUpdate:
		w.noteEmptyBodies(s, code)
		w.warnOfLoop(s)
	case *ast.ForRange:
		w.noteEmptyBodies(s, code)
		w.warnOfRange(s, last.(*ir.Count))
	case *ast.ForIn, *ast.Repeat:
		w.noteEmptyBodies(s, code)
	}
}

// noteList is told of the statements of each block and of the top level, with their code.
func (w *watch) noteList(stmts []ast.Stmt, code []ir.Stmt) {
	if w == nil || len(stmts) < 2 {
		return
	}
	w.findMeantBodies(stmts)
	w.warnOfUnreachable(stmts, code)
}

// end is called when the check of the context's code has ended.
func (w *watch) end(code []ir.Stmt) {
	if w == nil {
		return
	}
	if w.hasFailed() {
		w.warnings = nil
		w.blameEmptyBodies()
	} else {
		w.warnOfEmptyBodies()
		w.warnOfUnread()
		w.warnOfDivisions(code)
	}
	w.stores = w.stores[:w.firstStore]
	w.locals = w.locals[:w.firstLocal]
	if len(w.warnings) > 0 {
		w.suspicious = append(w.suspicious, w)
	}
}

// reportWarnings adds the warnings that hold to the unit's report.
func (p *pass) reportWarnings() {
	if p.watches == nil || len(p.watches.suspicious) == 0 {
		return
	}
	faultyLines := linesOfErrors(&p.root.report)
	isNamedByError := func(name string) bool { return name != "" && mentions(faultyLines, name) }
	for _, w := range p.watches.suspicious {
		if w.owner != nil && isNamedByError(w.owner.Name) {
			continue
		}
		for _, found := range w.confirmed() {
			if isNamedByError(found.subject) {
				continue
			}
			p.root.report.list = append(p.root.report.list, found.Diagnostic)
			if found.fixes != nil {
				w.propose(found.Diagnostic, found.fixes...)
			}
		}
	}
}

// confirmed returns the first warnings that hold, one for each slip.
func (w *watch) confirmed() []*warning {
	// Of two that overlap, the wider was noted later, and says more.
	slices.Reverse(w.warnings)
	slices.SortStableFunc(w.warnings, func(a, b *warning) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(b.Span.End, a.Span.End))
	})
	// Only the first few are shown. Keeping some more lets later ones explain those.
	const most = 5 * diag.MaxErrors
	var held []*warning
	for _, found := range w.warnings {
		w.pass.poll()
		overlaps := len(held) > 0 && found.Span.Start < held[len(held)-1].Span.End
		if overlaps || (found.unless != nil && found.unless()) {
			continue
		}
		held = append(held, found)
		if len(held) == most {
			break
		}
	}
	return slices.DeleteFunc(slices.Clone(held), func(found *warning) bool {
		return slices.ContainsFunc(held, found.followsFrom)
	})
}

func (found *warning) followsFrom(other *warning) bool {
	return found.isCause != nil && other != found && holds(found.reach, other.Span) && found.isCause(other)
}

// linesOfErrors returns the text around the errors that will be shown.
func linesOfErrors(r *report) string {
	var lines strings.Builder
	for _, d := range r.sorted(nil, func() {}) {
		if !d.Warning && d.Span.File != nil {
			lines.WriteString(lineAround(d.Span) + "\n")
		}
	}
	return lines.String()
}
