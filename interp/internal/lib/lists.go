package lib

import (
	"math"
	"strconv"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

var listFuncs = []*Func{
	{"int len(list<T> xs)", "Counts the elements.", Length, nil},
	{"list<T> filled(int n, T value)", "Gives a list of n copies of the value.", Filling, filled},
	{"list<int> range(int a, int b)", "Gives the ints from a up to, but not including, b.", Plain, intRange},
	{"void push(ref list<T> xs, T x)", "Adds x at the end.", Pushing, push},
	{
		"void insert(ref list<T> xs, int i, T x)",
		"Puts x before element i, or at the end if i is the length.",
		Plain, insert,
	},
	{"T pop(ref list<T> xs)", "Takes out the last element and gives it.", Plain, pop},
	{"T remove(ref list<T> xs, int i)", "Takes out element i and gives it.", Plain, removeElem},
	{"bool contains(list<E> xs, E x)", "Tells whether an element equals x.", Plain, containsElem},
	{"int indexOf(list<E> xs, E x)", "Gives the index of the first element that equals x, or -1.", Plain, indexOfElem},
	{
		"string join(list<T> xs, string separator)",
		"Writes the elements as text, with the separator between them.",
		Plain, join,
	},
	{"N sum(list<N> xs)", "Adds up the elements.", Plain, sum},
	{"list<T> reversed(list<T> xs)", "Gives the elements in the opposite order.", Plain, reversed},
	{"list<O> sorted(list<O> xs)", "Gives the elements in rising order, with nan last.", Plain, sorted},
	{
		"list<T> sortedBy(list<T> xs, func(T): O key)",
		"Gives the elements by rising key; equal ones keep their order.",
		SortingBy, nil,
	},
	{"list<U> map(list<T> xs, func(T): U f)", "Gives f of each element.", Mapping, nil},
	{"list<T> filter(list<T> xs, func(T): bool f)", "Gives the elements for which f holds.", Filtering, nil},
	{
		"bool any(list<T> xs, func(T): bool f)",
		"Tells whether f holds for some element; stops at the first.",
		AnyOf, nil,
	},
	{
		"bool all(list<T> xs, func(T): bool f)",
		"Tells whether f holds for every element; stops at the first that fails.",
		AllOf, nil,
	},
	{
		"U fold(list<T> xs, U start, func(U, T): U f)",
		"Combines the elements in order: f(f(start, x0), x1) and so on.",
		Folding, nil,
	},
}

// What the checker makes of operators and of functions that it writes out. Each comment gives the arguments.
var (
	Push       = &Func{Form: Pushing, Do: push} // ref list, element
	Extend     = &Func{Do: extend}              // ref list, list
	JoinLists  = &Func{Do: joinLists}           // list, list
	Cut        = &Func{Do: slice}               // list or string, from, and perhaps to
	SortByKeys = &Func{Do: sortByKeys}          // list, list of keys
)

func filled(c *Call) value.Value {
	list := c.NewList(c.Result, c.count(0))
	elem := c.Args[1]
	if c.Result.Elem.IsWord() && elem.N == 0 {
		return value.Of(list) // new memory is zero, and takes no pages until it is written
	}
	for i := range list.Len() {
		c.Poll()
		list.Init(i, value.Retained(elem, c.Result.Elem))
	}
	return value.Of(list)
}

func intRange(c *Call) value.Value {
	// As unsigned words, the difference of any two ints is exact.
	from := c.Args[0].N
	to := c.Args[1].N
	var length uint64
	if c.int(0) < c.int(1) {
		length = min(to-from, math.MaxInt)
	}
	list := c.NewList(c.Result, int(length))
	words := list.Words()
	for i := range words {
		c.Poll()
		words[i] = from + uint64(i)
	}
	return value.Of(list)
}

func push(c *Call) value.Value {
	c.Push(c.list(0), c.Args[1])
	return none
}

func extend(c *Call) value.Value {
	c.Append(c.list(0), c.list(1))
	c.Release(c.Args[1], c.Types[1]) // a function with a ref parameter is handed the holds on the others
	return none
}

func joinLists(c *Call) value.Value {
	joined := c.Slice(c.list(0), 0, c.list(0).Len())
	c.Append(joined.List(), c.list(1))
	return joined
}

func insert(c *Call) value.Value {
	list := c.list(0)
	at := c.int(1)
	if at != int64(list.Len()) {
		value.CheckIndex(at, list.Len())
	}
	c.Insert(list, int(at), c.Args[2])
	return none
}

func pop(c *Call) value.Value {
	list := c.list(0)
	if list.Len() == 0 {
		fail(diag.M("pop-of-empty"))
	}
	return c.Remove(list, list.Len()-1)
}

func removeElem(c *Call) value.Value {
	list := c.list(0)
	return c.Remove(list, value.CheckIndex(c.int(1), list.Len()))
}

func containsElem(c *Call) value.Value { return value.Bool(indexOfElem(c).Int() >= 0) }

func indexOfElem(c *Call) value.Value {
	for i := range c.list(0).Len() {
		c.Poll()
		if c.Equal(c.list(0).At(i), c.Args[1], c.Types[1]) {
			return value.Int(int64(i))
		}
	}
	return value.Int(-1)
}

func join(c *Call) value.Value {
	list := c.list(0)
	separator := c.str(1)
	// For strings the size is exact. For other elements it is where the builder starts.
	size := max(list.Len()-1, 0) * len(separator)
	if list.Type.Elem == types.String {
		for _, elem := range list.Values() {
			c.Poll()
			size += len(elem.Str())
		}
	}
	text := c.NewBuilder(1, size)
	for i := range list.Len() {
		c.Poll()
		if i > 0 {
			text.Add(separator)
		}
		text.Add(c.Text(list.At(i), list.Type.Elem, c.Style))
	}
	return text.Value()
}

func sum(c *Call) value.Value {
	if c.Result == types.Float {
		var total float64
		for _, word := range c.list(0).Words() {
			c.Poll()
			total += math.Float64frombits(word)
		}
		return value.Float(total)
	}
	var total int64
	for _, word := range c.list(0).Words() {
		c.Poll()
		term := int64(word)
		next := total + term
		// A sum has overflowed if its sign differs from that of both terms.
		if (next^total)&(next^term) < 0 {
			panic(Overflow(strconv.FormatInt(total, 10)+" + "+strconv.FormatInt(term, 10), 64))
		}
		total = next
	}
	return value.Int(total)
}

func reversed(c *Call) value.Value {
	list := c.list(0)
	return c.permuted(list, func(i int) int { return list.Len() - 1 - i })
}

// permuted returns a list as long as the given one, whose element i is element from(i) of it.
func (c *Call) permuted(list *value.List, from func(int) int) value.Value {
	result := c.NewList(list.Type, list.Len())
	for i := range list.Len() {
		c.Poll()
		result.Init(i, value.Retained(list.At(from(i)), list.Type.Elem))
	}
	return value.Of(result)
}

func slice(c *Call) value.Value {
	length := int64(c.Args[0].Chars())
	if c.Result != types.String {
		length = int64(c.list(0).Len())
	}
	from := c.int(1)
	to := length
	if len(c.Args) > 2 {
		to = c.int(2)
	}
	if from < 0 || from > to || to > length {
		fail(diag.M("slice-out-of-range", c.Shown(1), strconv.FormatInt(to, 10), strconv.FormatInt(length, 10)))
	}
	if c.Result == types.String {
		return c.Substring(c.Args[0], int(from), int(to))
	}
	return c.Slice(c.list(0), int(from), int(to))
}
