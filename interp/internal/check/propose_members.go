package check

import (
	"regexp"
	"slices"
	"strings"

	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// This file proposes repairs for the parts of things: fields, attributes, elements and the arms of a match.

// attributeSynonyms lists, for attributes of aspects and call records, the words that people guess.
var attributeSynonyms = map[string][]string{
	"name":       {"funcname", "functionname", "id"},
	"intab":      {"args", "argv", "arg", "params", "param", "parameters", "inputs", "input"},
	"retval":     {"result", "ret", "returned", "returns", "value", "output", "outtab", "res"},
	"returnType": {"type", "resulttype", "rettype"},
	"callCount":  {"count", "calls", "counter", "times", "numcalls"},
	"count":      {"length", "len", "size"},
	"value":      {"val"},
	"enabled":    {"active", "on", "isenabled"},
}

// mendNoMember is for a field or an attribute that is not among the known ones.
// The type is nil for `func` and its like.
func (c *context) mendNoMember(d *diag.Diagnostic, e *ast.Selector, t *types.Type, known []string) {
	who := stranger{name: "." + e.Name.Name, of: t}
	c.noteStranger(who, sighting{node: e.Name, usage: asMember, fault: d})
	c.proposeLater(d, func(m *mender) {
		uses, _ := m.sightings(who)
		name := e.Name.Name
		m.proposeHabits(uses)
		hasAttributes := t == nil || recordAttributes[t] != nil
		for _, attribute := range known {
			if hasAttributes && slices.Contains(attributeSynonyms[attribute], plainWord(name)) {
				m.suggest(diag.Likely, diag.M("did-you-mean", attribute), replaceAll(uses, attribute)...)
			}
		}
		for _, g := range guesses(name, known) {
			if !hasAttributes && len(uses) > 1 && g.confidence > diag.Possible {
				declared := t.Fields[t.FieldIndex(g.name)].Span
				message := diag.M("misspelt-declaration", g.name, name).About(declared)
				m.suggest(g.confidence, message, replace(declared, name))
			}
			m.suggest(g.confidence, diag.M("did-you-mean", g.name), replaceAll(uses, g.name)...)
		}
		if hasAttributes {
			m.proposeOtherSubject(e, t)
		} else {
			m.proposeMethodOrKey(e, t, uses)
		}
		if len(known) > 0 && len(d.Help) == 0 {
			m.advise(diag.M("it-has", shortened(strings.Join(known, ", "))))
		}
	})
}

// proposeOtherSubject is for an attribute that something else has.
func (m *mender) proposeOtherSubject(e *ast.Selector, t *types.Type) {
	store, isStore := m.parentOf(e).(*ast.Assign)
	switch {
	case t != nil:
	case e.Name.Name == "callCount":
		m.rewrite(diag.Likely, diag.M("write-instead"), e, "func.callCount")
	case isStore && strings.HasPrefix(e.Name.Name, "disable") && textOf(store.Value) == m.truth(true):
		code := m.say.assign(textOf(e.X)+".enabled", m.truth(false))
		m.suggest(diag.Likely, diag.M("write-instead", code), replace(m.withoutEnd(store), code))
	}
}

// proposeMethodOrKey takes a field for a call without its parentheses, or for the key of a map.
func (m *mender) proposeMethodOrKey(e *ast.Selector, t *types.Type, uses []sighting) {
	name := e.Name.Name
	// The field is not the variant's or the list's, but that of the variable which an arm or a loop binds.
	if t.Kind == types.VariantKind || t.IsCollection() {
		holders, confidence := m.holdersOf(name)
		for _, s := range holders {
			if s.Decl == nil {
				m.rewrite(confidence, diag.M("write-field", name), e, s.Name+"."+name)
			}
		}
	}
	if !m.rules.MethodCalls {
		return
	}
	if s := m.lookup(name, (*Symbol).mayBeCalled); s != nil && s.Type == nil && s.mayBeCalled() {
		m.suggest(diag.Likely, diag.M("call-it", "."+name+"()"), replaceAll(uses, name+"()")...)
		return
	}
	if t.Kind == types.MapKind && t.Key == types.String {
		var edits []diag.Edit
		for _, use := range uses {
			point := use.node.Span()
			point.Start--
			edits = append(edits, replace(point, `["`+name+`"]`))
		}
		m.suggest(diag.Possible, diag.M("index-with-brackets", textOf(e.X)+`["`+name+`"]`), edits...)
	}
}

// mendNotIndexed is for brackets after a value that has no elements.
func (c *context) mendNotIndexed(d *diag.Diagnostic, e *ast.Index, t *types.Type) {
	c.proposeLater(d, func(m *mender) {
		key, isText := e.Index.(*ast.StringLit)
		switch {
		case t.Kind == types.FuncKind:
			m.rewrite(diag.Likely, diag.M("call-with-parentheses"), e, m.say.call(textOf(e.X), textOf(e.Index)))
		case t.Kind == types.StructKind && isText:
			m.rewrite(diag.Likely, diag.M("write-instead"), e, textOf(e.X)+"."+key.Value)
		}
	})
}

// mendNotIterable is for a loop over a value that has no elements.
func (c *context) mendNotIterable(d *diag.Diagnostic, e ast.Expr, t *types.Type) {
	c.proposeLater(d, func(m *mender) {
		switch {
		case t == types.Int && m.say.Count != "":
			m.rewrite(diag.Likely, diag.M("write-instead"), e, fill(m.say.Count, textOf(e), ""))
		case t == types.Int:
			m.advise(diag.M("count-with-while"))
		case t.Kind == types.FuncKind:
			m.proposeCall(e, t)
		}
	})
}

// mendEarlyResult makes an aspect that reads the result fire when there is one.
func (c *context) mendEarlyResult(d *diag.Diagnostic) {
	c.proposeLater(d, func(m *mender) {
		decl, ok := innermost[*ast.AspectDecl](m.pathTo(d.Span))
		if !ok {
			return
		}
		header := upTo(decl.Name.At, decl.Pattern.At)
		header.Start = decl.Name.At.End
		for _, event := range slices.Concat(m.wordsIn(header, "start"), m.wordsIn(header, "call")) {
			m.suggest(diag.Likely, diag.M("fire-at-end", event.Text()), replace(event, "end"))
		}
	})
}

// mendFiredCall takes `func`, in a function, for that function.
func (c *context) mendFiredCall(d *diag.Diagnostic, word *ast.Ident) {
	c.proposeLater(d, func(m *mender) {
		if decl := m.enclosingDecl(); decl != nil {
			m.rewrite(diag.Likely, diag.M("name-the-function"), word, decl.Name.Name)
		}
	})
}

// mendPattern takes a faulty regular expression for a pattern with wildcards.
func (c *context) mendPattern(d *diag.Diagnostic, pattern *ast.StringLit) {
	c.proposeLater(d, func(m *mender) {
		expression := strings.NewReplacer("*", ".*", "?", ".").Replace(textOf(pattern))
		if _, err := regexp.Compile(expression); err == nil {
			m.rewrite(diag.Likely, diag.M("wildcard-in-pattern"), pattern, expression)
		}
	})
}

// mendLateArm moves the default of a match to its end.
func (c *context) mendLateArm(d *diag.Diagnostic, s *ast.Match) {
	c.proposeLater(d, func(m *mender) {
		early := s.Arms[slices.IndexFunc(s.Arms, func(arm *ast.Arm) bool { return arm.Type == nil })]
		last := s.Arms[len(s.Arms)-1]
		if last.Type != nil {
			m.suggest(diag.Likely, diag.M("move-default"), swap(early, last)...)
		}
	})
}

// mendArmType takes an arm that is repeated, or is for no member, for that of a member which has none.
func (c *context) mendArmType(d *diag.Diagnostic, name *ast.Ident, variant *types.Type) {
	c.proposeLater(d, func(m *mender) {
		s, ok := innermost[*ast.Match](m.pathTo(name.At))
		if !ok {
			return
		}
		covered := map[string]bool{}
		for _, arm := range s.Arms {
			if arm.Type != nil {
				covered[arm.Type.Name] = true
			}
		}
		lacking := slices.DeleteFunc(slices.Clone(variant.Members), func(t *types.Type) bool { return covered[t.Name] })
		if len(lacking) == 1 {
			m.rewrite(diag.Possible, diag.M("did-you-mean"), name, lacking[0].Name)
		}
	})
}
