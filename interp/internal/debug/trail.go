package debug

import (
	"hash/crc32"
	"slices"

	"penta/interp/internal/engine"
	"penta/interp/internal/saved"
	"penta/interp/internal/vm"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// maxPauses bounds the trail of a run in which a condition changes something at every hit.
const maxPauses = 10_000

// A trail follows the run of one step. It notes where that pauses, and finds
// the moments at which it paused when it first ran.
//
// A moment is a number of hits of a stop since the pause before. That can be
// counted because patches change only while the run is paused, and so every
// pause is noted, also one in which nothing happens.
type trail struct {
	// pauses lists those so far, and hits counts the stops that were passed since the last.
	pauses []saved.Pause
	hits   map[saved.Stop]int
	// isNoted is set if the last pause is at the present moment.
	isNoted bool
	// lost is set if a change came after the trail was full.
	lost bool

	// due lists the pauses that are still to be replayed, and dueHits counts the hits towards the first.
	due     []saved.Pause
	dueHits int
	dueStop vm.Stop
	awaited map[saved.Stop]bool

	checksums map[*source.File]uint32
}

// Follow calls run, which runs the code of a step, and notes in the step what
// entries change while that is paused. The due pauses are replayed on the way.
func (d *Debugger) Follow(t *engine.Transaction, step *saved.Step, due []saved.Pause, run func()) {
	if d.traps == nil && due == nil || t.IsRehearsal() {
		run()
		return
	}
	trail := &trail{
		hits:      map[saved.Stop]int{},
		due:       due,
		awaited:   map[saved.Stop]bool{},
		checksums: map[*source.File]uint32{},
	}
	for _, pause := range due {
		trail.awaited[pause.Stop] = true
	}
	d.trail = trail
	defer func() { d.trail = nil }()
	if due != nil {
		d.instrument()
	}

	run()

	if len(trail.due) > 0 && t.OK() {
		t.Add(&diag.Diagnostic{Warning: true, Span: step.At, Message: diag.M("saved-pause-missed")})
	}
	step.Pauses = trail.toLastChange()
	step.Inexact = trail.lost
}

// toLastChange returns the pauses, without those after the last one that has entries.
func (t *trail) toLastChange() []saved.Pause {
	for i, pause := range slices.Backward(t.pauses) {
		if len(pause.Entries) > 0 {
			return t.pauses[:i+1]
		}
	}
	return nil
}

func (t *trail) nameOf(stop vm.Stop) saved.Stop {
	file := stop.Span.File
	checksum, known := t.checksums[file]
	if !known {
		checksum = crc32.ChecksumIEEE([]byte(file.Text))
		t.checksums[file] = checksum
	}
	name := saved.Stop{Checksum: checksum, Start: stop.Span.Start, End: stop.Span.End, Kind: saved.BeforeStatement}
	switch {
	case stop.Again:
		name.Kind = saved.BeforeRound
	case stop.Closing:
		name.Kind = saved.AtBlockEnd
	}
	return name
}

// awaits reports whether a replayed pause is at a stop. Like the methods that note things, it takes a nil trail.
func (t *trail) awaits(stop vm.Stop) bool {
	return t != nil && len(t.awaited) > 0 && t.awaited[t.nameOf(stop)]
}

// pass counts the stops at the instruction that the run has reached.
func (t *trail) pass(stops []vm.Stop) {
	if t == nil {
		return
	}
	t.isNoted = false
	for _, stop := range stops {
		name := t.nameOf(stop)
		t.hits[name]++
		if len(t.due) > 0 && t.due[0].Stop == name {
			t.dueHits++
			t.dueStop = stop
		}
	}
}

// notePause notes the present moment, at one of the stops that were just passed.
func (t *trail) notePause(stop vm.Stop) {
	if t == nil || t.isNoted || len(t.pauses) == maxPauses {
		return
	}
	name := t.nameOf(stop)
	t.pauses = append(t.pauses, saved.Pause{Stop: name, Hits: t.hits[name]})
	t.isNoted = true
	clear(t.hits)
}

// noteEntry notes an entry that has had an effect at a stop. A nil one has had none.
func (t *trail) noteEntry(stop vm.Stop, entry *saved.Step) {
	if entry != nil {
		t.notePause(stop)
		t.addEntry(entry)
	}
}

// addEntry is noteEntry for the pause that the run is in.
func (t *trail) addEntry(entry *saved.Step) {
	switch {
	case t == nil || entry == nil:
	case !t.isNoted:
		t.lost = true
	default:
		last := &t.pauses[len(t.pauses)-1]
		last.Entries = append(last.Entries, entry)
	}
}

// replayEntries runs the entries of a saved pause, if its moment has come. If one fails, so does the run.
func (d *Debugger) replayEntries(t *engine.Transaction) {
	trail := d.trail
	if trail == nil || len(trail.due) == 0 || trail.dueHits < trail.due[0].Hits {
		return
	}
	pause := trail.due[0]
	trail.due = trail.due[1:]
	trail.dueHits = 0

	for _, step := range pause.Entries {
		report, effect := d.eval(t.Context(), entry{
			source:   step.Source,
			language: step.Language,
			frame:    step.Frame,
			replayed: step,
		})
		if report.Diagnostics.Failed() {
			t.Add(report.Diagnostics...)
			return
		}
		trail.noteEntry(trail.dueStop, effect)
	}
}
