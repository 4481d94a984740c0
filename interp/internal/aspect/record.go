package aspect

import (
	"strconv"

	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// A Function is what records show of the function that was called.
type Function struct {
	Name    string
	Type    *types.Type
	Params  []string
	History *History
}

// An Argument is a value as the caller wrote it, before any conversion.
type Argument struct {
	Name  string // of the variable that was passed, if it was one
	Type  *types.Type
	Value value.Value
}

// A Record describes one call.
type Record struct {
	function *Function
	history  *History
	args     []Entry
	count    int // how many of args it shows
	result   *Entry
	epoch    uint32
}

// An Entry is one argument, or the result, in a record.
type Entry struct {
	Argument
	declared *types.Type
	label    *string // what .type shows, if that was assigned
	assigned bool
	epoch    uint32
}

// A History is what a function's name tells of its latest calls.
type History struct {
	table  *Record
	result *Entry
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
func (h *History) InUse() bool { return h.table != nil }

// Remember notes a call that has ended, and returns room for its arguments.
func (f *Function) Remember(heap *value.Heap, result Argument) []Argument {
	h := f.History
	if h.epoch != heap.Journal.Epoch || h.memo.function != f {
		saveOnce(heap, h, &h.epoch)
		h.memo = memo{function: f, args: make([]Argument, len(f.Params))}
	}
	h.memo.result = result
	return h.memo.args
}

// Open starts the record of a call, and makes it the one that the function's name shows.
func (f *Function) Open(heap *value.Heap, args []Argument) *Record {
	f.History.settle(heap)
	f.History.table = f.record(heap, args)
	return f.History.table
}

func (f *Function) record(heap *value.Heap, args []Argument) *Record {
	r := &Record{function: f, history: f.History, args: make([]Entry, len(args)), count: len(args), epoch: heap.Journal.Epoch}
	for i, arg := range args {
		if arg.Name == "" {
			arg.Name = f.Params[i]
		}
		arg.Value = value.Retained(arg.Value, arg.Type)
		r.args[i] = Entry{Argument: arg, declared: f.Type.Params[i].Type, epoch: r.epoch}
	}
	return r
}

// settle prepares the history for reading and changing.
func (h *History) settle(heap *value.Heap) *History {
	saveOnce(heap, h, &h.epoch)
	switch {
	case h.table != nil:
	case h.memo.function != nil:
		h.table = h.memo.function.record(heap, h.memo.args)
		h.result = &Entry{Argument: h.memo.result, declared: h.memo.result.Type}
	default:
		h.table = new(Record)
		h.result = &Entry{Argument: Argument{Type: types.Void}, declared: types.Void}
	}
	return h
}

func record(c *lib.Call) *Record { return value.As[Record](c.Args[0]) }
func entry(c *lib.Call) *Entry   { return value.As[Entry](c.Args[0]) }

func changing(change func(e *Entry, c *lib.Call)) *lib.Func {
	return native(func(c *lib.Call) value.Value {
		saveOnce(c.Heap, entry(c), &entry(c).epoch)
		change(entry(c), c)
		return value.Value{}
	})
}

// The operations on histories and records. The comments give their arguments.
var (
	// LatestTable and LatestResult are (history).
	LatestTable  = native(func(c *lib.Call) value.Value { return value.Of(value.As[History](c.Args[0]).settle(c.Heap).table) })
	LatestResult = native(func(c *lib.Call) value.Value { return value.Of(value.As[History](c.Args[0]).settle(c.Heap).result) })

	// SetResult is (record, name) or (record, name, result).
	SetResult = native(setResult)
	// Close is (record): the call has ended.
	Close = native(func(c *lib.Call) value.Value {
		h := record(c).history.settle(c.Heap)
		h.table, h.result = record(c), record(c).result
		return value.Value{}
	})

	// FunctionName, ResultType, Result and Count are (record).
	FunctionName = native(func(c *lib.Call) value.Value { return value.Str(record(c).function.Name) })
	ResultType   = native(func(c *lib.Call) value.Value { return value.Str(c.Style.Spelling.Of(record(c).function.Type.Result)) })
	Result       = native(func(c *lib.Call) value.Value { return value.Of(record(c).result) })
	Count        = native(func(c *lib.Call) value.Value { return value.Int(int64(record(c).count)) })
	// SetCount is (record, int).
	SetCount = native(setCount)
	// Shown is (record, index) for an entry that the record shows, and Passed for any that it has.
	Shown = native(func(c *lib.Call) value.Value {
		return value.Of(&record(c).args[value.CheckIndex(c.Args[1].Int(), record(c).count)])
	})
	Passed = native(func(c *lib.Call) value.Value { return value.Of(&record(c).args[c.Args[1].Int()]) })
)

// The operations on entries. Each takes the entry, and a setter the new value too.
var (
	Name  = native(func(c *lib.Call) value.Value { return value.Str(entry(c).Name) })
	Type  = native(typeOf)
	Value = native(func(c *lib.Call) value.Value { return value.Boxed(entry(c).Value, entry(c).Type) })
	// DeclaredKind gives the kind of the type that the entry's value must convert to.
	DeclaredKind = native(func(c *lib.Call) value.Value { return value.Int(int64(entry(c).declared.Kind)) })
	// WasAssigned tells whether the value was set, and Assigned gives it unboxed.
	WasAssigned = native(func(c *lib.Call) value.Value { return value.Bool(entry(c).assigned) })
	Assigned    = native(func(c *lib.Call) value.Value { return entry(c).Value })

	SetName  = changing(func(e *Entry, c *lib.Call) { e.Name = c.Args[1].Str() })
	SetType  = changing(func(e *Entry, c *lib.Call) { e.label = new(c.Args[1].Str()) })
	SetValue = changing(func(e *Entry, c *lib.Call) {
		e.Value, e.Type, e.label, e.assigned = value.Kept(c.Args[1], e.declared), e.declared, nil, true
	})
)

func typeOf(c *lib.Call) value.Value {
	if label := entry(c).label; label != nil {
		return value.Str(*label)
	}
	return value.Str(c.Style.Spelling.Of(entry(c).Type))
}

func setResult(c *lib.Call) value.Value {
	result := Argument{Name: c.Args[1].Str(), Type: types.Void}
	if len(c.Args) > 2 {
		result.Type, result.Value = c.Types[2], value.Retained(c.Args[2], c.Types[2])
	}
	saveOnce(c.Heap, record(c), &record(c).epoch)
	record(c).result = &Entry{Argument: result, declared: result.Type, epoch: c.Journal.Epoch}
	return value.Value{}
}

func setCount(c *lib.Call) value.Value {
	r, count := record(c), c.Args[1].Int()
	if count < 0 || count > int64(len(r.args)) {
		panic(value.Fail(diag.M("count-out-of-range", c.Shown(1), strconv.Itoa(len(r.args)))))
	}
	saveOnce(c.Heap, r, &r.epoch)
	r.count = int(count)
	return value.Value{}
}
