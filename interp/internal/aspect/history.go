package aspect

import (
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
)

// A Function is what records show of the function that was called.
type Function struct {
	Name    string
	Type    *types.Type
	Params  []string
	History *History
}

// A History is what a function's name tells of its latest calls.
type History struct {
	record *Record // of the call that last started or ended
	result *Item   // of the call that last ended
	// memo stands in for both while nothing asks for them: it is filled without allocating.
	memo  memo
	epoch uint32
}

type memo struct {
	function *Function
	args     []Argument
	result   Argument
}

// InUse reports whether full records have been made, so that a memo would be out of date.
func (h *History) InUse() bool { return h.record != nil }

// Remember notes a call that has ended, and returns room for its arguments.
func (f *Function) Remember(heap *value.Heap, result Argument) []Argument {
	h := f.History
	// The room is used again, unless the journal may hold it or it is another definition's.
	if h.epoch != heap.Journal.Epoch || h.memo.function != f {
		saveOnce(heap, h, &h.epoch)
		h.memo = memo{function: f, args: make([]Argument, len(f.Params))}
	}
	h.memo.result = result
	return h.memo.args
}

// Open starts the record of a call, and makes it the one that the function's name shows.
func (f *Function) Open(heap *value.Heap, args []Argument) *Record {
	f.History.prepare(heap)
	f.History.record = newRecord(heap, f, args)
	return f.History.record
}

// prepare readies the history for reading and changing: it is journaled, and has a record and a result.
func (h *History) prepare(heap *value.Heap) {
	saveOnce(heap, h, &h.epoch)
	if h.InUse() {
		return
	}
	if h.memo.function == nil { // never called
		h.record = new(Record)
		h.result = &Item{Argument: Argument{Type: types.Void}, declared: types.Void}
		return
	}
	h.record = newRecord(heap, h.memo.function, h.memo.args)
	h.result = &Item{Argument: h.memo.result, declared: h.memo.result.Type}
}

// The operations on histories.
var (
	LatestRecord = &lib.Func{Do: latestRecord} // (history)
	LatestResult = &lib.Func{Do: latestResult} // (history)
	Close        = &lib.Func{Do: closeRecord}  // (record); its call has ended
)

func latestRecord(c *lib.Call) value.Value {
	h := value.As[History](c.Args[0])
	h.prepare(c.Heap)
	return value.Of(h.record)
}

func latestResult(c *lib.Call) value.Value {
	h := value.As[History](c.Args[0])
	h.prepare(c.Heap)
	return value.Of(h.result)
}

func closeRecord(c *lib.Call) value.Value {
	r := recordArg(c)
	r.history.prepare(c.Heap)
	r.history.record = r
	r.history.result = r.result
	return value.Value{}
}
