// Package check resolves names and types, and turns the syntax tree into the typed tree.
//
// There is one checker. What the languages mean differently is in their
// [Rules], a file for each. The checker writes out every conversion, so nothing
// after it asks which language a program was in.
//
// The [Checker] holds the session's top-level names. A file or an entry is
// checked in the order types, signatures, then statements and bodies. Each
// definition remembers the names that it used; when one of those changes
// meaning, the definition is checked again (revisit.go). Every change goes to
// the journal, so the caller can take back a check that failed.
//
// A mistake gives one error: the faulty expression gets the type Invalid,
// which fits everywhere.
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
)

// A Checker holds the top-level names of a session.
type Checker struct {
	ir.Session
	// Live is set if more entries may follow, and so definitions may be redefined or asked about.
	Live bool

	journal *journal.Journal
	levels  []*level
	host    map[string]*Symbol
	users   users
	// clock numbers symbols and types. Only their order counts, so it is never turned back.
	clock uint64
	// compared counts the names that were searched for a misspelt one.
	compared uint64
}

// New returns a checker without names.
func New(j *journal.Journal) *Checker {
	return &Checker{journal: j, levels: []*level{newLevel()}, host: map[string]*Symbol{}, users: users{}}
}

// A Unit is a file or an entry.
type Unit struct {
	Program  *ast.Program
	Language syntax.Language
	// Entry lets definitions wait for names that do not exist yet.
	Entry bool
	// Shows makes the unit return the value of a last expression statement.
	Shows bool
	// Imported leaves out the file's main.
	Imported bool
	// Imports holds the checked files that the import statements run.
	Imports map[*ast.Import]*Result
	// Since is the Clock from which earlier units belong to the same program.
	// Their names can be hidden, but are not redefined.
	Since uint64
	// Replaces lists symbols that go, unless the unit defines their names again.
	Replaces []*Symbol
	// Dry skips the definitions that depend on the unit's, for a check that will be taken back.
	Dry bool

	// Frame is set for an entry in a frame of the debugger.
	Frame *Frame
	// Poll, if set, is called for each node, and so must be cheap. It stops a long check by panicking.
	Poll func()
}

// A Result is a checked unit.
type Result struct {
	Func        *ir.Func
	Diagnostics diag.List
	// Declared lists the unit's top-level names, in order.
	Declared []*Symbol
	// Shown is the type of the value that the entry returns, if it returns one.
	Shown *types.Type
	shown *ast.ExprStmt
	// Broken and Mended list other definitions that no longer fit, or now do.
	Broken, Mended []*Symbol
	CallsMain      bool
	// FirstGlobal is the first global that the unit, or a file that it imports, declares.
	FirstGlobal int
	// Candidates is what could stand at syntax.Cursor.
	Candidates []Candidate
}

// Clock returns a mark that all later symbols are beyond.
func (c *Checker) Clock() uint64 { return c.clock }

func (c *Checker) tick() uint64 {
	c.clock++
	return c.clock
}

// poll lets the caller stop a long check.
func (p *pass) poll() {
	if p.Poll != nil {
		p.Poll()
	}
}

// outdate makes the compiler drop its code.
func (c *Checker) outdate() { c.Version++ }

// A pass is the checking of one unit, and of the definitions that it affects.
type pass struct {
	*Checker
	Unit
	result Result
	top    *context

	// own holds the unit's definitions by their statements.
	own map[ast.Stmt]*Symbol
	// changed queues the names whose users must be checked again, and stale the users found so far.
	changed []string
	stale   []*Symbol
	// drafts holds the definitions whose bodies are still to be checked.
	drafts map[*Symbol]*draft
	// presets come before the unit's statements; forgotten, and then ending, after them.
	presets, forgotten, ending []ir.Stmt
	// Globals from notYetRun up to firstOwn belong to imports that are further down.
	notYetRun, firstOwn int
	start               uint64
}

func (c *Checker) newPass(unit Unit) *pass {
	p := &pass{Checker: c, Unit: unit, own: map[ast.Stmt]*Symbol{}, drafts: map[*Symbol]*draft{}, start: c.clock}
	f := &ir.Func{Role: ir.TopLevel, Type: types.FuncOf(nil, types.Void), Body: new(ir.Block)}
	if unit.Program != nil {
		f.Span = unit.Program.File.Span(0, len(unit.Program.File.Text))
	}
	p.result.Func, p.result.FirstGlobal, p.firstOwn = f, c.Globals, c.Globals
	for _, imported := range unit.Imports {
		p.result.FirstGlobal = min(p.result.FirstGlobal, imported.FirstGlobal)
	}
	p.notYetRun = p.result.FirstGlobal
	p.top = &context{pass: p, rules: RulesOf(unit.Language), language: unit.Language, level: len(c.levels) - 1, report: new(report)}
	p.top.fn = &function{Func: f}
	return p
}

// Check checks a unit, and enters its names. If that fails, the caller must roll the journal back.
func (c *Checker) Check(unit Unit) *Result {
	p := c.newPass(unit)
	if unit.Frame != nil {
		p.checkPaused()
	} else {
		p.checkTopLevel()
	}
	return p.finish()
}

func (p *pass) checkTopLevel() {
	p.removeReplaced()
	p.define()
	var stmts []ir.Stmt
	var bodies []*Symbol
	for i, stmt := range p.Program.Stmts {
		symbol, isDefinition := p.own[stmt]
		switch {
		case !isDefinition && p.Shows && i == len(p.Program.Stmts)-1:
			stmts = p.top.lastStmt(stmts, stmt)
		case !isDefinition:
			stmts = p.top.stmt(stmts, stmt)
		case symbol == nil:
		case p.top.rules.SeesAllGlobals:
			bodies = append(bodies, symbol)
		default:
			p.checkBody(symbol)
		}
	}
	for _, symbol := range bodies {
		p.checkBody(symbol)
	}
	p.checkMain()
	p.result.Func.Body.Stmts = stmts
}

func (p *pass) finish() *Result {
	if !p.top.failed() && !p.Dry {
		p.revisit()
	}
	p.top.countOptIns(1)
	body := p.result.Func.Body
	body.Stmts = slices.Concat(p.presets, body.Stmts, p.forgotten, p.ending)
	slices.SortStableFunc(p.result.Declared, func(a, b *Symbol) int {
		p.poll()
		return cmp.Compare(a.Span.Start, b.Span.Start)
	})
	p.result.Diagnostics = p.top.sorted()
	return &p.result
}

// A context is a place in the code being checked.
type context struct {
	*pass
	*report
	rules    *Rules
	language syntax.Language
	level    int    // of the top-level names that it sees
	scope    *scope // nil directly at the top level
	fn       *function
	// ended lists the scopes that have closed, for help on a name that is used outside its own.
	ended []*scope
	// owner is the top-level definition that is being checked, if it is one.
	owner *Symbol
	// optIns lists the aspects that its functions declare enabled.
	optIns []*ir.Aspect
	// later, if set, gathers checks that need all types to be complete.
	later *[]func()
}
