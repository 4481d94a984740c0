package lib

import (
	"slices"
	"sync"
)

// An Effect is how far a function goes beyond its arguments and its result.
// What it does to a ref argument does not count.
type Effect uint8

// The effects, from the least.
const (
	Computes Effect = iota // equal arguments give equal results
	Observes               // it changes nothing that a program could count on, but its result may vary
	Acts
)

// Effect returns what calling the function does. Functions of an embedding program are taken to act.
// Those without a signature are conversions and operations, of which only the void ones act.
func (f *Func) Effect(isVoid bool) Effect {
	if effect, isListed := libraryEffects()[f]; isListed {
		return effect
	}
	switch {
	case f == Push, f == Extend, f.Form == SquareRoot:
		return Computes
	case f == Draw:
		return Observes
	case f.Signature == "" && !isVoid:
		return Computes
	}
	return Acts
}

// libraryEffects holds the functions of the library that do not act.
var libraryEffects = sync.OnceValue(func() map[*Func]Effect {
	effects := map[*Func]Effect{}
	for _, f := range slices.Concat(numberFuncs, stringFuncs, listFuncs, mapFuncs) {
		effects[f] = Computes
	}
	for _, f := range slices.Concat(inputFuncs, fileFuncs, processFuncs, numberFuncs) {
		switch f.Name() {
		case "eof", "readFile", "exists", "args", "env", "clock", "random", "randomInt":
			effects[f] = Observes
		}
	}
	return effects
})
