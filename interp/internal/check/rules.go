package check

import (
	"sync"

	"penta/interp/internal/ir"
	"penta/interp/internal/value"
	"penta/syntax"
	"penta/syntax/diag"
)

// Rules is all that a language means differently from the others.
// The zero value of a field is the usual choice.
type Rules struct {
	// Style is how values and types are written.
	Style *value.Style

	// Implicit conversions apply wherever a type is wanted. Casts apply to `as`, and to operands.
	Implicit, Casts conversions
	CastWord        string
	Binary, Unary   operators

	LiteralsWiden     bool // an int literal, and no other int, can be a float
	CastTakesLastTerm bool // in `text + x as string`
	AnythingIsText    bool // every value casts to a string
	EagerLogic        bool // `and` and `or` evaluate both sides
	Narrow            bool // ints have 32 bits
	Collections       bool // has lists and maps, with their operators and library
	Attributes        bool // has aspects and call records
	RecordsCalls      bool // at the prompt, keeps each function's latest call

	// Params gives the meaning of each mark on a parameter.
	Params         [3]parameter
	RefTakesValues bool // a ByRef parameter gets a temporary for what is no variable
	ViewsPassOn    bool // a constant Shared parameter can be shared further
	FunctionValues bool

	SeparateVariables  bool // a variable and a definition may share a name
	CallsSkipVariables bool // and a call never means the variable
	BuiltinsAreFixed   bool // the top level cannot redefine one
	NoShadowing        bool // within one function
	ParamsOwnScope     bool
	RedeclaringAssigns bool // in one scope, with the same type
	VisibleInOwnValue  bool
	SeesAllGlobals     bool // a function also sees those declared below it
	GlobalsStartZero   bool // and so have a value before their declaration runs
	AllowsDeadCases    bool // repeated arms and members, and structs that cannot be built

	VoidUnlessReturned bool // a function that never returns a value is void
	VoidReturn         VoidReturn
	AtEnd              AtEnd
	Main               Main

	// These move errors from the value, the operator or the whole cast to:
	BlamesStatements bool // the start of the store
	BlamesArrows     bool // the call's operator
	BlamesOperations bool // the whole operation
	BlamesCastWords  bool // the cast's keyword

	// MakeMutable is help for assigning a constant.
	MakeMutable diag.Message
	// Foreign gives the language's own word for names that people bring along.
	Foreign map[string]string

	// Builtins lists the functions that every program has.
	Builtins func() []*builtin
	builtins func() map[string]*Symbol
}

type parameter struct {
	Passing  ir.Passing
	Constant bool
}

// A VoidReturn is what becomes of a value that a void function returns.
type VoidReturn uint8

// The choices.
const (
	Refused VoidReturn = iota
	Dropped
	DroppedWithWarning
)

// An AtEnd is what happens if a function that owes a result reaches its end.
type AtEnd uint8

// The choices.
const (
	FailsAtBrace AtEnd = iota
	FailsAtName
	FailsAtCall // and only if the result is needed
	RefusedBeforeRun
)

// A Main is the rule for the entry point, which never has parameters.
type Main uint8

// The choices.
const (
	MainIntOrVoid   Main = iota // any other main is an ordinary function
	MainConverts                // its result is any scalar, or void
	MainReturnsZero             // it has any result; an int one is 0 at its end
	NoMain
)

var allRules [6]func() *Rules

func init() {
	for language, build := range map[syntax.Language]func() *Rules{
		syntax.Penta: pentaRules, syntax.Tkom: tkomRules, syntax.Stud: studRules,
		syntax.Tpj: tpjRules, syntax.Aspecto: aspectoRules, syntax.Polang: polangRules,
	} {
		allRules[language] = sync.OnceValue(func() *Rules { return build().indexed() })
	}
}

// RulesOf returns the rules of a language, which are built when they are first needed.
func RulesOf(language syntax.Language) *Rules { return allRules[language]() }

func (r *Rules) indexed() *Rules {
	r.builtins = sync.OnceValue(func() map[string]*Symbol {
		symbols := map[string]*Symbol{}
		for _, b := range r.Builtins() {
			if symbols[b.Name()] == nil {
				symbols[b.Name()] = &Symbol{Name: b.Name()}
			}
			symbols[b.Name()].builtins = append(symbols[b.Name()].builtins, b)
		}
		return symbols
	})
	return r
}

func (r *Rules) builtin(name string) *Symbol { return r.builtins()[name] }
