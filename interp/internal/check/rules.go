package check

import (
	"sync"

	"penta/interp/internal/ir"
	"penta/interp/internal/value"
	"penta/syntax"
	"penta/syntax/ast"
)

// Rules is all that a language means differently from the others.
//
// The zero value of a field is the usual choice. Each field is named for its
// meaning and has only that one, and a test fails if a language does without
// any of its settings.
type Rules struct {
	// Style is how values and types are written.
	Style *value.Style

	// Conversions.

	Implicit            conversionTable // apply wherever a type is wanted
	Casts               conversionTable // apply to casts, and to operands
	LiteralsWiden       bool            // an int literal, and no other int, can be a float
	CastTakesLastTerm   bool            // in `text + x as string`, only x is cast
	CastsAnythingToText bool            // even what is no scalar
	CastsToAnyType      bool            // a cast also does all that is done implicitly

	// Operations.

	Binary              operatorTable // on scalars
	Unary               operatorTable
	CompositeOperators  bool // lists, maps, structs and variants can be compared, and lists added
	EagerLogic          bool // `and` and `or` evaluate both sides
	NarrowInts          bool // ints have 32 bits
	StringsHaveElements bool // they can be indexed and looped over

	// Functions.

	PlainParam         paramRule // the meaning of each mark on a parameter
	MutableParam       paramRule
	ReadOnlyParam      paramRule
	RefTakesValues     bool // a ByRef parameter gets a temporary for what is no variable
	ViewsPassOn        bool // a constant Shared parameter stays shared when it is passed to another
	FunctionValues     bool // a function's name is a value
	MethodCalls        bool // `x.f()` is the usual way to write `f(x)`, so help and completion suggest it
	VoidUnlessReturned bool // a function that never returns a value is void
	ValueInVoid        ValueInVoid
	MissingReturn      MissingReturn
	Main               Main
	Aspects            bool // functions and aspects have attributes, which lead to call records
	RemembersCalls     bool // at the prompt, each function's latest call is kept for a later entry to ask for

	// Names.

	SeparateVariables  bool // a variable and a definition may share a name
	CallsSkipVariables bool // and a call never means the variable, nor a value the definition
	BuiltinsAreFixed   bool // the top level cannot redefine one
	NoShadowing        bool // within one function
	ParamsOwnScope     bool // a function's body may declare a parameter's name again
	RedeclaringAssigns bool // in one scope, with the same type
	VisibleInOwnValue  bool // a variable is declared before its initial value
	SeesAllGlobals     bool // a function also sees those declared below it
	GlobalsStartZero   bool // they have a value before their declaration runs
	AllowsDeadCases    bool // repeated arms and members, and structs that cannot be built

	// Where errors are shown. The usual place is the narrowest.

	BlamesStoreStatements    bool // for a value of the wrong type
	BlamesStatementsForNames bool // for a variable that is taken, or unknown where it is assigned
	BlamesWholeParams        bool // not just their names
	BlamesCallOperators      bool // for arguments and their count
	BlamesWholeOperations    bool // not their operators
	BlamesCastWords          bool // not the whole cast
	ConstancyIsPartOfType    bool // a constant for a ByRef parameter is reported as a wrong argument

	// Help.

	Phrases Phrases

	// Built-ins.

	// Builtins lists the functions that every program has.
	Builtins func() []*builtin
	// GenericBuiltins tells that they have placeholders and overloads. So one is
	// a value only where a function's type is wanted, and errors quote their signatures.
	GenericBuiltins bool

	// builtinSymbols holds the Builtins by name. It is made when it is first needed.
	builtinSymbols func() map[string]*Symbol
}

// A paramRule is what a mark on a parameter means.
type paramRule struct {
	Passing  ir.Passing
	Constant bool
}

// A ValueInVoid is what becomes of a value that a void function returns.
type ValueInVoid uint8

// The choices of ValueInVoid.
const (
	Refused ValueInVoid = iota
	Dropped
	DroppedWithWarning
)

// A MissingReturn is what happens if a function that owes a result reaches its end.
type MissingReturn uint8

// The choices of MissingReturn.
const (
	FailsAtBrace MissingReturn = iota
	FailsAtName
	FailsAtCall // and only if the result is needed
	RefusedBeforeRun
)

// A Main is the rule for the entry point, which never has parameters.
type Main uint8

// The choices of Main.
const (
	MainIntOrVoid   Main = iota // any other main is an ordinary function
	MainConverts                // its result is any scalar, or void
	MainReturnsZero             // it has any result; an int one is 0 at its end
	NoMain
)

// allRules builds each language's rules when they are first needed. It is indexed by the language.
var allRules []func() *Rules

// The rules lead to code that asks for rules, which a variable's initial value must not.
func init() {
	builders := []func() *Rules{
		syntax.Penta:   pentaRules,
		syntax.Tkom:    tkomRules,
		syntax.Stud:    studRules,
		syntax.Tpj:     tpjRules,
		syntax.Aspecto: aspectoRules,
		syntax.Polang:  polangRules,
	}
	for _, build := range builders {
		allRules = append(allRules, sync.OnceValue(func() *Rules { return build().withBuiltinSymbols() }))
	}
}

// RulesOf returns the rules of a language.
func RulesOf(language syntax.Language) *Rules { return allRules[language]() }

func (r *Rules) withBuiltinSymbols() *Rules {
	r.builtinSymbols = sync.OnceValue(func() map[string]*Symbol {
		symbols := map[string]*Symbol{}
		for _, b := range r.Builtins() {
			name := b.fn.Name()
			if symbols[name] == nil {
				symbols[name] = &Symbol{Name: name}
			}
			symbols[name].builtins = append(symbols[name].builtins, b)
		}
		return symbols
	})
	return r
}

func (r *Rules) builtinNamed(name string) *Symbol { return r.builtinSymbols()[name] }

func (r *Rules) paramRule(mark ast.Passing) paramRule {
	switch mark {
	case ast.Mutable:
		return r.MutableParam
	case ast.ReadOnly:
		return r.ReadOnlyParam
	}
	return r.PlainParam
}
