// Package aspect is the run-time state of aspects and call records.
//
// The compiler weaves calls of the functions declared here into each function
// that an aspect matches or whose record is asked for; other functions pay
// nothing. A record is a table with an entry for each argument and one for the
// result. All changes are journaled.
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

	assigned, on bool
	counts       map[*History]*counter
}

type counter struct {
	firings int64
	epoch   uint32
}

// On reports whether the aspect fires for functions that declare nothing about it.
func (s *Switch) On() bool {
	if s.assigned {
		return s.on
	}
	return s.OptIns == 0
}

// A Firing is the call that made an aspect's body run.
type Firing struct {
	record *Record
	count  int64
}

// A Weaving is the state that all woven code of a session shares.
type Weaving struct {
	// Busy is set while an aspect's body runs, and no other may fire.
	Busy bool
}

func native(do func(*lib.Call) value.Value) *lib.Func { return &lib.Func{Do: do} }

// The operations on switches and firings. The comments give their arguments.
var (
	// IsOn is (switch).
	IsOn = native(func(c *lib.Call) value.Value { return value.Bool(value.As[Switch](c.Args[0]).On()) })
	// Turn is (switch, bool).
	Turn = native(func(c *lib.Call) value.Value {
		s := value.As[Switch](c.Args[0])
		if on := c.Args[1].Bool(); !s.assigned || s.on != on {
			journal.Set(&c.Journal, &s.assigned, true)
			journal.Set(&c.Journal, &s.on, on)
		}
		return value.Value{}
	})
	// MayFire is (weaving, switch, whether the function opts in).
	MayFire = native(func(c *lib.Call) value.Value {
		return value.Bool(!value.As[Weaving](c.Args[0]).Busy && (c.Args[2].Bool() || value.As[Switch](c.Args[1]).On()))
	})
	// Fire is (weaving, switch, record), and gives the firing.
	Fire = native(fire)
	// Fired is (weaving).
	Fired = native(func(c *lib.Call) value.Value {
		value.As[Weaving](c.Args[0]).Busy = false
		return value.Value{}
	})
	// CallCount is (firing).
	CallCount = native(func(c *lib.Call) value.Value { return value.Int(value.As[Firing](c.Args[0]).count) })
	// FiredRecord is (firing).
	FiredRecord = native(func(c *lib.Call) value.Value { return value.Of(value.As[Firing](c.Args[0]).record) })
)

func fire(c *lib.Call) value.Value {
	value.As[Weaving](c.Args[0]).Busy = true
	s, record := value.As[Switch](c.Args[1]), value.As[Record](c.Args[2])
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
	return value.Of(&Firing{record, count.firings})
}

// saveOnce journals an object unless its epoch, which is part of it, shows that it is saved or new.
func saveOnce[T any](h *value.Heap, object *T, epoch *uint32) {
	if *epoch != h.Journal.Epoch {
		journal.Save(&h.Journal, object)
		*epoch = h.Journal.Epoch
	}
}
