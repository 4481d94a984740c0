package aspect

import (
	"strconv"

	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// A Record describes one call.
type Record struct {
	function *Function
	history  *History
	args     []Item
	count    int // how many of args it shows
	result   *Item
	epoch    uint32
}

func newRecord(heap *value.Heap, f *Function, args []Argument) *Record {
	r := &Record{
		function: f,
		history:  f.History,
		args:     make([]Item, len(args)),
		count:    len(args),
		epoch:    heap.Journal.Epoch,
	}
	for i, arg := range args {
		if arg.Name == "" {
			arg.Name = f.Params[i]
		}
		arg.Value = value.Retained(arg.Value, arg.Type)
		r.args[i] = Item{Argument: arg, declared: f.Type.Params[i].Type, epoch: r.epoch}
	}
	return r
}

// The operations on records.
var (
	FunctionName = &lib.Func{Do: functionName} // (record)
	ResultType   = &lib.Func{Do: resultType}   // (record)
	Result       = &lib.Func{Do: resultItem}   // (record)
	SetResult    = &lib.Func{Do: setResult}    // (record, name) or (record, name, result)
	Count        = &lib.Func{Do: shownCount}   // (record)
	SetCount     = &lib.Func{Do: setCount}     // (record, int)
	Shown        = &lib.Func{Do: shownItem}    // (record, index); the index must be below Count
	Passed       = &lib.Func{Do: passedItem}   // (record, index); for any argument that the call had
)

func recordArg(c *lib.Call) *Record { return value.As[Record](c.Args[0]) }

func functionName(c *lib.Call) value.Value {
	return value.Str(recordArg(c).function.Name)
}

func resultType(c *lib.Call) value.Value {
	return value.Str(c.Style.Spelling.Of(recordArg(c).function.Type.Result))
}

func resultItem(c *lib.Call) value.Value {
	return value.Of(recordArg(c).result)
}

func setResult(c *lib.Call) value.Value {
	result := Argument{Name: c.Args[1].Str(), Type: types.Void}
	if len(c.Args) > 2 {
		result.Type = c.Types[2]
		result.Value = value.Retained(c.Args[2], result.Type)
	}
	r := recordArg(c)
	saveOnce(c.Heap, r, &r.epoch)
	r.result = &Item{Argument: result, declared: result.Type, epoch: c.Journal.Epoch}
	return value.Value{}
}

func shownCount(c *lib.Call) value.Value {
	return value.Int(int64(recordArg(c).count))
}

func setCount(c *lib.Call) value.Value {
	r := recordArg(c)
	count := c.Args[1].Int()
	if count < 0 || count > int64(len(r.args)) {
		panic(value.Fail(diag.M("count-out-of-range", c.Shown(1), strconv.Itoa(len(r.args)))))
	}
	saveOnce(c.Heap, r, &r.epoch)
	r.count = int(count)
	return value.Value{}
}

func shownItem(c *lib.Call) value.Value {
	r := recordArg(c)
	i := value.CheckIndex(c.Args[1].Int(), r.count)
	return value.Of(&r.args[i])
}

func passedItem(c *lib.Call) value.Value {
	return value.Of(&recordArg(c).args[c.Args[1].Int()])
}
