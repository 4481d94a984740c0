package check

import (
	"cmp"
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Unit is a file or an entry.
type Unit struct {
	Program  *ast.Program
	Language syntax.Language
	// AtPrompt marks text from the prompt, whose definitions may wait for names that do not exist yet.
	AtPrompt bool
	// ShowsValue makes the unit return the value of a last expression statement.
	ShowsValue bool
	// Imported leaves out the file's main.
	Imported bool
	// Imports holds the checked files that the import statements run.
	Imports map[*ast.Import]*Result
	// Since is the Clock from which earlier units belong to the same program.
	// Their names can be hidden, but are not redefined.
	Since uint64
	// Replaces lists symbols that go, unless the unit defines their names again.
	Replaces []*Symbol
	// Tentative marks a check that will be taken back. It skips the definitions that depend on the unit's.
	Tentative bool

	// Warns asks for the warnings about code that is legal, but surely wrong.
	Warns bool

	// Frame is set for an entry in a frame of the debugger.
	Frame *Frame
	// Info, if set, gets what the check learns about the unit's text.
	Info *Info
	// Poll, if set, is called for each node, and so must be cheap. It stops a long check by panicking.
	Poll func()
}

// A Result is a checked unit.
type Result struct {
	Func        *ir.Func
	Diagnostics diag.List
	// Proposals holds fixes for some of those, best first. They have not been tried.
	Proposals map[*diag.Diagnostic][]diag.Fix
	// Declared lists the unit's top-level names, in order.
	Declared []*Symbol
	// Shown is the type of the value that the entry returns, if it returns one.
	Shown     *types.Type
	shownStmt *ast.ExprStmt
	// Broken lists other definitions that the unit has made unfit, and Mended those that it has made fit.
	Broken []*Symbol
	Mended []*Symbol
	// CallsMain is set if the unit's own statements call main.
	CallsMain bool
	// FirstGlobal is the first global that the unit, or a file that it imports, declares.
	FirstGlobal int
}

// A pass is the checking of one unit, and of the definitions that it affects.
type pass struct {
	checker *Checker
	journal *journal.Journal // the checker's, as are top and facts
	top     *topLevel
	facts   *facts

	unit   Unit
	result Result
	// start is the clock when the pass began. Later symbols are the unit's own.
	start uint64
	// root is the context of the unit's own statements. Its report is the unit's.
	root *context
	// watches is nil unless warnings are wanted.
	watches *watches

	// definitions holds the unit's definitions by their statements. One that is left out has nil.
	definitions map[ast.Stmt]*Symbol
	// keptTypes lists those that are as before and need no check, if there is an Info to tell of them.
	keptTypes []*Symbol
	// drafts holds the definitions whose bodies are still to be checked.
	drafts map[*Symbol]*draft
	// changed queues the names whose dependents must be checked again.
	changed []string
	// stale lists the functions and aspects whose headers were checked, and so whose bodies must be.
	stale []*Symbol

	// The unit's code is presets, its statements, forgets, and epilogue.
	presets  []ir.Stmt // give globals a value before their declarations run
	forgets  []ir.Stmt // let go of the globals that were replaced
	epilogue []ir.Stmt // returns the value to show

	// What proposals are made from. See propose.go.
	questions map[*diag.Diagnostic]question
	strangers map[stranger][]sighting
	surpluses map[string]surplus          // by the name of the function
	dropped   map[source.Span]*types.Type // what void functions return, by their names

	// Globals from firstUnrun up to firstOwn belong to imports that are further down.
	firstUnrun int
	firstOwn   int
}

func (c *Checker) newPass(unit Unit) *pass {
	code := &ir.Func{Role: ir.TopLevel, Type: types.FuncOf(nil, types.Void), Body: new(ir.Block)}
	if unit.Program != nil {
		code.Span = unit.Program.File.Span(0, len(unit.Program.File.Text))
	}
	firstGlobal := c.Session.Globals
	for _, imported := range unit.Imports {
		firstGlobal = min(firstGlobal, imported.FirstGlobal)
	}
	p := &pass{
		checker:     c,
		journal:     c.journal,
		top:         c.top,
		facts:       c.facts,
		unit:        unit,
		result:      Result{Func: code, FirstGlobal: firstGlobal},
		start:       c.top.clock,
		definitions: map[ast.Stmt]*Symbol{},
		drafts:      map[*Symbol]*draft{},
		firstUnrun:  firstGlobal,
		firstOwn:    c.Session.Globals,
	}
	p.root = p.newContext(unit.Language, c.top.innermost())
	p.root.fn = &function{ir: code}
	p.root.info = unit.Info
	unit.Info.beginUnit(p.root)
	return p
}

// poll lets the caller stop a long check.
func (p *pass) poll() {
	if p.unit.Poll != nil {
		p.unit.Poll()
	}
}

// isOwn reports whether the unit has entered a top-level symbol.
func (p *pass) isOwn(s *Symbol) bool { return s.order > p.start }

func (p *pass) checkTopLevel() {
	p.removeReplaced()
	p.define()
	p.root.startWatching()

	// A body is checked where it stands, so that it sees only the globals above it, unless the rules say otherwise.
	var code []ir.Stmt
	var delayed []*Symbol
	stmts := p.unit.Program.Stmts
	for i, stmt := range stmts {
		definition, isDefinition := p.definitions[stmt]
		switch {
		case !isDefinition && p.unit.ShowsValue && i == len(stmts)-1:
			code = p.root.shownStmt(code, stmt)
		case !isDefinition:
			code = p.root.stmt(code, stmt)
		case definition == nil:
			// It clashes, or is the main of an import.
		case p.root.rules.SeesAllGlobals:
			delayed = append(delayed, definition)
		default:
			p.checkBody(definition)
		}
	}
	for _, definition := range delayed {
		p.checkBody(definition)
	}
	p.root.watch.noteList(stmts, code)
	p.root.watch.end(code)
	p.checkMain()
	p.result.Func.Body.Stmts = code
}

// finish checks what the unit has affected, and puts the result together.
func (p *pass) finish() *Result {
	if !p.root.report.failed() && !p.unit.Tentative {
		p.recheck()
	}
	p.facts.countOptIns(p.root.optIns, 1)
	p.unit.Info.endUnit()
	p.reportWarnings()

	body := p.result.Func.Body
	body.Stmts = slices.Concat(p.presets, body.Stmts, p.forgets, p.epilogue)
	// Definitions were entered before variables.
	slices.SortStableFunc(p.result.Declared, func(a, b *Symbol) int {
		p.poll()
		return cmp.Compare(a.Span.Start, b.Span.Start)
	})
	p.result.Diagnostics = p.root.report.sorted(p.repeatedErrors(), p.poll)
	p.answerQuestions()
	return &p.result
}

// shownStmt is stmt for the end of an entry, whose value is shown.
func (c *context) shownStmt(out []ir.Stmt, stmt ast.Stmt) []ir.Stmt {
	s, ok := stmt.(*ast.ExprStmt)
	if !ok {
		return c.stmt(out, stmt)
	}
	out = append(out, stopAt(s.At))
	// With this hint a function's name is a value, in any language.
	x := c.expr(s.X, hole)
	if x.Type() == types.Void || isInvalid(x) || (s.Terminated && mayLackResult(x)) {
		return appendDropped(out, x)
	}
	c.pass.result.Shown = x.Type()
	c.pass.result.shownStmt = s
	shown := c.evalOnce(&out, x)
	c.pass.epilogue = []ir.Stmt{&ir.Return{Span: s.At, Value: shown}}
	return out
}

// mayLackResult reports whether x is a call that would fail if its result were asked for, and there is none.
func mayLackResult(x ir.Expr) bool {
	call, ok := x.(*ir.Call)
	return ok && call.Slot != nil && call.Slot.Func.MayLackResult
}

// importStmt appends the top level of an imported file, whose globals are visible from here on.
func (p *pass) importStmt(out []ir.Stmt, s *ast.Import) []ir.Stmt {
	imported := p.unit.Imports[s]
	if imported == nil { // it has run before
		return out
	}
	p.firstUnrun = p.firstOwn
	for other, result := range p.unit.Imports {
		if other.At.Start > s.At.Start {
			p.firstUnrun = min(p.firstUnrun, result.FirstGlobal)
		}
	}
	return append(out, imported.Func.Body.Stmts...)
}

// isUnrun reports whether a global belongs to an import that is further down.
func (p *pass) isUnrun(global *ir.Var) bool {
	return p.firstUnrun <= global.Global && global.Global < p.firstOwn
}
