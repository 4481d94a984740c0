// Package ir is the typed tree that the checker hands to the compiler.
//
// It belongs to no language. Names are resolved, every conversion is written
// out, and each operator has operands of one type. The tree of a function is
// kept for as long as the function exists, since it is compiled when it is
// first called, and again after the definitions around it have changed.
package ir

import (
	"regexp"

	"penta/interp/internal/aspect"
	"penta/interp/internal/types"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Var is a variable or parameter. The checker fills in how it is used.
type Var struct {
	Name string // empty for one that the checker made up
	// Label names a made-up variable that holds something a function value has bound.
	Label string
	Type  *types.Type
	Span  source.Span
	// Func is the function that declares it. It is nil for a global.
	Func *Func
	// Global is the position of a global among the session's.
	Global int

	Constant bool
	// Literal is a constant's value, if that is known without running.
	Literal *Const
	// Passing is how a parameter gets its argument.
	Passing Passing
	// Narrow marks an int that must fit in 32 bits.
	Narrow bool
	// IsPart marks a variable of a paused call, as an entry sees it, that refers to an element or a field.
	IsPart bool

	Assigned   bool    // after its declaration, as a whole or in part
	Referenced bool    // something else than its name may change it
	Captured   bool    // used by a function that does not declare it
	CapturedBy []*Func // for a local variable, those functions
	// ChangedByFunc marks one that a function assigns, or passes by reference.
	ChangedByFunc bool
	Reads         int // counts the uses of a local variable
	Calls         int // counts those that only call it
	Stores        int // counts those that only change it, if warnings are wanted
	// SharedWith lists the Shared parameters that it is passed to.
	SharedWith []SharedUse
}

// A SharedUse is one parameter of a named function or, without a Slot, of a function value.
type SharedUse struct {
	Slot  *Slot
	Param int
}

// Passing is how a parameter gets its argument.
type Passing uint8

// The ways of passing.
const (
	ByValue Passing = iota
	ByRef           // always a reference, and so part of the function's type
	// Shared is a reference if the argument is a variable, else a value. It is
	// no part of the type: each function has one version of its code for
	// callers that pass only values, and one for the others.
	Shared
)

// A Func is a function, an aspect's body or the top level of a program.
type Func struct {
	Name     string // empty for a literal and the top level
	Span     source.Span
	Type     *types.Type
	Params   []*Var
	Captures []*Var
	Body     *Block
	// Slot is where the session keeps a top-level function.
	Slot *Slot
	Role Role
	// Holder is the local variable that a closure is made for.
	Holder *Var
	// Transient marks a closure that only the library calls.
	Transient bool
	// Enabled holds what the function declares about aspects.
	Enabled map[*Aspect]bool
	// Unfit, if set, is why the function cannot be called.
	Unfit *diag.Diagnostic
	// MayLackResult marks a function whose body holds a ReturnNothing.
	MayLackResult bool
	// History holds the records of its calls. It is nil if aspects do not apply.
	History *aspect.History
}

// A Role tells functions apart that are compiled alike.
type Role uint8

// The roles.
const (
	Written  Role = iota // by the user
	Adapter              // made by the checker, and left out of call stacks
	TopLevel             // of a file or an entry
)

// A Slot is the lasting place of a function's name. Calls go through it, so a
// new definition of the same type needs no change to its callers.
type Slot struct {
	Func *Func
	// Recorded is set once a program asks for the function's call record.
	Recorded bool
	// Remembered keeps the latest call, in case a later entry asks for it.
	Remembered bool
}

// An Aspect is code that runs when the functions that it matches start or end.
type Aspect struct {
	Name    string
	OnEnd   bool // else it fires at the start
	Pattern *regexp.Regexp
	// Body takes the firing as its one parameter.
	Body   Slot
	Switch aspect.Switch
}

// A Session is what the code of every function depends on, besides its own tree.
type Session struct {
	Globals int       // how many have been declared
	Aspects []*Aspect // in the order in which they fire
	// Escaping is set once a function captures a Shared parameter. From then
	// on, variables that are passed by reference cannot live on the stack.
	Escaping bool
	// SharedParts is set once a ByRef parameter is passed on to a Shared one,
	// which from then on may stand for an element or a field.
	SharedParts bool
	// SharedValues is set once a function with Shared parameters is used as a
	// value. Until then, no call of a function value needs references.
	SharedValues bool
	// WideWrites is set once code with 64-bit ints can reach a narrow variable or
	// call record, or lends narrow code a variable of its own.
	WideWrites bool
	// WideCalls is set once such code calls a function value.
	WideCalls bool
	// Version changes whenever code that was compiled earlier is out of date.
	Version int
}

// MayWiden reports whether a narrow int could have got a larger value unchecked.
// Then narrow code checks each int that it reads.
func (s *Session) MayWiden() bool { return s.WideWrites || (s.WideCalls && s.SharedValues) }
