package interp

import (
	"context"
	"slices"
	"strings"

	"penta/interp/internal/check"
	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// An Entry is text for the session, with what its reader knows of it.
type Entry struct {
	Text     string
	Language syntax.Language
	// LinesBefore counts the lines of the same input that came before it.
	LinesBefore int
	// QuietCalls leaves out the value of a call that ends with its terminator, as a file would.
	QuietCalls bool
}

// Eval runs one entry in the session's language. If it fails, the session is as it was.
func (s *Session) Eval(ctx context.Context, text string) *Result {
	return s.Enter(ctx, Entry{Text: text, Language: s.Language})
}

// Enter is Eval with more to say. While a run is paused or examined, the entry runs in the chosen frame.
func (s *Session) Enter(ctx context.Context, entry Entry) *Result {
	s.entries++
	file := &source.File{Entry: s.entries, LinesBefore: entry.LinesBefore, Text: source.Normalize(entry.Text)}
	if s.InFrame() {
		return s.evalInFrame(ctx, file, entry.Language)
	}
	return s.transact(ctx, entry.Text, &Result{Source: file}, s.entryJob(file, entry.Language, entry.QuietCalls))
}

// parseEntry returns the unit of an entry, whose Program is nil if it has an error.
func (s *Session) parseEntry(file *source.File, language syntax.Language, mode syntax.Mode) (check.Unit, diag.List) {
	file.Language = language.String()
	parsed := syntax.Parse(file, language, mode)
	return check.Unit{Program: parsed.Program, Language: language, Entry: true, Shows: true, Since: s.checker.Clock()}, parsed.Diagnostics
}

func (s *Session) entryJob(file *source.File, language syntax.Language, quietCalls bool) job {
	return func(t *transaction) *ir.Func {
		r := &record{kind: entryRecord, language: language, text: file.Text}
		unit, diagnostics := s.parseEntry(file, language, syntax.Entry)
		start := s.machine.Journal.Mark()
		var checked *check.Result
		if unit.Program != nil {
			r.quiet = quietCalls && endsInTerminatedCall(unit.Program)
			unit.Shows = !r.quiet
			checked, diagnostics = s.newLoader(t, r).check(unit, diagnostics)
		}
		if t.Diagnostics = append(t.Diagnostics, diagnostics...); diagnostics.Failed() {
			s.machine.Journal.Rollback(start)
			s.suggestLanguage(diagnostics.FirstError(), file, language)
			return nil
		}
		if s.keep(t, r); checked.Shown != nil {
			t.finish = func(v value.Value) { t.jobs = slices.Insert(t.jobs, 0, s.itJob(checked, v, language)) }
		}
		return checked.Func
	}
}

// itJob declares `it`, only once the entry has run, since that may itself use the old one.
func (s *Session) itJob(entry *check.Result, v value.Value, language syntax.Language) job {
	return func(t *transaction) *ir.Func {
		checked := s.checker.It(entry, v, language)
		t.checks, t.it, t.itsType = append(t.checks, checked), v, entry.Shown
		return checked.Func
	}
}

func endsInTerminatedCall(program *ast.Program) bool {
	if len(program.Stmts) == 0 {
		return false
	}
	last, ok := program.Stmts[len(program.Stmts)-1].(*ast.ExprStmt)
	if ok {
		_, ok = last.X.(*ast.Call)
	}
	return ok && last.Terminated
}

// suggestLanguage adds help to the error of an entry that another language would take.
func (s *Session) suggestLanguage(d *diag.Diagnostic, file *source.File, tried syntax.Language) {
	const longest = 1 << 14
	var fitting []string
	for _, language := range syntax.Languages() {
		if language == tried || len(file.Text) > longest {
			continue
		}
		if unit, _ := s.parseEntry(&source.File{Text: file.Text}, language, syntax.Entry); unit.Program != nil {
			s.tentatively(func() {
				unit.Dry, unit.Entry = true, false
				if !s.checker.Check(unit).Diagnostics.Failed() {
					fitting = append(fitting, language.String())
				}
			})
		}
	}
	if fitting != nil {
		d.Helped(diag.M("valid-in", strings.Join(fitting, ", "), fitting[0]))
	}
}

// look checks an entry where the next one would run, and changes nothing.
func (s *Session) look(text string, language syntax.Language, mode syntax.Mode) (checked *check.Result, diagnostics diag.List) {
	unit, diagnostics := s.parseEntry(&source.File{Text: text}, language, mode)
	if unit.Program == nil {
		return new(check.Result), diagnostics
	}
	try := func() {
		if unit.Dry = true; s.InFrame() {
			unit.Frame = &check.Frame{Vars: standIns(s.chosenFrame()).vars}
		}
		s.tentatively(func() { checked = s.checker.Check(unit) })
	}
	if s.examining {
		s.atFault(try)
	} else {
		try()
	}
	return checked, checked.Diagnostics
}

// TypeOf returns the type of an expression in the session's language, without running it.
func (s *Session) TypeOf(expression string) (string, diag.List) {
	checked, diagnostics := s.look(source.Normalize(expression), s.Language, syntax.Entry)
	if diagnostics.Failed() {
		return "", diagnostics
	}
	if checked.Shown != nil {
		return s.spell(checked.Shown), nil
	}
	if stmts := syntax.Parse(&source.File{Text: expression}, s.Language, syntax.Entry).Program.Stmts; len(stmts) > 0 {
		if _, ok := stmts[len(stmts)-1].(*ast.ExprStmt); ok {
			return s.spell(types.Void), nil
		}
	}
	return "", diag.List{{Message: diag.M("expected-expression")}}
}

// A Completion is a name that could come next.
type Completion struct {
	Name, Type string
	// Signatures has the ways to call it.
	Signatures []string
}

// Complete returns the names that could follow the start of an entry, which
// ends where a name would begin. After a point they are the fields and the
// functions that fit. Nothing is run.
func (s *Session) Complete(start string, language syntax.Language) []Completion {
	checked, _ := s.look(start+syntax.Cursor, language, syntax.Draft)
	if checked.Candidates == nil && !strings.HasSuffix(start, ".") { // what came before is faulty, or a new name is due
		checked, _ = s.look(syntax.Cursor, language, syntax.Draft)
	}
	completions := make([]Completion, len(checked.Candidates))
	for i, candidate := range checked.Candidates {
		completions[i] = Completion(candidate)
	}
	slices.SortStableFunc(completions, func(a, b Completion) int { return strings.Compare(a.Name, b.Name) })
	return slices.CompactFunc(completions, func(a, b Completion) bool { return a.Name == b.Name })
}

// Drop forgets a top-level name.
func (s *Session) Drop(ctx context.Context, name string) *Result {
	return s.transact(ctx, ":drop "+name, new(Result), s.commandJob(record{kind: dropRecord, text: name}))
}

// OpenScope opens a scope at the top level. Names declared in it hide outer ones until CloseScope.
func (s *Session) OpenScope(ctx context.Context) *Result {
	return s.transact(ctx, ":enter", new(Result), s.commandJob(record{kind: enterRecord}))
}

// CloseScope closes the innermost scope that OpenScope opened, and forgets its names.
func (s *Session) CloseScope(ctx context.Context) *Result {
	return s.transact(ctx, ":leave", new(Result), s.commandJob(record{kind: leaveRecord}))
}

// OpenScopes returns how many scopes CloseScope could close.
func (s *Session) OpenScopes() int { return s.checker.Levels() - 1 }

func (s *Session) commandJob(r record) job {
	return func(t *transaction) *ir.Func {
		var checked *check.Result
		switch s.keep(t, &r); {
		case r.kind == enterRecord:
			s.checker.Enter()
			return nil
		case r.kind == leaveRecord && s.OpenScopes() == 0:
			t.Diagnostics = failure(diag.M("no-scope-to-leave")).Diagnostics
			return nil
		case r.kind == leaveRecord:
			s.forgetImports(s.checker.Symbols(s.OpenScopes()))
			checked = s.checker.Leave()
		case s.checker.Lookup(r.text) == nil:
			t.Diagnostics = diag.List{s.unknownName(r.text)}
			return nil
		default:
			s.forgetImports(s.checker.Lookup(r.text))
			checked = s.checker.Drop(s.checker.Lookup(r.text))
		}
		t.checks = append(t.checks, checked)
		return checked.Func
	}
}

// RunMain calls the session's main. The result's Status is what it returns.
func (s *Session) RunMain(ctx context.Context) *Result {
	return s.transact(ctx, ":run", new(Result), s.mainJob(true))
}

// mainJob calls the entry point. Unless that is asked for, it does so only if there is one that was never called.
func (s *Session) mainJob(explicitly bool) job {
	return func(t *transaction) *ir.Func {
		main := s.checker.Main(explicitly)
		if main == nil && explicitly {
			t.Diagnostics = append(t.Diagnostics, &diag.Diagnostic{Message: diag.M("no-main")})
		}
		if main == nil || main == s.calledMain && !explicitly {
			return nil
		}
		s.keep(t, &record{kind: mainRecord})
		journal.Set(&s.machine.Journal, &s.calledMain, main)
		t.finish = func(status value.Value) { t.Status = int(uint8(status.N)) }
		return s.checker.CallOf(main)
	}
}

// Finish ends a series of entries as a file would end: a definition that still
// waits for a name is an error, and a main that an entry defined and none called is called.
func (s *Session) Finish(ctx context.Context) *Result {
	result := new(Result)
	for symbol := range s.symbols {
		isNew := func() bool { return !slices.Contains(result.Diagnostics, symbol.Fault) }
		if symbol.Waits != nil && len(result.Diagnostics) < diag.MaxErrors && isNew() {
			result.Diagnostics = append(result.Diagnostics, symbol.Fault)
		}
	}
	if main := s.checker.Main(false); result.Diagnostics != nil || main == nil || main.Span.File.Name != "" {
		return result
	}
	return s.transact(ctx, "main", result, s.mainJob(false))
}
