package lib

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

var listFuncs = []*Func{
	{"int len(list<T> xs)", "Counts the elements.", Length, nil},
	{"list<T> filled(int n, T value)", "Gives a list of n copies of the value.", Filling, filled},
	{"list<int> range(int a, int b)", "Gives the ints from a up to, but not including, b.", Plain, intRange},
	{"void push(ref list<T> xs, T x)", "Adds x at the end.", Pushing, Push.Do},
	{"void insert(ref list<T> xs, int i, T x)", "Puts x before element i, or at the end if i is the length.", Plain, insert},
	{"T pop(ref list<T> xs)", "Takes out the last element and gives it.", Plain, pop},
	{"T remove(ref list<T> xs, int i)", "Takes out element i and gives it.", Plain, func(c *Call) value.Value {
		return c.Remove(c.list(0), value.CheckIndex(c.int(1), c.list(0).Len()))
	}},
	{"bool contains(list<E> xs, E x)", "Tells whether an element equals x.", Plain, func(c *Call) value.Value {
		return value.Bool(indexOfElem(c).Int() >= 0)
	}},
	{"int indexOf(list<E> xs, E x)", "Gives the index of the first element that equals x, or -1.", Plain, indexOfElem},
	{"string join(list<T> xs, string separator)", "Writes the elements as text, with the separator between them.", Plain, join},
	{"N sum(list<N> xs)", "Adds up the elements.", Plain, sum},
	{"list<T> reversed(list<T> xs)", "Gives the elements in the opposite order.", Plain, func(c *Call) value.Value {
		return c.pick(c.list(0), func(i int) int { return c.list(0).Len() - 1 - i })
	}},
	{"list<O> sorted(list<O> xs)", "Gives the elements in rising order, with nan last.", Plain, sorted},
	{"list<T> sortedBy(list<T> xs, func(T): O key)", "Gives the elements by rising key; equal ones keep their order.", SortingBy, nil},
	{"list<U> map(list<T> xs, func(T): U f)", "Gives f of each element.", Mapping, nil},
	{"list<T> filter(list<T> xs, func(T): bool f)", "Gives the elements for which f holds.", Filtering, nil},
	{"bool any(list<T> xs, func(T): bool f)", "Tells whether f holds for some element; stops at the first.", AnyOf, nil},
	{"bool all(list<T> xs, func(T): bool f)", "Tells whether f holds for every element; stops at the first that fails.", AllOf, nil},
	{"U fold(list<T> xs, U start, func(U, T): U f)", "Combines the elements in order: f(f(start, x0), x1) and so on.", Folding, nil},
}

var mapFuncs = []*Func{
	{"int len(map<K, V> m)", "Counts the keys.", Plain, func(c *Call) value.Value { return value.Int(int64(c.Args[0].Map().Len())) }},
	{"bool has(map<K, V> m, K key)", "Tells whether the key is there.", HavingKey, nil},
	{"V get(map<K, V> m, K key, V otherwise)", "Gives the key's element, or otherwise if the key is missing.", GettingKey, nil},
	{"void remove(ref map<K, V> m, K key)", "Removes the key, if it is there.", Plain, func(c *Call) value.Value {
		c.Delete(c.Args[0].Map(), c.Args[1])
		return none
	}},
	{"list<K> keys(map<K, V> m)", "Gives the keys in the order in which they were added.", Plain,
		gathering(func(key, _ value.Value) value.Value { return key })},
	{"list<V> values(map<K, V> m)", "Gives the elements in the order of their keys.", Plain,
		gathering(func(_, elem value.Value) value.Value { return elem })},
}

var functionFuncs = []*Func{
	{"func bind(f, values…)", "Gives f with its first arguments fixed to copies of the values.", Binding, nil},
	{"func sample(f)", "Gives f with every argument fixed to a random int, float, bool or string.", Sampling, nil},
}

// What the checker makes of operators and of functions that it writes out.
var (
	// Push is (ref list, element).
	Push = &Func{Form: Pushing, Do: func(c *Call) value.Value {
		c.Push(c.list(0), c.Args[1])
		return none
	}}
	// Extend is (ref list, list).
	Extend = &Func{Do: func(c *Call) value.Value {
		c.Append(c.list(0), c.list(1))
		c.Release(c.Args[1], c.Types[1])
		return none
	}}
	// JoinLists is list + list.
	JoinLists = &Func{Do: func(c *Call) value.Value {
		joined := c.Slice(c.list(0), 0, c.list(0).Len())
		c.Append(joined.List(), c.list(1))
		return joined
	}}
	// Cut is (list or string, from) or (list or string, from, to).
	Cut = &Func{Do: cut}
	// SortByKeys is (list, list of keys).
	SortByKeys = &Func{Do: func(c *Call) value.Value { return c.sortByKeys(c.list(0), c.list(1)) }}
)

func filled(c *Call) value.Value {
	list, v := c.NewList(c.Result, c.count(0)), c.Args[1]
	if c.Result.Elem.IsWord() && v.N == 0 {
		return value.Of(list)
	}
	for i := range list.Len() {
		c.Poll()
		list.Init(i, value.Retained(v, c.Result.Elem))
	}
	return value.Of(list)
}

func intRange(c *Call) value.Value {
	var length uint64
	if c.int(0) < c.int(1) {
		length = min(c.Args[1].N-c.Args[0].N, math.MaxInt)
	}
	list := c.NewList(c.Result, int(length))
	for i, words := 0, list.Words(); i < len(words); i++ {
		c.Poll()
		words[i] = c.Args[0].N + uint64(i)
	}
	return value.Of(list)
}

func insert(c *Call) value.Value {
	if length := c.list(0).Len(); c.int(1) != int64(length) {
		value.CheckIndex(c.int(1), length)
	}
	c.Insert(c.list(0), int(c.int(1)), c.Args[2])
	return none
}

func pop(c *Call) value.Value {
	if c.list(0).Len() == 0 {
		fail(diag.M("pop-of-empty"))
	}
	return c.Remove(c.list(0), c.list(0).Len()-1)
}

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
	list, separator := c.list(0), c.str(1)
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
		next := total + int64(word)
		if (next^total)&(next^int64(word)) < 0 {
			panic(Overflow(strconv.FormatInt(total, 10)+" + "+strconv.FormatInt(int64(word), 10), 64))
		}
		total = next
	}
	return value.Int(total)
}

// pick returns a list as long as the given one, whose element i is element from(i) of it.
func (c *Call) pick(list *value.List, from func(int) int) value.Value {
	picked := c.NewList(list.Type, list.Len())
	for i := range list.Len() {
		c.Poll()
		picked.Init(i, value.Retained(list.At(from(i)), list.Type.Elem))
	}
	return value.Of(picked)
}

func sorted(c *Call) value.Value {
	if c.Result.Elem != types.Int {
		return c.sortByKeys(c.list(0), c.list(0))
	}
	copied := c.Slice(c.list(0), 0, c.list(0).Len())
	slices.SortFunc(copied.List().Words(), func(a, b uint64) int {
		c.Poll()
		return cmp.Compare(int64(a), int64(b))
	})
	return copied
}

func (c *Call) sortByKeys(list, keys *value.List) value.Value {
	type keyed struct {
		key   value.Value
		index int
	}
	order := value.Allocate[keyed](&c.Limits, list.Len(), list.Len())
	for i := range order {
		c.Poll()
		order[i] = keyed{keys.At(i), i}
	}
	slices.SortFunc(order, func(a, b keyed) int {
		c.Poll()
		if sign := c.Order(a.key, b.key, keys.Type.Elem); sign != 0 {
			return sign
		}
		return a.index - b.index
	})
	return c.pick(list, func(i int) int { return order[i].index })
}

func gathering(choose func(key, elem value.Value) value.Value) func(*Call) value.Value {
	return func(c *Call) value.Value {
		list, i := c.NewList(c.Result, c.Args[0].Map().Len()), 0
		for key, elem := range c.Args[0].Map().All() {
			c.Poll()
			list.Init(i, value.Retained(choose(key, elem), c.Result.Elem))
			i++
		}
		return value.Of(list)
	}
}

func cut(c *Call) value.Value {
	length := int64(c.Args[0].Chars())
	if c.Result != types.String {
		length = int64(c.list(0).Len())
	}
	from, to := c.int(1), length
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
