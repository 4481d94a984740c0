package check

import (
	"slices"

	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

var basicTypes = [...]*types.Type{ast.Void: types.Void, ast.Int: types.Int, ast.Float: types.Float, ast.Bool: types.Bool, ast.String: types.String}

// typeOf resolves a type as written. If any part is faulty, the whole is Invalid.
func (c *context) typeOf(written ast.Type) *types.Type {
	switch t := written.(type) {
	case *ast.BasicType:
		return basicTypes[t.Kind]
	case *ast.NamedType:
		return c.namedType(t)
	case *ast.ListType:
		if elem := c.typeOf(t.Elem); elem != types.Invalid {
			return types.ListOf(elem)
		}
	case *ast.MapType:
		if key, elem := c.typeOf(t.Key), c.typeOf(t.Elem); key != types.Invalid && elem != types.Invalid {
			c.needKey(key, t.Key.Span())
			return types.MapOf(key, elem)
		}
	case *ast.FuncType:
		params := make([]types.Param, len(t.Params))
		for i, param := range t.Params {
			params[i] = types.Param{Type: c.typeOf(param.Type), Ref: param.Passing == ast.Mutable}
		}
		if f := types.FuncOf(params, c.typeOf(t.Result)); isSound(f) {
			return f
		}
	default:
		return types.Void
	}
	return types.Invalid
}

// isSound reports whether no parameter and not the result of a function type is faulty.
func isSound(f *types.Type) bool {
	return f.Result != types.Invalid && !slices.ContainsFunc(f.Params, func(p types.Param) bool { return p.Type == types.Invalid })
}

func (c *context) namedType(t *ast.NamedType) *types.Type {
	if c.pass == nil { // in a signature of the library
		return placeholder(t.Name)
	}
	var suits func(*Symbol) bool
	if c.rules.SeparateVariables {
		suits = notVariable
	}
	s := c.resolve(&ast.Ident{Extent: t.Extent, Name: t.Name}, suits, unknownType)
	if s == nil {
		return types.Invalid
	}
	if s.Type == nil {
		c.errorAt(t.At, unknownType(t.Name)).Labelled(diag.M("not-a-type", t.Name))
		return types.Invalid
	}
	return s.Type
}

func (c *context) needKey(key *types.Type, at source.Span) {
	check := func() {
		if key.Kind != types.PlaceholderKind && !key.IsKey() {
			c.errorAt(at, diag.M("bad-key-type", c.spell(key)))
		}
	}
	if c.later != nil {
		*c.later = append(*c.later, check)
	} else {
		check()
	}
}

// resolveTypes makes new types for structs and variants that may refer to one another.
func (p *pass) resolveTypes(group []*Symbol) {
	drafts := make([]*draft, len(group))
	open := map[*types.Type]*draft{}
	for i, s := range group {
		if drafts[i] = p.begin(s); s.Type != nil {
			journal.Set(p.journal, &s.Type.Outdated, true)
		}
		s.Type, s.unusable = &types.Type{Kind: types.VariantKind, Name: s.Name, ID: p.tick()}, false
		if _, isStruct := s.Decl.(*ast.StructDecl); isStruct {
			s.Type.Kind = types.StructKind
		}
		open[s.Type] = drafts[i]
	}
	var later []func()
	for _, d := range drafts {
		d.later = &later
		switch decl := d.owner.Decl.(type) {
		case *ast.StructDecl:
			d.fields(d.owner.Type, decl)
		case *ast.VariantDecl:
			d.members(d.owner.Type, decl)
		}
	}
	for _, d := range drafts {
		measure(d.owner.Type, open, map[*types.Type]bool{})
	}
	for _, check := range later {
		p.poll()
		check()
	}
	if p.Live {
		p.spreadFaults(drafts)
	}
	for _, d := range drafts {
		d.owner.unusable = d.failed()
		d.settle()
	}
}

func (d *draft) fields(t *types.Type, decl *ast.StructDecl) {
	seen := map[string]*ast.Ident{}
	for _, field := range decl.Fields {
		d.poll()
		if first := seen[field.Name.Name]; first != nil {
			d.errorAt(field.Name.At, diag.M("repeated-field", first.Name)).Helped(diag.M("declared-at", first.Name).About(first.At))
		}
		seen[field.Name.Name] = field.Name
		t.AddField(types.Field{Name: field.Name.Name, Type: d.typeOf(field.Type), Span: field.Name.At})
	}
}

func (d *draft) members(t *types.Type, decl *ast.VariantDecl) {
	for _, written := range decl.Members {
		d.poll()
		switch member := d.typeOf(written); {
		case member == types.Invalid:
		case member.Kind != types.StructKind:
			d.errorAt(written.Span(), diag.M("member-not-struct", d.spell(member))).Helped(diag.M("wrap-in-struct"))
		case !t.HasMember(member):
			t.AddMember(member)
		case !d.rules.AllowsDeadCases:
			d.errorAt(written.Span(), diag.M("repeated-member", member.Name))
		}
	}
}

// measure works out whether a new struct is Deep, and finds one that contains itself.
func measure(t *types.Type, open map[*types.Type]*draft, within map[*types.Type]bool) {
	d := open[t]
	if d == nil {
		return
	}
	d.poll()
	within[t] = true
	for i, field := range t.Fields {
		if !within[field.Type] {
			measure(field.Type, open, within)
		} else if !d.rules.AllowsDeadCases {
			at := d.owner.Decl.(*ast.StructDecl).Fields[i].Type.Span()
			d.errorAt(at, diag.M("struct-contains-itself", field.Type.Name)).Helped(diag.M("refer-through"))
		}
		t.Deep = t.Deep || field.Type.IsReleased()
	}
	delete(within, t)
	delete(open, t)
}

// spreadFaults makes a type wait if one that it is made of does.
func (p *pass) spreadFaults(drafts []*draft) {
	madeOf := map[string][]*draft{}
	for _, d := range drafts {
		for name := range d.owner.uses {
			madeOf[name] = append(madeOf[name], d)
		}
	}
	faulty := slices.DeleteFunc(slices.Clone(drafts), func(d *draft) bool { return !d.failed() })
	for i := 0; i < len(faulty); i++ {
		cause := faulty[i]
		if cause.isOwn && (!cause.Entry || cause.list.Failed()) {
			continue // the unit fails anyway
		}
		for _, d := range madeOf[cause.owner.Name] {
			p.poll()
			if d.failed() {
				continue
			}
			if faulty = append(faulty, d); len(cause.waits) > 0 {
				d.missing(cause.unknowns[0], cause.waits...)
			} else {
				first := cause.list.FirstError()
				d.errorAt(d.owner.Span, first.Message).Help = slices.Clone(first.Help)
			}
		}
	}
}
