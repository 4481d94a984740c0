package check

import (
	"slices"
	"strings"
	"sync"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file has the signatures of built-ins, and the placeholders that make them generic.

// A builtin is one signature of a function that no program defines.
type builtin struct {
	fn *lib.Func
	// typ parses the signature when it is first needed, which keeps the start of a session short.
	typ func() *types.Type
	// expand, if set, writes out what a call does.
	expand expansion
}

// An expansion returns the code for a call of a built-in, given its converted arguments and its result type.
// For a void built-in that changes a scalar in place, it returns the new value.
type expansion func(c *context, args []ir.Expr, result *types.Type, at source.Span) ir.Expr

func newBuiltin(f *lib.Func, expand expansion) *builtin {
	typ := sync.OnceValue(func() *types.Type {
		t, _ := ParseSignature(f.Signature) // the library's are tested, and the host's have been tried
		return t
	})
	return &builtin{fn: f, typ: typ, expand: expand}
}

// hasFixedParams is false for a built-in whose signature only describes its arguments.
func (b *builtin) hasFixedParams() bool {
	switch b.fn.Form {
	case lib.Variadic, lib.Binding, lib.Sampling:
		return false
	}
	return true
}

func funcsOf(builtins []*builtin) []*lib.Func {
	var funcs []*lib.Func
	for _, b := range builtins {
		funcs = append(funcs, b.fn)
	}
	return funcs
}

// BuiltinsOf returns the functions that a language has without any program.
func BuiltinsOf(language syntax.Language) []*lib.Func { return funcsOf(RulesOf(language).Builtins()) }

// ParseSignature reads a function's header, or a constant's type and name, as penta writes it.
// A name that is neither a basic type nor a placeholder becomes Invalid.
func ParseSignature(signature string) (*types.Type, diag.List) {
	if !strings.Contains(signature, "(") { // a constant is read as a function without parameters
		signature += "()"
	}
	parsed := syntax.Parse(&source.File{Text: signature + " {}"}, signatureLanguage, syntax.Inline)
	if parsed.Program == nil {
		return nil, parsed.Diagnostics
	}
	decl, ok := parsed.Program.Stmts[0].(*ast.FuncDecl)
	if !ok {
		return nil, diag.List{{Message: diag.M("expected-type")}}
	}
	c := detachedContext(signatureRules)
	c.placeholders = placeholders
	c.delayed = new([]func()) // never run: a key may be a placeholder
	return c.funcHeader(decl).Type, nil
}

// bounds lists the placeholders of signatures, each with the test that its type must pass, if there is one.
var bounds = map[string]func(*types.Type) bool{
	"T": nil,
	"U": nil,
	"K": nil,
	"V": nil,
	"N": func(t *types.Type) bool { return t == types.Int || t == types.Float },
	"O": (*types.Type).IsOrdered,
	"E": (*types.Type).IsComparable,
}

var placeholders = func() map[string]*types.Type {
	all := map[string]*types.Type{}
	for name := range bounds {
		all[name] = &types.Type{Kind: types.PlaceholderKind, Name: name}
	}
	return all
}()

// bindings says what the placeholders of a signature stand for.
type bindings map[*types.Type]*types.Type

// substitute returns a pattern with its known placeholders replaced.
func (b bindings) substitute(pattern *types.Type) *types.Type {
	switch pattern.Kind {
	case types.PlaceholderKind:
		if t := b[pattern]; t != nil {
			return t
		}
	case types.ListKind:
		return types.ListOf(b.substitute(pattern.Elem))
	case types.MapKind:
		return types.MapOf(b.substitute(pattern.Key), b.substitute(pattern.Elem))
	case types.FuncKind:
		params := slices.Clone(pattern.Params)
		for i := range params {
			params[i].Type = b.substitute(params[i].Type)
		}
		return types.FuncOf(params, b.substitute(pattern.Result))
	}
	return pattern
}

// infer binds the placeholders of a pattern that are still free to the matching parts of t.
func (b bindings) infer(pattern, t *types.Type) {
	if pattern.Kind == types.PlaceholderKind {
		b.bind(pattern, t)
		return
	}
	if pattern.Kind != t.Kind {
		return
	}
	switch pattern.Kind {
	case types.ListKind:
		b.infer(pattern.Elem, t.Elem)
	case types.MapKind:
		b.infer(pattern.Key, t.Key)
		b.infer(pattern.Elem, t.Elem)
	case types.FuncKind:
		// Its parameters follow from the arguments before it.
		b.infer(pattern.Result, t.Result)
	}
}

// bind lets a placeholder stand for t, if it is free and t is a known type within its bound.
func (b bindings) bind(placeholder, t *types.Type) {
	if b[placeholder] != nil || t == types.Void || hasHole(t) {
		return
	}
	if admits := bounds[placeholder.Name]; admits == nil || admits(t) {
		b[placeholder] = t
	}
}
