package interp

import (
	"context"
	"strings"
	"testing"
)

func TestCancellingStopsWorkThatRunsNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	file := File{Path: "long.penta"}
	writeSource(t, file.Path, strings.Repeat("print(1)\n", 10_000))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()

	p := newProbe(t)
	if first := p.CheckContext(ctx, file).FirstError(); first == nil || first.Message.Code != "interrupted" {
		t.Errorf("the check gave %v", first)
	}
	_, _, diagnostics := p.OpenContext(ctx, file)
	if first := diagnostics.FirstError(); first == nil || first.Message.Code != "interrupted" {
		t.Errorf("opening gave %v", first)
	}
	mustSucceed(t, p.Load(t.Context(), file))
	_, err := p.BreakContext(ctx, "long.penta:9000", "")
	if err == nil || err.Error() != "Interrupted" || p.Breakpoints() != nil {
		t.Errorf("setting a breakpoint gave %v", err)
	}
}

func TestAStoppedConditionIsReportedOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	p := newProbe(t)
	p.Define("void cancel()", func(context.Context, []Value) (Value, error) {
		cancel()
		return Value{}, nil
	})
	p.run("bool endless() { cancel(); while (true) {} }; void f() {}")
	if _, err := p.Break("f", "endless()"); err != nil {
		t.Fatal(err)
	}
	result := p.Eval(ctx, "f()")
	if !result.Interrupted || len(result.Diagnostics) != 1 || p.Breakpoints()[0].Hits != 0 {
		t.Errorf("got %v, and the breakpoints %+v", result.Diagnostics, p.Breakpoints())
	}
}

func TestALongStringIsShownWithinTheLimitOnMemory(t *testing.T) {
	s := NewSession(Options{MaxMemory: 200 << 20})
	result := s.Eval(t.Context(), `"\n".repeated(90000000)`)
	mustSucceed(t, result)
	if text := result.Value.String(); len(text) > 1000 || !strings.HasSuffix(text, "…") {
		t.Errorf("its text has %d bytes", len(text))
	}
}
