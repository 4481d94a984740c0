package check

import (
	"maps"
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

// A builtin is one signature of a function that no program defines.
type builtin struct {
	*lib.Func
	typ func() *types.Type
	// expand, if set, writes out what a call does, given the converted arguments.
	expand expansion
}

type expansion func(c *context, args []ir.Expr, result *types.Type, at source.Span) ir.Expr

func newBuiltin(f *lib.Func, expand expansion) *builtin {
	return &builtin{Func: f, expand: expand, typ: sync.OnceValue(func() *types.Type {
		t, _ := ParseSignature(f.Signature)
		return t
	})}
}

// ParseSignature reads a function's header, or a constant's type and name, as penta writes it.
// Other names than the basic types become placeholders.
func ParseSignature(signature string) (*types.Type, diag.List) {
	if !strings.Contains(signature, "(") {
		signature += "()"
	}
	parsed := syntax.Parse(&source.File{Text: signature + " {}"}, syntax.Penta, syntax.Inline)
	if parsed.Program == nil {
		return nil, parsed.Diagnostics
	}
	decl, ok := parsed.Program.Stmts[0].(*ast.FuncDecl)
	if !ok {
		return nil, diag.List{{Message: diag.M("expected-type")}}
	}
	c := &context{report: new(report), rules: &Rules{Params: pentaParams}, later: new([]func())}
	return c.header(decl).Type, nil
}

var placeholders = func() map[string]*types.Type {
	all := map[string]*types.Type{}
	for _, name := range strings.Fields("T U K V N O E") {
		all[name] = &types.Type{Kind: types.PlaceholderKind, Name: name}
	}
	return all
}()

func placeholder(name string) *types.Type {
	if t := placeholders[name]; t != nil {
		return t
	}
	return types.Invalid
}

// Define adds a function that all languages see, outside the program's own names.
func (c *Checker) Define(f *lib.Func) {
	c.host[f.Name()] = &Symbol{Name: f.Name(), builtins: []*builtin{newBuiltin(f, nil)}}
}

// BuiltinsOf returns the functions that a language has without any program.
func BuiltinsOf(language syntax.Language) (funcs []*lib.Func) {
	for _, b := range RulesOf(language).Builtins() {
		funcs = append(funcs, b.Func)
	}
	return funcs
}

// bindings says what the placeholders of a signature stand for.
type bindings map[*types.Type]*types.Type

// fill returns a pattern with its known placeholders replaced.
func (b bindings) fill(pattern *types.Type) *types.Type {
	switch pattern.Kind {
	case types.PlaceholderKind:
		if t := b[pattern]; t != nil {
			return t
		}
	case types.ListKind:
		return types.ListOf(b.fill(pattern.Elem))
	case types.MapKind:
		return types.MapOf(b.fill(pattern.Key), b.fill(pattern.Elem))
	case types.FuncKind:
		params := slices.Clone(pattern.Params)
		for i := range params {
			params[i].Type = b.fill(params[i].Type)
		}
		return types.FuncOf(params, b.fill(pattern.Result))
	}
	return pattern
}

// learn binds the placeholders of a pattern that are still free to the matching parts of t.
func (b bindings) learn(pattern, t *types.Type) {
	switch {
	case pattern.Kind == types.PlaceholderKind:
		admits := map[string]func() bool{
			"N": func() bool { return t == types.Int || t == types.Float }, "O": t.IsOrdered, "E": t.IsComparable,
		}[pattern.Name]
		if b[pattern] == nil && t != types.Void && !hasHole(t) && (admits == nil || admits()) {
			b[pattern] = t
		}
	case pattern.Kind != t.Kind:
	case pattern.Kind == types.FuncKind:
		b.learn(pattern.Result, t.Result)
	case pattern.Kind == types.MapKind:
		b.learn(pattern.Key, t.Key)
		fallthrough
	case pattern.Kind == types.ListKind:
		b.learn(pattern.Elem, t.Elem)
	}
}

// An overload is a signature that the arguments so far have fitted.
type overload struct {
	*builtin
	bindings
}

func (o overload) param(i int) *types.Type { return o.fill(o.typ().Params[i].Type) }

func (c *context) callBuiltin(symbol *Symbol, s site) ir.Expr {
	switch first := symbol.builtins[0]; first.Form {
	case lib.Constant:
		c.errorAt(s.at, diag.M("not-callable", s.name))
		return c.skip(s.args, s.at)
	case lib.Variadic:
		call := c.native(first.Func, types.Void, s.at)
		for _, e := range s.args {
			call.Args = append(call.Args, c.value(e))
		}
		return call
	case lib.Binding, lib.Sampling:
		if count := len(s.args); (count == 0 || first.Form == lib.Sampling) && !c.hasArity(s, 1, signatureHelp(first)) {
			return c.skip(s.args, s.at)
		} else if first.Form == lib.Sampling {
			return c.sample(c.functionValue(s.args[0]), s.at)
		}
		return c.bind(c.functionValue(s.args[0]), s.args[1:], s.at, s.operator)
	}
	chosen, args, ok := c.choose(symbol, s)
	if !ok {
		return invalid(s.at)
	}
	return c.callChosen(chosen, args, s)
}

func signatureHelp(b *builtin) diag.Message { return diag.M("signature-is", b.Signature) }

// choose checks the arguments in turn, and keeps the signatures that each fits. The first one left wins.
func (c *context) choose(symbol *Symbol, s site) (chosen overload, args []ast.Expr, ok bool) {
	var open []overload
	for _, b := range symbol.builtins {
		if len(b.typ().Params) == len(s.args) {
			open = append(open, overload{b, c.expected(b, s)})
		}
	}
	if first := symbol.builtins[0]; open == nil {
		c.hasArity(s, len(first.typ().Params), c.describeBuiltin(first))
		c.skip(s.args, s.at)
		return chosen, nil, false
	}
	for i, e := range s.args {
		hint, before := hole, open
		if len(open) == 1 {
			hint = open[0].param(i)
		}
		x := c.loose(e, hint)
		open = slices.DeleteFunc(slices.Clone(open), func(o overload) bool {
			o.learn(o.typ().Params[i].Type, x.Type())
			_, fits := c.fitWritten(x, e, o.param(i))
			return !fits
		})
		if len(open) == 0 {
			c.refuse(before, i, done{written(e), x}, s)
			c.skip(s.args[i+1:], s.at)
			return chosen, nil, false
		}
		args = append(args, done{written(e), x})
	}
	return open[0], args, true
}

func (c *context) describeBuiltin(b *builtin) diag.Message {
	if c.rules.Collections || !c.rules.FunctionValues {
		return signatureHelp(b)
	}
	return diag.M("its-type-is", c.spell(b.typ()))
}

// expected returns what the wanted type of a call says of its placeholders, where an argument cannot say it.
func (c *context) expected(b *builtin, s site) bindings {
	known := bindings{}
	if s.want == nil || s.want == types.Invalid || len(s.args) < 2 {
		return known
	}
	kind, isOpen := openLiteral(s.args[1])
	switch {
	case b.Form == lib.Filling:
	case b.Form == lib.Mapping && isOpen:
	// A fold has the type of its start. A type of another kind, such as that of a cast, is not the start's.
	case b.Form == lib.Folding && isOpen && kind == s.want.Kind:
	default:
		return known
	}
	known.learn(b.typ().Result, s.want)
	return known
}

// openLiteral returns the kind of a literal that takes a part of its type from its use, if e is one.
func openLiteral(e ast.Expr) (kind types.Kind, ok bool) {
	switch e := unparen(e).(type) {
	case *ast.FuncLit:
		return types.FuncKind, e.Value != nil && e.Result == nil
	case *ast.ListLit:
		return types.ListKind, true
	case *ast.MapLit:
		return types.MapKind, true
	}
	return types.InvalidKind, false
}

// refuse reports an argument that fits none of the signatures.
func (c *context) refuse(open []overload, i int, arg done, s site) {
	if isInvalid(arg.x) || hasHole(open[0].param(i)) && isInvalid(c.whole(arg.x)) {
		return
	}
	d := c.mismatch(arg.x.Type(), open[0].param(i), arg, c.argumentBlame(s.operator))
	wanted := map[string]bool{}
	for _, o := range open {
		if wanted[c.spell(o.param(i))] = true; c.rules.Collections {
			d.Helped(signatureHelp(o.builtin))
		}
	}
	d.Message.Args[0] = strings.Join(slices.Sorted(maps.Keys(wanted)), " | ")
	d.Label.Args[0] = d.Message.Args[0]
}

func (c *context) callChosen(o overload, written []ast.Expr, s site) ir.Expr {
	call := c.native(o.Func, o.fill(o.typ().Result), s.at)
	for i, e := range written {
		if !o.typ().Params[i].Ref {
			call.Args = append(call.Args, c.convert(e, o.param(i), c.argumentBlame(s.operator)))
			continue
		}
		arg := c.refArgument(e, o.param(i), c.rules, s.operator)
		call.Args, call.Changes = append(call.Args, arg.X), arg.IsPlace
	}
	if slices.ContainsFunc(call.Args, func(x ir.Expr) bool { return isInvalid(c.whole(x)) }) {
		return invalid(s.at)
	}
	if expand := expansions[o.Form]; expand != nil {
		return expand(c, call.Args, call.T, s.at)
	}
	if o.expand == nil {
		return c.entering(call, false)
	}
	x := o.expand(c, call.Args, call.T, s.at)
	if call.T != types.Void || x.Type() == types.Void {
		return x
	}
	// It changes a scalar in place, and x is the new value.
	var store ir.Stmt = &ir.Eval{X: x}
	if call.Changes {
		store = &ir.Assign{Place: call.Args[0], Value: x}
	}
	return &ir.Seq{Typed: call.Typed, Stmts: []ir.Stmt{store}}
}

// builtinValue wraps a built-in in a closure, whose parameters are the wanted ones or else its own.
func (c *context) builtinValue(symbol *Symbol, name *ast.Ident, want *types.Type) ir.Expr {
	first := symbol.builtins[0]
	// Signatures with more parameters only add options, as readFile's encoding does, so the first one stands for all.
	hasRival := slices.ContainsFunc(symbol.builtins[1:], func(b *builtin) bool {
		return len(b.typ().Params) <= len(first.typ().Params)
	})
	isPlain := !hasRival && first.Form != lib.Variadic && first.Form != lib.Binding && first.Form != lib.Sampling &&
		!slices.ContainsFunc(first.typ().Params, func(p types.Param) bool { return hasHole(p.Type) })
	switch {
	case want == types.Invalid:
		return invalid(name.At)
	case want != nil && want.Kind == types.FuncKind && c.rules.Collections:
	case isPlain && (want != nil || !c.rules.Collections):
		want = first.typ()
	case c.rules.Collections:
		return c.wrong(name.At, diag.M("builtin-needs-type", name.Name), signatureHelp(first))
	default:
		return c.wrong(name.At, diag.M("function-is-no-value", name.Name))
	}
	return c.adapter(want.Params, want.Result, name.At, func(f *ir.Func, args []ast.Expr) {
		call := c.callBuiltin(symbol, site{name: name.Name, args: args, at: name.At, operator: name.At})
		c.giveValue(f, checked(call, name.At))
	})
}
