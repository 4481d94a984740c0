package lib

import (
	"cmp"
	"slices"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
)

func sorted(c *Call) value.Value {
	list := c.list(0)
	if c.Result.Elem != types.Int {
		return c.sortedByKeys(list, list)
	}
	// Equal ints cannot be told apart, so they are sorted in place without regard to their first order.
	copied := c.Slice(list, 0, list.Len())
	slices.SortFunc(copied.List().Words(), func(a, b uint64) int {
		c.Poll()
		return cmp.Compare(int64(a), int64(b))
	})
	return copied
}

func sortByKeys(c *Call) value.Value { return c.sortedByKeys(c.list(0), c.list(1)) }

// sortedByKeys returns a list's elements in the order of their keys. Those with equal keys keep their order.
func (c *Call) sortedByKeys(list, keys *value.List) value.Value {
	type keyed struct {
		key   value.Value
		index int
	}
	order := value.Allocate[keyed](&c.Limits, list.Len(), list.Len())
	for i := range order {
		c.Poll()
		order[i] = keyed{keys.At(i), i}
	}
	// The index decides ties, which makes the fast sort stable.
	slices.SortFunc(order, func(a, b keyed) int {
		c.Poll()
		if sign := c.Order(a.key, b.key, keys.Type.Elem); sign != 0 {
			return sign
		}
		return a.index - b.index
	})
	return c.permuted(list, func(i int) int { return order[i].index })
}
