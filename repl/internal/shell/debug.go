package shell

// The debugger's commands.

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"penta/interp"
	"penta/syntax/diag"
)

func (sh *Shell) setBreakpoint(argument string) error {
	if argument == "" {
		sh.listBreakpoints()
		return nil
	}
	place, condition, hasCondition := strings.Cut(argument+" ", " if ") // the space finds an if at the very end
	place = strings.TrimSpace(place)
	condition = strings.TrimSpace(condition)
	if hasCondition && condition == "" {
		return failure(diag.M("expected-expression"), diag.M("usage", ":break PLACE if EXPR"))
	}
	if colon := strings.LastIndexByte(place, ':'); colon >= 0 { // FILE:LINE
		place = pathOf(place[:colon]) + place[colon:]
	}
	b, err := sh.session.BreakContext(sh.Context(), place, condition)
	if err != nil {
		return err
	}
	sh.confirm(fmt.Sprintf("breakpoint %d at %v", b.ID, b))
	return nil
}

func (sh *Shell) listBreakpoints() {
	table := Table{Columns: []string{"number", "place", "hits"}}
	for _, b := range sh.session.Breakpoints() {
		place := b.String()
		if b.Condition != "" {
			place += " if " + b.Condition
		}
		table.Rows = append(table.Rows, Row{Cells: []Cell{
			{strconv.Itoa(b.ID), NameRole},
			{place, DescriptionRole},
			{"hits: " + strconv.Itoa(b.Hits), NoteRole},
		}})
	}
	sh.showTable(table, "breakpoints")
}

func (sh *Shell) deleteBreakpoint(number string) error {
	id, err := strconv.Atoi(number)
	if err != nil {
		return failure(diag.M("no-such-breakpoint", number))
	}
	if err := sh.session.Delete(id); err != nil {
		return err
	}
	sh.confirm("deleted breakpoint " + number)
	return nil
}

// resuming returns the command that goes on with the paused run.
func resuming(motion interp.Motion) commandFunc {
	return func(sh *Shell, _ string) error {
		afterFault := sh.session.InFrame() && !sh.session.Paused()
		if afterFault && motion == interp.Continue { // there is nothing to go on with, so it leaves the frames
			return sh.session.Abort()
		}
		sh.run(func(ctx context.Context) *interp.Result { return sh.session.Resume(ctx, motion) })
		return nil
	}
}

func (sh *Shell) abort(string) error {
	wasPaused := sh.session.Paused()
	if err := sh.session.Abort(); err != nil {
		return err
	}
	if wasPaused {
		sh.confirm("aborted; nothing has changed")
	}
	return nil
}

func (sh *Shell) where(string) error {
	const mostFrames = 20
	if !sh.session.InFrame() {
		return failure(diag.M("not-paused"), diag.M("set-breakpoint"))
	}
	frames, first, chosen, depth := sh.session.Where(mostFrames)
	sh.show(Stack{Frames: frames, First: first, Chosen: chosen, Depth: depth})
	return nil
}

// The directions of :up and :down.
const (
	towardsCallers = 1
	towardsCallees = -1
)

// choosing returns the command that chooses another frame.
func choosing(direction int) commandFunc {
	return func(sh *Shell, argument string) error {
		steps, err := strconv.Atoi(cmp.Or(argument, "1"))
		if err != nil || steps < 1 {
			return failure(diag.M("expected-count", argument))
		}
		if err := sh.session.Choose(direction * steps); err != nil {
			return err
		}
		sh.showChosenFrame()
		return nil
	}
}

func (sh *Shell) debug(string) error {
	fault, err := sh.session.Examine()
	if err != nil {
		return err
	}
	sh.confirm("at the fault: " + fault.Error() + ". Entries can read the frames; :abort leaves them.")
	sh.showChosenFrame()
	return nil
}

func (sh *Shell) showChosenFrame() {
	frames, _, chosen, _ := sh.session.Where(1)
	if len(frames) > 0 {
		sh.show(Location{Title: "#" + strconv.Itoa(chosen), Frame: frames[0]})
	}
}
