package ir

import (
	"penta/interp/internal/types"
	"penta/syntax/source"
)

// A Stmt is a statement.
type Stmt interface{ stmt() }

// A BlockKind says what opened a scope.
type BlockKind uint8

// The kinds of scope. Unseen ones are the checker's own.
const (
	Unseen BlockKind = iota
	Braces
	FuncBody
	Branch
	LoopHead
	LoopBody
	MatchArm
)

type (
	// Block is a scope.
	Block struct {
		Kind  BlockKind
		Span  source.Span
		Stmts []Stmt
	}

	// Stop marks the start of a statement that the user wrote, where the debugger can pause.
	Stop struct{ Span source.Span }

	// Declare starts a variable's life.
	Declare struct {
		Var   *Var
		Value Expr
		// Early marks a value that may capture the variable itself.
		Early bool
	}

	// Forget lets go of the value of a global that nothing can reach any more.
	Forget struct{ Var *Var }

	// Assign stores in a place. Value may hold a Current if Updates is set.
	Assign struct {
		Place   Expr
		Value   Expr
		Updates bool
	}

	// Rebind gives a parameter a new value without changing what was passed for it.
	Rebind struct {
		Param *Var
		Value Expr
	}

	// Eval evaluates an expression and drops its value.
	Eval struct{ X Expr }

	// If runs the first body whose condition holds. A last body without one is the else.
	If struct {
		Conds  []Expr
		Bodies []*Block
	}

	// Loop runs Body, then Post, while Cond holds. Cond may be nil.
	Loop struct {
		Span source.Span
		Cond Expr
		Body *Block
		Post []Stmt
		// Continued marks a loop whose body holds a Continue of it.
		Continued bool
	}

	// Count runs Body with Var going from From up to To.
	Count struct {
		Span     source.Span
		Var      *Var // nil if the rounds are only counted
		From, To Expr
		Body     *Block
	}

	// Each runs Body for each part of a list, map or string.
	Each struct {
		Span source.Span
		Key  *Var // the index or key; may be nil
		Elem *Var // may be nil
		X    Expr
		Body *Block
	}

	// Match runs the first arm that fits the struct in a variant. One always does.
	Match struct {
		X    Expr
		Arms []Arm
	}

	// Return leaves the function. Name is the variable's, if Value is just a variable.
	Return struct {
		Span  source.Span
		Value Expr
		Name  string
	}

	// ReturnNothing leaves a function that owes a result, which is an error unless the call is Dropped.
	ReturnNothing struct{ Span source.Span }

	// Break leaves the innermost loop.
	Break struct{}

	// Continue starts its next round.
	Continue struct{}
)

// An Arm is one case of a Match. Member is nil for the default, and Var if nothing is bound.
type Arm struct {
	Member *types.Type
	Var    *Var
	Body   *Block
}

func (*Block) stmt()         {}
func (*Stop) stmt()          {}
func (*Declare) stmt()       {}
func (*Forget) stmt()        {}
func (*Assign) stmt()        {}
func (*Rebind) stmt()        {}
func (*Eval) stmt()          {}
func (*If) stmt()            {}
func (*Loop) stmt()          {}
func (*Count) stmt()         {}
func (*Each) stmt()          {}
func (*Match) stmt()         {}
func (*Return) stmt()        {}
func (*ReturnNothing) stmt() {}
func (*Break) stmt()         {}
func (*Continue) stmt()      {}
