package check

import (
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// An Object is something that a name can mean, as an [Info] describes it.
// Unlike a [Symbol], it does not change with the session. Two names mean the same if their Objects are one.
type Object struct {
	Name     string
	Kind     ObjectKind
	Language syntax.Language
	// Span is the name in its declaration. It is zero for a built-in and an attribute.
	Span source.Span
	// Decl is the statement that declares it, if there is one.
	Decl ast.Stmt
	// Type is the type that it has or, for a struct or a variant, is. For a built-in it is that of
	// the first overload. It is nil for an aspect, an attribute, and a built-in that takes any arguments.
	Type *types.Type
	// Constant marks a variable or a built-in value that cannot be assigned.
	Constant bool
	// Unusable marks a definition whose header is faulty, or waits for a name.
	Unusable bool

	builtins []*builtin
}

// An ObjectKind is the sort of thing that an Object is.
type ObjectKind uint8

// The kinds of Object.
const (
	VariableObject ObjectKind = iota // also a parameter, and a function inside another
	FunctionObject
	StructObject
	VariantObject
	AspectObject
	BuiltinObject
	FieldObject
	AttributeObject // of a function, an aspect or a call record
)

// Overloads returns the signatures of a built-in, with their help.
func (o *Object) Overloads() []*lib.Func { return funcsOf(o.builtins) }

// describe fills in what is known of a symbol only once it has been checked.
func (o *Object) describe(s *Symbol) {
	o.Unusable = s.unusable
	switch {
	case s.Var != nil:
		o.Kind = VariableObject
		o.Type = s.Var.Type
		o.Constant = s.Var.Constant
	case s.Slot != nil:
		o.Kind = FunctionObject
		o.Type = s.Slot.Func.Type
	case s.Type != nil && s.Type.Kind == types.StructKind:
		o.Kind = StructObject
		o.Type = s.Type
	case s.Type != nil:
		o.Kind = VariantObject
		o.Type = s.Type
	case s.Aspect != nil:
		o.Kind = AspectObject
	default:
		o.Kind = BuiltinObject
		o.builtins = s.builtins
		first := s.builtins[0]
		o.Constant = first.fn.Form == lib.Constant
		if o.Constant {
			o.Type = first.typ().Result
		} else if first.hasFixedParams() {
			o.Type = first.typ()
		}
	}
}

// A Selection tells what can stand after the point of `x.name`.
type Selection struct {
	// If x is a value, these are set.
	receiver ir.Expr
	rules    *Rules
	info     *Info
	// If x names a function, an aspect or the call that fired one, this is.
	attributes []string
}

// Members returns the attributes and fields of x.
func (s *Selection) Members() []*Object {
	attributes := s.attributes
	if s.receiver != nil {
		attributes = recordAttributeNames(s.receiver.Type())
	}
	var members []*Object
	for _, name := range attributes {
		members = append(members, &Object{Name: name, Kind: AttributeObject})
	}
	if s.receiver != nil {
		t := s.receiver.Type()
		for i := range t.Fields {
			members = append(members, s.info.fieldOf(t, i))
		}
	}
	return members
}

// IsMethod reports whether `x.f(…)` could call the object, with x as its first argument.
func (s *Selection) IsMethod(f *Object) bool {
	if s.receiver == nil || isInvalid(s.receiver) {
		return false
	}
	switch f.Kind {
	case BuiltinObject:
		return slices.ContainsFunc(f.builtins, s.fitsBuiltin)
	case VariableObject, FunctionObject:
		return s.rules.MethodCalls && s.fitsFirstParam(f.Type)
	}
	return false
}

func (s *Selection) fitsBuiltin(b *builtin) bool {
	switch b.fn.Form {
	case lib.Binding, lib.Sampling:
		return s.receiver.Type().Kind == types.FuncKind
	case lib.Variadic:
		return false // it would be offered after every point
	}
	return s.fitsFirstParam(b.typ())
}

func (s *Selection) fitsFirstParam(f *types.Type) bool {
	if f.Kind != types.FuncKind || len(f.Params) == 0 {
		return false
	}
	param := f.Params[0].Type
	known := bindings{}
	known.infer(param, s.receiver.Type())
	_, fits := detachedContext(s.rules).coerce(s.receiver, known.substitute(param), s.receiver.Span())
	return fits
}
