package ast

import "penta/syntax/source"

// A Stmt is a statement or a definition. Its extent includes its terminator.
type Stmt interface {
	Node
	Cover(source.Span)
	stmtNode()
}

// A Declarator is one variable of a declaration.
type Declarator struct {
	Name *Ident
	// Type is nil where it is inferred. In a list, a name without a type of
	// its own has the nearest one written before it.
	Type  Type
	Value Expr // nil if there is no initial value
}

// A Branch is one condition of an if, with its body.
type Branch struct {
	Cond Expr
	Body Stmt
}

// An Arm is one case of a match.
type Arm struct {
	Extent
	Type *Ident // nil for default
	Name *Ident // nil if nothing is bound
	Body Stmt
}

// A Field is one field of a struct.
type Field struct {
	Type Type
	Name *Ident
}

type (
	// VarDecl declares variables. The grammar settles whether they are constant:
	// tkom's are unless `mut`, penta's only if `const`.
	VarDecl struct {
		Extent
		Constant bool
		Vars     []*Declarator
	}

	// Assign is `Target = Value` or, with an Op, `Target Op= Value`.
	// For ++ and --, Value is nil.
	Assign struct {
		Extent
		Target Expr
		Op     Op
		OpAt   source.Span
		Value  Expr
	}

	// ExprStmt is an expression as a statement.
	ExprStmt struct {
		Extent
		X          Expr
		Terminated bool // its `;` or `.` was written
	}

	// Block is statements in braces or in `od … do`. A lone `;` as a body is an empty Block.
	Block struct {
		Extent
		Stmts []Stmt
	}

	// If is a whole chain of if, else if and else, kept flat.
	If struct {
		Extent
		Branches []Branch
		Else     Stmt // may be nil
	}

	// While is a loop with a condition.
	While struct {
		Extent
		Cond Expr
		Body Stmt
	}

	// For is `for (Init; Cond; Post) Body`; each of the three may be nil.
	For struct {
		Extent
		Init Stmt
		Cond Expr
		Post Stmt
		Body Stmt
	}

	// ForRange is `for (Name in From..To) Body`.
	ForRange struct {
		Extent
		Name     *Ident
		From, To Expr
		Body     Stmt
	}

	// ForIn is a loop over a collection, with one or two names.
	ForIn struct {
		Extent
		Names []*Ident
		X     Expr
		Body  Stmt
	}

	// ForUpdate is tkom's `for (Head; Cond) Body -> Update;`.
	ForUpdate struct {
		Extent
		Head   Stmt   // a VarDecl, an Assign, or nil for a bare name
		Name   *Ident // the loop variable
		Cond   Expr
		Body   Stmt
		OpAt   source.Span // the arrow
		Update Expr
	}

	// Repeat runs Body Count times.
	Repeat struct {
		Extent
		Count Expr
		Body  Stmt
	}

	// Match takes a variant apart.
	Match struct {
		Extent
		Keyword source.Span
		X       Expr
		Arms    []*Arm
	}

	// Return leaves a function. Value may be nil.
	Return struct {
		Extent
		Value Expr
	}

	// Break leaves a loop.
	Break struct{ Extent }

	// Continue starts a loop's next round.
	Continue struct{ Extent }

	// FuncDecl defines a function. Only in Polang can Body be other than a Block.
	FuncDecl struct {
		Extent
		Name   *Ident
		Params []*Param
		Result Type // never nil
		Body   Stmt
	}

	// StructDecl defines a struct.
	StructDecl struct {
		Extent
		Name   *Ident
		Fields []Field
	}

	// VariantDecl defines a variant.
	VariantDecl struct {
		Extent
		Name    *Ident
		Members []Type
	}

	// AspectDecl defines an aspect. A bare name as its pattern is a StringLit too.
	AspectDecl struct {
		Extent
		Name    *Ident
		OnEnd   bool // else on start or call
		Pattern *StringLit
		Body    *Block
	}

	// BadStmt is a hole: it stands for a statement or a definition that has a syntax error.
	BadStmt struct{ Extent }

	// Import runs another file.
	Import struct {
		Extent
		Path *StringLit
	}
)

func (*VarDecl) stmtNode()     {}
func (*Assign) stmtNode()      {}
func (*ExprStmt) stmtNode()    {}
func (*Block) stmtNode()       {}
func (*If) stmtNode()          {}
func (*While) stmtNode()       {}
func (*For) stmtNode()         {}
func (*ForRange) stmtNode()    {}
func (*ForIn) stmtNode()       {}
func (*ForUpdate) stmtNode()   {}
func (*Repeat) stmtNode()      {}
func (*Match) stmtNode()       {}
func (*Return) stmtNode()      {}
func (*Break) stmtNode()       {}
func (*Continue) stmtNode()    {}
func (*FuncDecl) stmtNode()    {}
func (*StructDecl) stmtNode()  {}
func (*VariantDecl) stmtNode() {}
func (*AspectDecl) stmtNode()  {}
func (*BadStmt) stmtNode()     {}
func (*Import) stmtNode()      {}
