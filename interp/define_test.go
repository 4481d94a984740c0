package interp

import (
	"context"
	"fmt"
	"strings"
	"testing"
)

func TestDefineRefusesWhatNotAllLanguagesHave(t *testing.T) {
	for _, signature := range []string{
		"", "int", "int f", "int f(list<int> xs)", "void f(ref int n)", "T f(T x)", "Point f()", "int f(", "{",
	} {
		if newProbe(t).Define(signature, nil) == nil {
			t.Errorf("%q was accepted", signature)
		}
	}
}

func TestAGoFunctionTakesAndGivesEachScalar(t *testing.T) {
	p := newProbe(t)
	for signature, function := range map[string]func(Value) Value{
		"int count(string s)":   func(v Value) Value { return Int(int64(len(v.Text()))) },
		"bool isOdd(int n)":     func(v Value) Value { return Bool(v.Int()%2 == 1) },
		"string answer(bool b)": func(v Value) Value { return Text(fmt.Sprint("it is ", v.Bool())) },
		"int wrong(int n)":      func(Value) Value { return Float(1) },
	} {
		err := p.Define(signature, func(_ context.Context, args []Value) (Value, error) {
			return function(args[0]), nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if got := p.run(`print(answer(isOdd(count("abc"))))`); got != "it is true\n" {
		t.Errorf("printed %q", got)
	}
	err := p.Eval(t.Context(), "wrong(1)").Err()
	if err == nil || !strings.Contains(err.Error(), "did not return int") {
		t.Errorf("a result of another type gave %v", err)
	}
}
