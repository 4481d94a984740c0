package shell

import (
	"iter"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A Reply is one thing that the shell has to say. It is one of the types in this file, or a [Table].
// Its texts are as the user wrote them: escaping them is for the front end, which knows its medium.
type Reply interface{ isReply() }

// What becomes of an entry.
type (
	// A Value is the value of an entry that ends in an expression.
	Value struct{ interp.Value }

	// An Echo repeats a name that an entry has just declared. Only a person needs it.
	Echo struct{ Declaration }

	// Diagnostics are errors and warnings. There is at least one.
	Diagnostics struct {
		List diag.List
		// Entry, if set, is the text that was just entered, whose places need no name.
		Entry *source.File
		// Interrupted says that the user stopped the run.
		Interrupted bool
	}

	// A Notice confirms what was done, or says that a list is empty. Only a person needs it.
	Notice struct{ Text string }
)

// Answers to commands.
type (
	// A Line is one line of words.
	Line struct {
		Text string
		Role Role
	}

	// A Page is prose whose lines are already broken.
	Page struct{ Text string }

	// Code is a quotation of source text.
	Code struct{ Span source.Span }

	// A Section is replies under a title.
	Section struct {
		Title Line
		Body  []Reply
	}

	// A Declaration is a name with its type.
	Declaration struct {
		Name, Type string
		// Value is set for a variable that has one.
		Value string
		// State says why a definition cannot be used, if it cannot.
		State string
	}

	// A Tree is a syntax tree. Its nodes are made as they are asked for, since a file has millions.
	Tree struct{ Nodes iter.Seq[ast.OutlineNode] }

	// Tokens are the tokens of a text, which are made as they are asked for.
	Tokens struct{ All iter.Seq[Token] }

	// A Scope is one block, call or level of the top.
	Scope struct {
		interp.Scope
		// Title names its kind.
		Title string
		// Table lists its newest variables, and Omitted counts the earlier ones.
		Table   Table
		Omitted int
	}

	// A Stack is the calls around the chosen one, innermost first.
	Stack struct {
		Frames []diag.Frame
		// First and Chosen are numbers of calls, from 0 for the innermost. Depth counts them all.
		First, Chosen, Depth int
	}

	// A Location is the statement at which a run has paused, or at which the chosen frame stands.
	Location struct {
		Title string
		Frame diag.Frame
		// Entry is as in Diagnostics.
		Entry *source.File
	}

	// Mended is an entry with its fixes, for the user to look at and to run. It has not been run.
	Mended struct {
		Text     string
		Language syntax.Language
	}

	// Fixed lists the diagnostics of a file whose best fixes have been applied to it.
	Fixed struct{ List diag.List }

	// A PastEntry is an entry of the history.
	PastEntry struct {
		Number int
		Text   string
		// Language is set if the entry is code of another language than the prompt's.
		Language string
	}
)

// A Token is one of [Tokens].
type Token struct {
	Kind     syntax.TokenKind
	Span     source.Span
	Position source.Position
}

// Events, which a front end acts on and need not draw.
type (
	// Remembered tells of an entry that the user may want to recall.
	Remembered struct {
		Text     string
		Language syntax.Language
	}

	// Clear asks for an empty screen.
	Clear struct{}

	// Returned gives the result of a main, if it is not 0.
	Returned struct{ Status int }

	// Exit says that a program has called exit.
	Exit struct{ Status int }

	// Quit says that the user wants to leave.
	Quit struct{}
)

func (Value) isReply()       {}
func (Diagnostics) isReply() {}
func (Notice) isReply()      {}
func (Line) isReply()        {}
func (Page) isReply()        {}
func (Code) isReply()        {}
func (Section) isReply()     {}
func (Declaration) isReply() {}
func (Table) isReply()       {}
func (Tree) isReply()        {}
func (Tokens) isReply()      {}
func (Scope) isReply()       {}
func (Stack) isReply()       {}
func (Location) isReply()    {}
func (Mended) isReply()      {}
func (Fixed) isReply()       {}
func (PastEntry) isReply()   {}
func (Remembered) isReply()  {}
func (Clear) isReply()       {}
func (Returned) isReply()    {}
func (Exit) isReply()        {}
func (Quit) isReply()        {}
