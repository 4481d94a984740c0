package types

import "strings"

// A Spelling is how one language writes types. What a language cannot name,
// such as a list in tpj, is written as penta writes it.
type Spelling struct {
	Void, Int, Float, Bool, String string
	// Ref goes before a reference parameter.
	Ref string
	// Func writes a function type from its spelt parts; void tells that it has no result.
	Func func(params []string, result string, void bool) string
}

// Plain is penta's spelling.
var Plain = &Spelling{Void: "void", Int: "int", Float: "float", Bool: "bool", String: "string", Ref: "ref "}

// String returns t as penta spells it.
func (t *Type) String() string { return Plain.Of(t) }

// Of returns t as the language spells it.
func (s *Spelling) Of(t *Type) string {
	switch t.Kind {
	case VoidKind:
		return s.Void
	case IntKind:
		return s.Int
	case FloatKind:
		return s.Float
	case BoolKind:
		return s.Bool
	case StringKind:
		return s.String
	case ListKind:
		return "list<" + s.Of(t.Elem) + ">"
	case MapKind:
		return "map<" + s.Of(t.Key) + ", " + s.Of(t.Elem) + ">"
	case FuncKind:
		return s.function(t)
	case StructKind, VariantKind, PlaceholderKind:
		if t.Outdated {
			return t.Name + " (outdated)"
		}
		return t.Name
	case AnyKind:
		return "any"
	case RecordKind:
		return "intab"
	case RecordItemKind:
		return "param"
	}
	return "?"
}

func (s *Spelling) function(t *Type) string {
	params := make([]string, len(t.Params))
	for i, p := range t.Params {
		params[i] = s.Of(p.Type)
		if p.Ref {
			params[i] = s.Ref + params[i]
		}
	}
	if s.Func != nil {
		return s.Func(params, s.Of(t.Result), t.Result == Void)
	}
	text := "func(" + strings.Join(params, ", ") + ")"
	if t.Result != Void {
		text += ": " + s.Of(t.Result)
	}
	return text
}
