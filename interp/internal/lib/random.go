package lib

import (
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

func randomFloat(c *Call) value.Value { return value.Float(c.random().Float64()) }

func randomInt(c *Call) value.Value {
	if c.int(0) >= c.int(1) {
		fail(diag.M("empty-range", c.Shown(0), c.Shown(1)))
	}
	// As unsigned words, the difference of any two ints is exact.
	from := c.Args[0].N
	to := c.Args[1].N
	return value.Value{N: from + c.random().Uint64N(to-from)}
}

// Draw gives a random value of its result type, for a sample of a function:
// an int from 0 to 1000, a float below 1, a bool, or five small letters.
var Draw = &Func{Do: draw}

func draw(c *Call) value.Value {
	random := c.random()
	switch c.Result {
	case types.Int:
		return value.Int(random.Int64N(1001))
	case types.Float:
		return value.Float(random.Float64())
	case types.Bool:
		return value.Bool(random.IntN(2) == 1)
	}
	var letters [5]byte
	for i := range letters {
		letters[i] = 'a' + byte(random.IntN('z'-'a'+1))
	}
	return value.Str(string(letters[:]))
}
