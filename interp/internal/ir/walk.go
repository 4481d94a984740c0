package ir

// A Walker visits the statements and expressions of a tree, each before its parts.
// It does not go into the functions that closures make.
type Walker struct {
	// Stmt and Expr tell whether to visit the parts too. Either may be nil, which does.
	Stmt func(Stmt) bool
	Expr func(Expr) bool
}

// WalkStmts visits some statements.
func (w *Walker) WalkStmts(stmts []Stmt) {
	for _, stmt := range stmts {
		w.WalkStmt(stmt)
	}
}

// WalkStmt visits a statement.
func (w *Walker) WalkStmt(stmt Stmt) {
	if w.Stmt != nil && !w.Stmt(stmt) {
		return
	}
	switch s := stmt.(type) {
	case *Block:
		w.WalkStmts(s.Stmts)
	case *Declare:
		w.WalkExprs(s.Value)
	case *Assign:
		w.WalkExprs(s.Place, s.Value)
	case *Rebind:
		w.WalkExprs(s.Value)
	case *Eval:
		w.WalkExprs(s.X)
	case *Return:
		w.WalkExprs(s.Value)
	case *If:
		w.WalkExprs(s.Conds...)
		for _, body := range s.Bodies {
			w.WalkStmt(body)
		}
	case *Loop:
		w.WalkExprs(s.Cond)
		w.WalkStmt(s.Body)
		w.WalkStmts(s.Post)
	case *Count:
		w.WalkExprs(s.From, s.To)
		w.WalkStmt(s.Body)
	case *Each:
		w.WalkExprs(s.X)
		w.WalkStmt(s.Body)
	case *Match:
		w.WalkExprs(s.X)
		for _, arm := range s.Arms {
			w.WalkStmt(arm.Body)
		}
	}
}

// WalkExprs visits some expressions, of which any may be nil.
func (w *Walker) WalkExprs(list ...Expr) {
	for _, x := range list {
		if x != nil && (w.Expr == nil || w.Expr(x)) {
			w.walkParts(x)
		}
	}
}

func (w *Walker) walkParts(e Expr) {
	switch x := e.(type) {
	case *Unary:
		w.WalkExprs(x.X)
	case *Narrowed:
		w.WalkExprs(x.X)
	case *ToVariant:
		w.WalkExprs(x.X)
	case *Field:
		w.WalkExprs(x.X)
	case *Binary:
		w.WalkExprs(x.Left, x.Right)
	case *Logic:
		w.WalkExprs(x.Left, x.Right)
	case *Index:
		w.WalkExprs(x.X, x.Index)
	case *Choice:
		w.WalkExprs(x.Cond, x.Then, x.Else)
	case *Concat:
		w.WalkExprs(x.Parts...)
	case *Make:
		w.WalkExprs(x.Parts...)
	case *Native:
		w.WalkExprs(x.Args...)
	case *Call:
		w.WalkExprs(x.Callee)
		for _, arg := range x.Args {
			w.WalkExprs(arg.X)
		}
	case *Seq:
		w.WalkStmts(x.Stmts)
		w.WalkExprs(x.Value)
	}
}
