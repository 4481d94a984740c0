package repl

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/fatih/color"

	"penta/interp"
	"penta/syntax/diag"
)

func (sh *shell) setBreakpoint(argument string) {
	if argument == "" {
		sh.listBreakpoints()
		return
	}
	place, condition, hasCondition := strings.Cut(argument+" ", " if ")
	if condition = strings.TrimSpace(condition); hasCondition && condition == "" {
		sh.fail(diag.M("expected-expression"), diag.M("usage", ":break PLACE if EXPR"))
		return
	}
	if place = strings.TrimSpace(place); strings.Contains(place, ":") {
		colon := strings.LastIndexByte(place, ':')
		place = pathOf(place[:colon]) + place[colon:]
	}
	if b, err := sh.session.Break(place, condition); !sh.failOn(err) {
		sh.confirm(fmt.Sprintf("breakpoint %d at %v", b.ID, b))
	}
}

func (sh *shell) listBreakpoints() {
	var rows [][]cell
	for _, b := range sh.session.Breakpoints() {
		place := b.String()
		if b.Condition != "" {
			place += " if " + b.Condition
		}
		rows = append(rows, []cell{tonedCell(strconv.Itoa(b.ID)+" ", color.Bold), plainCell(place), tonedCell(" hits: "+strconv.Itoa(b.Hits), color.Faint)})
	}
	if sh.table("", rows); rows == nil {
		sh.confirm("no breakpoints")
	}
}

func (sh *shell) deleteBreakpoint(number string) {
	id, err := strconv.Atoi(number)
	if err != nil {
		sh.fail(diag.M("no-such-breakpoint", number))
	} else if !sh.failOn(sh.session.Delete(id)) {
		sh.confirm("deleted breakpoint " + number)
	}
}

func resuming(motion interp.Motion) func(*shell, string) {
	return func(sh *shell, _ string) {
		if motion == interp.Continue && sh.session.InFrame() && !sh.session.Paused() {
			sh.abort("")
			return
		}
		sh.run(func(ctx context.Context) *interp.Result { return sh.session.Resume(ctx, motion) })
	}
}

func (sh *shell) abort(string) {
	if paused := sh.session.Paused(); !sh.failOn(sh.session.Abort()) && paused {
		sh.confirm("aborted; nothing has changed")
	}
}

func (sh *shell) showPause(pause *interp.Pause) {
	title := "Paused"
	if pause.Breakpoint > 0 {
		title = "Breakpoint " + strconv.Itoa(pause.Breakpoint)
	}
	sh.showFrame(title, diag.Frame{Function: pause.Function, Span: pause.Place})
}

func (sh *shell) showFrame(title string, frame diag.Frame) {
	sh.say(sh.paint.Paint(title, color.FgYellow, color.Bold) + " " + sh.paint.Frame(frame))
	io.WriteString(sh.out, sh.paint.Excerpt(frame.Span, "", color.FgYellow))
}

func (sh *shell) showChosen() {
	if frames, _, chosen, _ := sh.session.Where(1); frames != nil {
		sh.showFrame("#"+strconv.Itoa(chosen), frames[0])
	}
}

func (sh *shell) where(string) {
	const most = 20
	if !sh.session.InFrame() {
		sh.fail(diag.M("not-paused"), diag.M("set-breakpoint"))
		return
	}
	frames, first, chosen, count := sh.session.Where(most)
	fold := func(calls int) {
		if calls > 0 {
			sh.say(sh.dim("  " + diag.M("more-calls", strconv.Itoa(calls)).Text(sh.paint.Locale)))
		}
	}
	fold(first)
	for i, frame := range frames {
		mark := " "
		if first+i == chosen {
			mark = sh.paint.Paint(">", color.FgYellow, color.Bold)
		}
		sh.say(fmt.Sprintf("%s #%d %s", mark, first+i, sh.paint.Frame(frame)))
	}
	fold(count - first - len(frames))
}

func choosing(direction int) func(*shell, string) {
	return func(sh *shell, argument string) {
		steps, err := strconv.Atoi(argument)
		if argument == "" {
			steps, err = 1, nil
		}
		if err != nil || steps < 1 {
			sh.fail(diag.M("expected-count", argument))
		} else if !sh.failOn(sh.session.Choose(direction * steps)) {
			sh.showChosen()
		}
	}
}

func (sh *shell) debug(string) {
	if fault, err := sh.session.Examine(); !sh.failOn(err) {
		sh.confirm("at the fault: " + fault.Error() + ". Entries can read the frames; :abort leaves them.")
		sh.showChosen()
	}
}
