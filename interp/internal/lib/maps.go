package lib

import "penta/interp/internal/value"

var mapFuncs = []*Func{
	{"int len(map<K, V> m)", "Counts the keys.", Plain, countKeys},
	{"bool has(map<K, V> m, K key)", "Tells whether the key is there.", HavingKey, nil},
	{
		"V get(map<K, V> m, K key, V otherwise)",
		"Gives the key's element, or otherwise if the key is missing.",
		GettingKey, nil,
	},
	{"void remove(ref map<K, V> m, K key)", "Removes the key, if it is there.", Plain, removeKey},
	{"list<K> keys(map<K, V> m)", "Gives the keys in the order in which they were added.", Plain, mapKeys},
	{"list<V> values(map<K, V> m)", "Gives the elements in the order of their keys.", Plain, mapValues},
}

func countKeys(c *Call) value.Value { return value.Int(int64(c.Args[0].Map().Len())) }

func removeKey(c *Call) value.Value {
	c.Delete(c.Args[0].Map(), c.Args[1])
	return none
}

func mapKeys(c *Call) value.Value {
	return c.listOfEntries(func(key, _ value.Value) value.Value { return key })
}

func mapValues(c *Call) value.Value {
	return c.listOfEntries(func(_, elem value.Value) value.Value { return elem })
}

// listOfEntries returns a list of what choose takes from each entry of the first argument.
func (c *Call) listOfEntries(choose func(key, elem value.Value) value.Value) value.Value {
	m := c.Args[0].Map()
	list := c.NewList(c.Result, m.Len())
	i := 0
	for key, elem := range m.All() {
		c.Poll()
		list.Init(i, value.Retained(choose(key, elem), c.Result.Elem))
		i++
	}
	return value.Of(list)
}
