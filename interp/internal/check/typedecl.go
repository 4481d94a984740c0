package check

import (
	"slices"

	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// checkTypeDecls makes new types for structs and variants that may refer to one another.
func (p *pass) checkTypeDecls(group []*Symbol) {
	// Each gets an empty type first, so that the others can name it.
	drafts := make([]*draft, len(group))
	unmeasured := map[*types.Type]*draft{}
	for i, s := range group {
		drafts[i] = p.beginDraft(s)
		p.renewType(s)
		unmeasured[s.Type] = drafts[i]
	}

	var delayed []func()
	for _, d := range drafts {
		d.context.delayed = &delayed
		switch decl := d.symbol.Decl.(type) {
		case *ast.StructDecl:
			d.context.structFields(d.symbol.Type, decl)
		case *ast.VariantDecl:
			d.context.variantMembers(d.symbol.Type, decl)
		}
	}

	for _, d := range drafts {
		p.measure(d.symbol.Type, unmeasured, map[*types.Type]bool{})
	}
	for _, check := range delayed {
		p.poll()
		check()
	}
	if p.checker.Live {
		p.spreadFaults(drafts)
	}
	for _, d := range drafts {
		d.symbol.unusable = d.failed()
		p.endDraft(d)
	}
}

// renewType gives a struct or a variant a new type without parts, and outdates the one that it had.
func (p *pass) renewType(s *Symbol) {
	if s.Type != nil {
		journal.Set(p.journal, &s.Type.Outdated, true)
	}
	kind := types.VariantKind
	if _, isStruct := s.Decl.(*ast.StructDecl); isStruct {
		kind = types.StructKind
	}
	s.Type = &types.Type{Kind: kind, Name: s.Name, ID: p.top.tick()}
	s.unusable = false
}

func (c *context) structFields(t *types.Type, decl *ast.StructDecl) {
	seen := map[string]*ast.Ident{}
	for _, field := range decl.Fields {
		c.pass.poll()
		name := field.Name
		if earlier := seen[name.Name]; earlier != nil {
			d := c.errorAt(name.At, diag.M("repeated-field", name.Name))
			d.Helped(diag.M("declared-at", name.Name).About(earlier.At))
		}
		seen[name.Name] = name
		t.AddField(types.Field{Name: name.Name, Type: c.typeOf(field.Type), Span: name.At})
	}
	c.info.recordFieldDefs(decl, t)
}

func (c *context) variantMembers(t *types.Type, decl *ast.VariantDecl) {
	for _, written := range decl.Members {
		c.pass.poll()
		member := c.typeOf(written)
		switch {
		case member == types.Invalid:
			// It has been reported.
		case member.Kind != types.StructKind:
			d := c.errorAt(written.Span(), diag.M("member-not-struct", c.typeString(member)))
			d.Helped(diag.M("wrap-in-struct"))
		case !t.HasMember(member):
			t.AddMember(member)
		case !c.rules.AllowsDeadCases:
			c.errorAt(written.Span(), diag.M("repeated-member", member.Name))
		}
	}
}

// measure works out whether a new struct is Deep, and reports one that contains itself.
// It goes through the fields depth first; enclosing holds the structs on the way to t.
func (p *pass) measure(t *types.Type, unmeasured map[*types.Type]*draft, enclosing map[*types.Type]bool) {
	d := unmeasured[t]
	if d == nil {
		return
	}
	p.poll()
	enclosing[t] = true
	for i, field := range t.Fields {
		if !enclosing[field.Type] {
			p.measure(field.Type, unmeasured, enclosing)
		} else if !d.context.rules.AllowsDeadCases {
			at := d.symbol.Decl.(*ast.StructDecl).Fields[i].Type.Span()
			d.context.errorAt(at, diag.M("struct-contains-itself", field.Type.Name)).Helped(diag.M("refer-through"))
		}
		t.Deep = t.Deep || field.Type.IsReleased()
	}
	delete(enclosing, t)
	delete(unmeasured, t)
}

// spreadFaults makes a type wait, or be broken, if one that it is made of does or is.
func (p *pass) spreadFaults(drafts []*draft) {
	madeOf := map[string][]*draft{}
	var queue []*draft
	for _, d := range drafts {
		for name := range d.symbol.uses {
			madeOf[name] = append(madeOf[name], d)
		}
		if d.failed() {
			queue = append(queue, d)
		}
	}
	for len(queue) > 0 {
		cause := queue[0]
		queue = queue[1:]
		if p.failsUnit(cause) {
			continue // one error is enough
		}
		for _, d := range madeOf[cause.symbol.Name] {
			p.poll()
			if !d.failed() {
				d.inheritFault(&cause.context.report)
				queue = append(queue, d)
			}
		}
	}
}

func (d *draft) inheritFault(cause *report) {
	if len(cause.waits) > 0 {
		d.context.report.addUnknown(cause.unknowns[0], cause.waits...)
		return
	}
	first := cause.list.FirstError()
	d.context.errorAt(d.symbol.Span, first.Message).Help = slices.Clone(first.Help)
}
