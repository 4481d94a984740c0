package check

import (
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
)

// A Candidate is a name that could stand at the cursor.
type Candidate struct {
	Name string
	// Type is the name's type, or the kind of thing that it is. Signatures has the ways to call it.
	Type       string
	Signatures []string
}

func (c *context) offerNames() { c.offer(func(*Symbol) bool { return true }) }

// offer makes candidates of the names in scope that pass the test.
func (c *context) offer(test func(*Symbol) bool) {
	seen := map[string]bool{syntax.Cursor: true}
	for s := range c.allNames {
		// While signatures are worked out, later functions have no type yet.
		isReady := s.Var != nil || s.Slot != nil || s.Type != nil || s.Aspect != nil || s.builtins != nil
		if !seen[s.Name] && isReady && !s.unusable && test(s) {
			seen[s.Name] = true
			c.result.Candidates = append(c.result.Candidates, c.candidate(s))
		}
	}
}

// offerMembers offers the fields of x, and the functions that could take it first.
func (c *context) offerMembers(x ir.Expr) {
	t := x.Type()
	for _, name := range memberNames(t) {
		candidate := Candidate{Name: name}
		if i := t.FieldIndex(name); i >= 0 {
			candidate = c.typed(name, t.Fields[i].Type)
		}
		c.result.Candidates = append(c.result.Candidates, candidate)
	}
	takes := func(f *types.Type) bool {
		if f.Kind != types.FuncKind || len(f.Params) == 0 {
			return false
		}
		known := bindings{}
		known.learn(f.Params[0].Type, t)
		_, fits := c.fit(x, known.fill(f.Params[0].Type), x.Span())
		return fits
	}
	c.offer(func(s *Symbol) bool {
		for _, b := range s.builtins {
			if b.Form == lib.Binding || b.Form == lib.Sampling {
				return t.Kind == types.FuncKind
			} else if b.Form != lib.Variadic && takes(b.typ()) {
				return true
			}
		}
		return c.rules.Collections && (s.Var != nil && takes(s.Var.Type) || s.Slot != nil && takes(s.Slot.Func.Type))
	})
}

func (c *context) typed(name string, t *types.Type) Candidate {
	candidate := Candidate{Name: name, Type: c.spell(t)}
	if t.Kind == types.FuncKind {
		candidate.Signatures = []string{name + " : " + candidate.Type}
	}
	return candidate
}

func (c *context) candidate(s *Symbol) Candidate {
	switch {
	case s.Var != nil:
		return c.typed(s.Name, s.Var.Type)
	case s.Slot != nil:
		candidate := c.typed(s.Name, s.Slot.Func.Type)
		if decl := s.Decl.(*ast.FuncDecl); s.Language == c.language {
			header := decl.At.File.Text[decl.At.Start:decl.Body.Span().Start]
			candidate.Signatures[0] = oneLine(header, s.Language)
		}
		return candidate
	case s.Aspect != nil:
		return Candidate{Name: s.Name, Type: "aspect"}
	case s.Type != nil && s.Type.Kind == types.VariantKind:
		return Candidate{Name: s.Name, Type: "variant"}
	case s.Type != nil:
		var fields []string
		for _, field := range s.Type.Fields {
			fields = append(fields, c.spell(field.Type)+" "+field.Name)
		}
		return Candidate{Name: s.Name, Type: "struct", Signatures: []string{s.Name + "(" + strings.Join(fields, ", ") + ")"}}
	}
	first := s.builtins[0]
	candidate := Candidate{Name: s.Name, Type: "func(…)"}
	switch first.Form {
	case lib.Constant:
		return c.typed(s.Name, first.typ().Result)
	case lib.Variadic, lib.Binding, lib.Sampling:
	default:
		candidate.Type = c.spell(first.typ())
	}
	for _, b := range s.builtins {
		candidate.Signatures = append(candidate.Signatures, b.Signature)
	}
	return candidate
}

// oneLine returns source text without its comments, and with one space wherever there was a gap.
func oneLine(text string, language syntax.Language) string {
	var line strings.Builder
	end := 0
	for token := range syntax.Tokens(text, language) {
		if token.Kind == syntax.Comment {
			continue
		}
		if token.Start > end && line.Len() > 0 {
			line.WriteByte(' ')
		}
		line.WriteString(text[token.Start:token.End])
		end = token.End
	}
	return line.String()
}
