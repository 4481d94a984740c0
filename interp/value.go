package interp

import (
	"context"
	"strings"

	"penta/interp/internal/check"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax"
	"penta/syntax/diag"
)

// A Value is the value of an entry, or an argument or result of a function in Go.
type Value struct {
	t        *types.Type
	scalar   value.Value
	text     string
	typeName string
}

// Int returns an int value.
func Int(n int64) Value { return scalarValue(value.Int(n), types.Int) }

// Float returns a float value.
func Float(x float64) Value { return scalarValue(value.Float(x), types.Float) }

// Bool returns a bool value.
func Bool(b bool) Value { return scalarValue(value.Bool(b), types.Bool) }

// Text returns a string value.
func Text(s string) Value {
	return scalarValue(value.Str(strings.ToValidUTF8(s, "\uFFFD")), types.String)
}

func scalarValue(v value.Value, t *types.Type) Value {
	return Value{t: t, scalar: v, typeName: t.String()}
}

func (v Value) as(t *types.Type) value.Value {
	if v.t != t {
		return value.Value{}
	}
	return v.scalar
}

// Int returns an int, or 0 if the value is none.
func (v Value) Int() int64 { return v.as(types.Int).Int() }

// Float returns a float, or 0 if the value is none.
func (v Value) Float() float64 { return v.as(types.Float).Float() }

// Bool returns a bool, or false if the value is none.
func (v Value) Bool() bool { return v.as(types.Bool).Bool() }

// Text returns the content of a string, or "" if the value is none.
func (v Value) Text() string { return v.as(types.String).Str() }

// Type returns the type, as the session's language spelt it.
func (v Value) Type() string { return v.typeName }

// String returns the value as the shell shows it, with strings in quotes.
func (v Value) String() string {
	if v.text == "" && v.t != nil {
		return new(value.Heap).Literal(v.scalar, v.t, check.RulesOf(syntax.Penta).Style, 0)
	}
	return v.text
}

func (s *Session) style() *value.Style        { return check.RulesOf(s.Language).Style }
func (s *Session) spell(t *types.Type) string { return s.style().Spelling.Of(t) }

// brief is how many bytes of a value are shown beside its name.
const brief = 200

// describeValue returns the value of an entry. If its whole text cannot be made within the limits, it is cut.
func (s *Session) describeValue(ctx context.Context, v value.Value, t *types.Type) (shown *Value) {
	shown = &Value{t: t, typeName: s.spell(t)}
	if t.IsScalar() {
		shown.scalar = v
	}
	defer func() {
		if cause := recover(); cause != nil {
			if _, isLimit := cause.(*value.Fault); !isLimit {
				panic(cause)
			}
			shown.text = s.engine.Machine.Literal(v, t, s.style(), brief)
		}
	}()
	if !t.IsScalar() || t == types.String {
		defer s.engine.Machine.Watch(ctx)()
	}
	shown.text = s.engine.Machine.Literal(v, t, s.style(), s.ValueLimit)
	return shown
}

// Define gives the session a function in Go, which all six languages can call.
// The signature is written as in penta, such as "float area(float w, float h)",
// with the types int, float, bool and string. The function of a void signature
// returns the zero Value. An error that it returns is a run-time error at the call.
func (s *Session) Define(signature string, function func(ctx context.Context, args []Value) (Value, error)) error {
	t, diagnostics := check.ParseSignature(signature)
	if diagnostics.Failed() {
		return diagnostics.FirstError()
	}
	isPlain := strings.Contains(signature, "(") && (t.Result.IsScalar() || t.Result == types.Void)
	for _, param := range t.Params {
		isPlain = isPlain && param.Type.IsScalar() && !param.Ref
	}
	if !isPlain {
		return diag.M("bad-signature", signature)
	}
	f := &lib.Func{Signature: strings.TrimSpace(signature)}
	f.Do = func(c *lib.Call) value.Value {
		args := make([]Value, len(c.Args))
		for i, arg := range c.Args {
			args[i] = scalarValue(arg, c.Types[i])
		}
		c.Flush() // it may write to the same place
		result, err := function(c.Context(), args)
		if err != nil {
			panic(&value.Fault{Message: diag.M("failed", err.Error()), Err: err})
		}
		if result.t != t.Result && t.Result != types.Void {
			panic(value.Fail(diag.M("wrong-host-result", f.Name(), t.Result.String())))
		}
		return result.scalar
	}
	s.host = append(s.host, f)
	s.engine.Checker.Define(f)
	return nil
}

// A Builtin is one signature of a function that programs need not define.
type Builtin struct{ Group, Name, Signature, Doc string }

// Builtins lists the functions that a language has from the start.
func Builtins(language syntax.Language) (all []Builtin) {
	groups := map[*lib.Func]string{}
	for _, group := range lib.Library() {
		for _, f := range group.Funcs {
			groups[f] = group.Title
		}
	}
	for _, f := range check.BuiltinsOf(language) {
		all = append(all, Builtin{groups[f], f.Name(), f.Signature, f.Doc})
	}
	return all
}
