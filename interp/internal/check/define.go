package check

import (
	"regexp"
	"slices"
	"strings"

	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// A draft is a definition whose type has been worked out, and whose body has not been checked.
type draft struct {
	*context
	// isOwn is false for a definition that is checked again.
	isOwn  bool
	wasFit bool
}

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

func isDefinition(stmt ast.Stmt) bool {
	_, isImport := stmt.(*ast.Import)
	return isImport || definedName(stmt) != nil
}

func (s *Symbol) isType() bool {
	switch s.Decl.(type) {
	case *ast.StructDecl, *ast.VariantDecl:
		return true
	}
	return false
}

// define enters the unit's definitions and works out their types.
func (p *pass) define() {
	var fresh, prolonging []*Symbol
	for _, stmt := range p.Program.Stmts {
		name := definedName(stmt)
		if name == nil {
			continue
		}
		s := &Symbol{Name: name.Name, Language: p.Language, Span: name.At, Decl: stmt}
		if p.own[stmt] = nil; p.Imported && s.Name == "main" && p.top.rules.Main != NoMain || p.top.clash(s, name.At) {
			continue
		}
		p.own[stmt] = s
		old := p.top.install(s)
		switch {
		case old == nil && p.prolongsWait(s):
			prolonging = append(prolonging, s)
		case p.succeed(s, old):
			continue
		}
		fresh = append(fresh, s)
	}
	p.refresh(fresh)
	for _, s := range prolonging {
		p.explainWait(s)
	}
}

// succeed passes on to a definition what it can keep of the one that it
// replaces, which may be nil. It reports whether that leaves nothing to do.
func (p *pass) succeed(s, old *Symbol) (complete bool) {
	_, isFunction := s.Decl.(*ast.FuncDecl)
	switch {
	case old == nil:
	case isFunction && old.Slot != nil && !old.unusable:
		s.Slot, s.optIns = old.Slot, old.optIns
		if old.Language == s.Language {
			return false
		}
		// Calls that were checked before, in stored function literals, assume the other width.
		if RulesOf(old.Language).Narrow != p.top.rules.Narrow {
			p.raise(&p.WideWrites)
		}
	case old.Fault == nil && declareSameType(s.Decl, old.Decl):
		s.Type = old.Type // so that loading a file again does not outdate its values
		for name := range old.uses {
			(&context{pass: p, owner: s}).noteUse(name)
		}
		return true
	default:
		if _, isAspect := s.Decl.(*ast.AspectDecl); isAspect && old.Aspect != nil {
			s.Aspect = old.Aspect // for its place in the order
			break
		}
		p.retire(old)
	}
	p.change(s.Name)
	return false
}

// begin starts to check a definition, for the first time or again.
func (p *pass) begin(s *Symbol) *draft {
	p.poll()
	journal.Save(p.journal, s)
	c := &context{pass: p, report: new(report), rules: RulesOf(s.Language), language: s.Language, level: s.Level, owner: s, optIns: s.optIns}
	d := &draft{context: c, isOwn: s.order > p.start && s.Fault == nil && s.uses == nil, wasFit: s.Fault == nil}
	if earlier := p.drafts[s]; earlier != nil {
		d.isOwn, d.wasFit = earlier.isOwn, earlier.wasFit
	}
	c.countOptIns(-1)
	p.unlist(s)
	c.optIns, s.optIns = nil, nil
	s.uses = nil
	s.Fault, s.Waits, s.gaps = nil, nil, nil
	p.drafts[s] = d
	return d
}

// signature works out the type of a function, and gives it a body that is still empty.
func (d *draft) signature(decl *ast.FuncDecl) {
	s := d.owner
	f := d.header(decl)
	f.History = new(aspect.History)
	remembered := d.Live && d.rules.RecordsCalls
	switch wasUsable := !s.unusable; {
	case s.Slot != nil && wasUsable && types.Identical(s.Slot.Func.Type, f.Type):
		if !passAlike(s.Slot.Func, f) {
			d.change(s.Name)
		}
		f.History = s.Slot.Func.History
		journal.Set(d.journal, s.Slot, ir.Slot{Func: f, Recorded: s.Slot.Recorded, Remembered: remembered})
		d.outdate()
	default:
		if s.Slot != nil && (wasUsable || !d.failed()) {
			d.change(s.Name)
		}
		s.Slot = &ir.Slot{Func: f, Remembered: remembered}
	}
	f.Slot, s.unusable, s.Waits = s.Slot, d.failed(), d.waits
}

// aspectHeader makes an aspect, whose body is a function of the firing.
func (d *draft) aspectHeader(decl *ast.AspectDecl) {
	s := d.owner
	if s.Aspect == nil || d.isOwn {
		pattern, err := regexp.Compile(decl.Pattern.Value)
		if err != nil {
			d.errorAt(decl.Pattern.At, diag.M("bad-pattern", decl.Pattern.Value, strings.TrimPrefix(err.Error(), "error parsing regexp: ")))
		}
		made := &ir.Aspect{Name: s.Name, OnEnd: decl.OnEnd, Pattern: pattern}
		d.placeAspect(made, s.Aspect)
		s.Aspect = made
	}
	f := &ir.Func{Name: s.Name, Span: decl.At, Type: types.FuncOf([]types.Param{{Type: types.Any}}, types.Void), Slot: &s.Aspect.Body}
	f.Params = []*ir.Var{{Type: types.Any, Func: f, Constant: true}}
	journal.Set(d.journal, &s.Aspect.Body.Func, f)
	d.outdate()
}

// placeAspect puts an aspect where the one that it replaces was, which may be nil, or else last.
func (c *Checker) placeAspect(made, replaced *ir.Aspect) {
	if replaced != nil {
		journal.Set(c.journal, &c.Aspects[slices.Index(c.Aspects, replaced)], made)
		return
	}
	last := len(c.Aspects)
	journal.Set(c.journal, &c.Aspects, append(c.Aspects, nil))
	journal.Set(c.journal, &c.Aspects[last], made)
}

// checkBody completes a function or aspect.
func (p *pass) checkBody(s *Symbol) {
	p.poll()
	d := p.drafts[s]
	var f *ir.Func
	switch decl := s.Decl.(type) {
	case *ast.FuncDecl:
		f = s.Slot.Func
		d.body(&function{Func: f, name: decl.Name.At}, decl.Body)
	case *ast.AspectDecl:
		f = s.Aspect.Body.Func
		d.body(&function{Func: f, aspect: s.Aspect}, decl.Body)
	default:
		return
	}
	s.optIns = d.optIns
	d.countOptIns(1)
	d.settle()
	f.Unfit = whyUnfit(s)
}

// settle decides what the errors of a definition mean: that the unit fails, that it waits, or that it is broken.
func (d *draft) settle() {
	s, unit := d.owner, d.top.report
	delete(d.drafts, s)
	if d.isOwn {
		if unit.list = append(unit.list, d.list...); !d.Entry || d.list.Failed() {
			unit.unknowns = append(unit.unknowns, d.unknowns...)
		}
	}
	if s.Fault, s.Waits = d.list.FirstError(), nil; s.Fault == nil && len(d.unknowns) > 0 {
		s.Fault, s.Waits = d.unknowns[0], d.waits
		s.gaps = gapsOf(d.lacking)
	}
	switch isFit := s.Fault == nil; {
	case d.isOwn || isFit == d.wasFit && (isFit || s.Waits != nil):
	case isFit:
		d.result.Mended = append(d.result.Mended, s)
	default:
		d.result.Broken = append(d.result.Broken, s)
	}
}

func (c *context) countOptIns(change int) {
	for _, a := range c.optIns {
		journal.Set(c.journal, &a.Switch.OptIns, a.Switch.OptIns+change)
	}
}
