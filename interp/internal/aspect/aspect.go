// Package aspect is the run-time state of aspects and call records.
//
// The compiler weaves calls of the operations declared here into each function
// that an aspect matches or whose record is asked for; other functions pay
// nothing. A [Record] describes one call, with an [Item] for each argument and
// one for the result. A [History] is what a function's name tells of its latest
// calls. All changes are journaled.
//
// The comment on each operation gives the arguments that it takes.
package aspect

import (
	"penta/interp/internal/journal"
	"penta/interp/internal/lib"
	"penta/interp/internal/value"
)

// A Switch is the changing part of an aspect.
type Switch struct {
	// OptIns counts the functions that declare the aspect enabled.
	OptIns int

	assigned bool // a program has turned it on or off
	on       bool // if so, which
	// counts has the firings for each function.
	counts map[*History]*counter
}

type counter struct {
	firings int64
	epoch   uint32
}

// On reports whether the aspect fires for functions that declare nothing about it.
// Until it is assigned, it does so only if no function opts in.
func (s *Switch) On() bool {
	if s.assigned {
		return s.on
	}
	return s.OptIns == 0
}

// A Firing is the call that made an aspect's body run.
type Firing struct {
	record *Record
	count  int64 // of the aspect's firings for that function, this one included
}

// A Weaving is the state that all woven code of a session shares.
type Weaving struct {
	// Busy is set while an aspect's body runs, and no other may fire.
	Busy bool
}

// The operations on switches and firings.
var (
	IsOn        = &lib.Func{Do: isOn}        // (switch)
	Turn        = &lib.Func{Do: turn}        // (switch, bool)
	MayFire     = &lib.Func{Do: mayFire}     // (weaving, switch, whether the function opts in)
	Fire        = &lib.Func{Do: fire}        // (weaving, switch, record); gives the firing
	Fired       = &lib.Func{Do: fired}       // (weaving); the aspect's body has ended
	CallCount   = &lib.Func{Do: callCount}   // (firing)
	FiredRecord = &lib.Func{Do: firedRecord} // (firing)
)

func isOn(c *lib.Call) value.Value {
	return value.Bool(value.As[Switch](c.Args[0]).On())
}

func turn(c *lib.Call) value.Value {
	s := value.As[Switch](c.Args[0])
	on := c.Args[1].Bool()
	if !s.assigned || s.on != on {
		journal.Set(&c.Journal, &s.assigned, true)
		journal.Set(&c.Journal, &s.on, on)
	}
	return value.Value{}
}

func mayFire(c *lib.Call) value.Value {
	weaving := value.As[Weaving](c.Args[0])
	s := value.As[Switch](c.Args[1])
	optsIn := c.Args[2].Bool()
	return value.Bool(!weaving.Busy && (optsIn || s.On()))
}

func fire(c *lib.Call) value.Value {
	weaving := value.As[Weaving](c.Args[0])
	s := value.As[Switch](c.Args[1])
	record := value.As[Record](c.Args[2])

	weaving.Busy = true
	if s.counts == nil {
		journal.Set(&c.Journal, &s.counts, map[*History]*counter{})
	}
	count := s.counts[record.history]
	if count == nil {
		count = new(counter)
		journal.Put(&c.Journal, s.counts, record.history, count)
	}
	saveOnce(c.Heap, count, &count.epoch)
	count.firings++
	return value.Of(&Firing{record: record, count: count.firings})
}

func fired(c *lib.Call) value.Value {
	value.As[Weaving](c.Args[0]).Busy = false
	return value.Value{}
}

func callCount(c *lib.Call) value.Value {
	return value.Int(value.As[Firing](c.Args[0]).count)
}

func firedRecord(c *lib.Call) value.Value {
	return value.Of(value.As[Firing](c.Args[0]).record)
}

// saveOnce journals an object unless its epoch, which is part of it, shows that it is saved or new.
func saveOnce[T any](heap *value.Heap, object *T, epoch *uint32) {
	if *epoch != heap.Journal.Epoch {
		journal.Save(&heap.Journal, object)
		*epoch = heap.Journal.Epoch
	}
}
