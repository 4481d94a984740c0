package check

import (
	"regexp"
	"strings"

	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// A definition is checked in three steps: its name is entered, its header is
// checked, and then its body. Between the last two it is a draft.

// A draft is a definition that is being checked, for the first time or again.
type draft struct {
	symbol  *Symbol
	context *context
	// isFirst marks the first check, whose errors are the unit's.
	isFirst bool
	// wasFit tells whether it had no fault before this pass.
	wasFit bool
}

func (d *draft) failed() bool { return d.context.report.failed() }

// definedName returns the name that a statement defines, or nil.
func definedName(stmt ast.Stmt) *ast.Ident {
	switch decl := stmt.(type) {
	case *ast.FuncDecl:
		return decl.Name
	case *ast.StructDecl:
		return decl.Name
	case *ast.VariantDecl:
		return decl.Name
	case *ast.AspectDecl:
		return decl.Name
	}
	return nil
}

// isDefinition reports whether a statement adds definitions to the top level.
func isDefinition(stmt ast.Stmt) bool {
	_, isImport := stmt.(*ast.Import)
	return isImport || definedName(stmt) != nil
}

// define enters the unit's definitions and checks their headers.
func (p *pass) define() {
	var fresh []*Symbol
	var prolonging []*Symbol // see waiting.go
	for _, stmt := range p.unit.Program.Stmts {
		name := definedName(stmt)
		if name == nil {
			continue
		}
		s := &Symbol{Name: name.Name, Language: p.unit.Language, Span: name.At, Decl: stmt}
		if p.isImportedMain(s) || p.root.reportClash(s, name.At) {
			p.definitions[stmt] = nil
			continue
		}
		p.definitions[stmt] = s
		old := p.root.install(s)
		p.root.info.recordDef(name, s)
		p.root.recordVisible(s, 0)

		switch {
		case old == nil && p.prolongsWait(s):
			prolonging = append(prolonging, s)
		case old == nil:
			p.noteChanged(s.Name)
		case old.Fault == nil && declareSameType(s.Decl, old.Decl):
			p.keepType(s, old)
			continue
		default:
			p.redefine(s, old)
		}
		fresh = append(fresh, s)
	}
	p.checkHeaders(fresh)
	for _, s := range prolonging {
		p.explainWait(s)
	}
	for _, s := range p.keptTypes {
		p.recordKeptType(s)
	}
}

// beginDraft starts to check a definition, and forgets what an earlier check of it found.
func (p *pass) beginDraft(s *Symbol) *draft {
	p.poll()
	d := &draft{
		symbol:  s,
		context: p.newContext(s.Language, s.Level),
		isFirst: p.isOwn(s) && s.Fault == nil && s.uses == nil,
		wasFit:  s.Fault == nil,
	}
	if unfinished := p.drafts[s]; unfinished != nil {
		d.isFirst = unfinished.isFirst
		d.wasFit = unfinished.wasFit
	}
	d.context.owner = s
	if d.isFirst {
		d.context.info = p.unit.Info
	}
	p.drafts[s] = d

	journal.Save(p.journal, s)
	p.facts.countOptIns(s.optIns, -1)
	p.dropDependencies(s)
	s.optIns = nil
	s.uses = nil
	s.Fault = nil
	s.Waits = nil
	s.gaps = nil
	return d
}

// checkFuncHeader works out the type of a function, and gives it a body that is still empty.
func (p *pass) checkFuncHeader(s *Symbol, decl *ast.FuncDecl) {
	d := p.beginDraft(s)
	f := d.context.funcHeader(decl)
	remembered := p.checker.Live && d.context.rules.RemembersCalls
	wasUsable := !s.unusable

	if s.Slot != nil && wasUsable && types.Identical(s.Slot.Func.Type, f.Type) {
		// The slot stays, so callers need no new check unless they must pass their arguments differently.
		if !passAlike(s.Slot.Func, f) {
			p.noteChanged(s.Name)
		}
		f.History = s.Slot.Func.History
		journal.Set(p.journal, s.Slot, ir.Slot{Func: f, Recorded: s.Slot.Recorded, Remembered: remembered})
		p.facts.outdateCode()
	} else {
		// To its callers, one faulty header is like another.
		if s.Slot != nil && (wasUsable || !d.failed()) {
			p.noteChanged(s.Name)
		}
		f.History = new(aspect.History)
		s.Slot = &ir.Slot{Func: f, Remembered: remembered}
	}
	f.Slot = s.Slot
	s.unusable = d.failed()
	s.Waits = d.context.report.waits
}

// checkAspectHeader makes an aspect, whose body is a function of the firing.
func (p *pass) checkAspectHeader(s *Symbol, decl *ast.AspectDecl) {
	d := p.beginDraft(s)
	// One that is only checked again keeps its switch and its counts.
	if s.Aspect == nil || d.isFirst {
		pattern, err := regexp.Compile(decl.Pattern.Value)
		if err != nil {
			reason := strings.TrimPrefix(err.Error(), "error parsing regexp: ")
			fault := d.context.errorAt(decl.Pattern.At, diag.M("bad-pattern", decl.Pattern.Value, reason))
			d.context.mendPattern(fault, decl.Pattern)
		}
		made := &ir.Aspect{Name: s.Name, OnEnd: decl.OnEnd, Pattern: pattern}
		p.facts.placeAspect(made, s.Aspect)
		s.Aspect = made
	}
	f := &ir.Func{
		Name: s.Name,
		Span: decl.At,
		Type: types.FuncOf([]types.Param{{Type: types.Any}}, types.Void),
		Slot: &s.Aspect.Body,
	}
	f.Params = []*ir.Var{{Type: types.Any, Func: f, Constant: true}}
	journal.Set(p.journal, &s.Aspect.Body.Func, f)
	p.facts.outdateCode()
}

// checkBody completes a function or an aspect. A type has no body.
func (p *pass) checkBody(s *Symbol) {
	p.poll()
	d := p.drafts[s]
	if s.body() == nil {
		return
	}
	if d.isFirst {
		d.context.startWatching()
	}
	switch decl := s.Decl.(type) {
	case *ast.FuncDecl:
		d.context.funcBody(&function{ir: s.body(), params: decl.Params, nameAt: decl.Name.At}, decl.Body)
	case *ast.AspectDecl:
		d.context.funcBody(&function{ir: s.body(), aspect: s.Aspect}, decl.Body)
	}
	d.context.watch.end(s.body().Body.Stmts)
	s.optIns = d.context.optIns
	p.facts.countOptIns(s.optIns, 1)
	p.endDraft(d)
	s.body().Unfit = whyUnfit(s)
}

// endDraft decides what the errors of a definition mean: that the unit fails, that it waits, or that it is broken.
func (p *pass) endDraft(d *draft) {
	s := d.symbol
	found := &d.context.report
	delete(p.drafts, s)

	s.Fault = found.list.FirstError()
	s.Waits = nil
	if s.Fault == nil && len(found.unknowns) > 0 {
		s.Fault = found.unknowns[0]
		s.Waits = found.waits
		s.gaps = gapsOf(found.gaps)
	}

	isFit := s.Fault == nil
	switch {
	case d.isFirst:
		unit := &p.root.report
		unit.list = append(unit.list, found.list...)
		if p.failsUnit(d) {
			unit.unknowns = append(unit.unknowns, found.unknowns...)
		}
	case isFit && !d.wasFit:
		p.result.Mended = append(p.result.Mended, s)
	case !isFit && (d.wasFit || s.Waits == nil): // one that goes on waiting is no news
		p.result.Broken = append(p.result.Broken, s)
	}
}

// failsUnit reports whether the errors of a definition, if it has any, make the whole unit fail.
func (p *pass) failsUnit(d *draft) bool {
	return d.isFirst && (!p.unit.AtPrompt || d.context.report.list.Failed())
}

// whyUnfit returns the error of calling a definition, or nil if it can be called.
func whyUnfit(s *Symbol) *diag.Diagnostic {
	switch {
	case s.Waits != nil:
		d := &diag.Diagnostic{Message: waitsFor(s)}
		return d.Helped(diag.M("needed-at", s.Waits[0]).About(s.Fault.Span))
	case s.Fault != nil:
		d := &diag.Diagnostic{Message: diag.M("broken", s.Name), Label: s.Fault.Message}
		return d.Helped(diag.M("mend-at").About(s.Fault.Span))
	}
	return nil
}
