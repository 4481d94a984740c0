package check

import (
	"slices"
	"sort"

	"penta/syntax/ast"
	"penta/syntax/source"
)

// This file finds what surrounds an error in the syntax tree, and what is written in a declaration.

// pathTo returns the statements and expressions that hold a span, the outermost first.
func (m *mender) pathTo(span source.Span) []ast.Node {
	var path []ast.Node
	parts := statementAt(m.pass.unit.Program.Stmts, span)
	for {
		i := slices.IndexFunc(parts, func(part ast.Node) bool { return part != nil && holds(part.Span(), span) })
		if i < 0 {
			return path
		}
		path = append(path, parts[i])
		if block, isBlock := parts[i].(*ast.Block); isBlock {
			parts = statementAt(block.Stmts, span)
		} else {
			parts = partsOf(parts[i])
		}
	}
}

// statementAt returns the one statement of a list that could hold a span, if there is one.
func statementAt(stmts []ast.Stmt, span source.Span) []ast.Node {
	next := sort.Search(len(stmts), func(i int) bool { return stmts[i].Span().Start > span.Start })
	return asNodes(stmts[max(0, next-1):next])
}

// around returns the nodes that hold an expression, the innermost first.
func (m *mender) around(e ast.Node) []ast.Node {
	path := m.pathTo(e.Span())
	if expr, isExpr := e.(ast.Expr); isExpr {
		e = asWritten(expr)
	}
	if i := slices.Index(path, e); i >= 0 {
		path = path[:i]
	}
	slices.Reverse(path)
	return path
}

// parentOf returns the innermost node around an expression, other than parentheses, or nil.
func (m *mender) parentOf(e ast.Node) ast.Node {
	for _, node := range m.around(e) {
		if _, isParen := node.(*ast.Paren); !isParen {
			return node
		}
	}
	return nil
}

// innermost returns the last node of a path that is a T.
func innermost[T ast.Node](path []ast.Node) (found T, ok bool) {
	for _, node := range slices.Backward(path) {
		if wanted, ok := node.(T); ok {
			return wanted, true
		}
	}
	return found, false
}

// statementAbove returns the statement with the span first in it, before which a declaration would reach last too.
func (m *mender) statementAbove(first, last source.Span) ast.Stmt {
	var found ast.Stmt
	isListed := true
	for _, node := range m.pathTo(first) {
		if stmt, isStmt := node.(ast.Stmt); isStmt && isListed {
			found = stmt
		}
		if !holds(node.Span(), last) {
			break
		}
		_, isListed = node.(*ast.Block)
	}
	return found
}

// declaratorOf returns the part of a declaration that declares a variable, or nil.
func declaratorOf(s *Symbol) *ast.Declarator {
	if decl, ok := s.Decl.(*ast.VarDecl); ok {
		for _, d := range decl.Vars {
			if d.Name.At == s.Span {
				return d
			}
		}
	}
	return nil
}

// paramOf returns the parameter that a symbol is, with its function, or nil.
func (m *mender) paramOf(s *Symbol) (*ast.Param, *ast.FuncDecl) {
	decl, ok := innermost[*ast.FuncDecl](m.pathTo(s.Span))
	if !ok {
		return nil, nil
	}
	for _, param := range decl.Params {
		if holds(param.At, s.Span) {
			return param, decl
		}
	}
	return nil, nil
}

// writtenType returns the type in the declaration of a variable or a parameter, or nil.
func (m *mender) writtenType(s *Symbol) ast.Type {
	if d := declaratorOf(s); d != nil {
		return d.Type
	}
	if param, _ := m.paramOf(s); param != nil {
		return param.Type
	}
	return nil
}

// calledDecl returns the declaration of the function that a call names, or nil.
func (m *mender) calledDecl(call *ast.Call) *ast.FuncDecl {
	name := nameOf(call.Func)
	if method, isMethod := call.Func.(*ast.Selector); isMethod {
		name = method.Name.Name
	}
	s := m.lookup(name, m.calleePreference())
	if s == nil {
		return nil
	}
	decl, _ := s.Decl.(*ast.FuncDecl)
	return decl
}

func asNodes[T ast.Node](list []T) []ast.Node {
	nodes := make([]ast.Node, len(list))
	for i, node := range list {
		nodes[i] = node
	}
	return nodes
}

// partsOf returns the statements and expressions directly in a node. Some may be nil.
func partsOf(node ast.Node) []ast.Node {
	var parts []ast.Node
	switch n := node.(type) {
	case *ast.VarDecl:
		for _, d := range n.Vars {
			parts = append(parts, d.Value)
		}
	case *ast.If:
		for _, branch := range n.Branches {
			parts = append(parts, branch.Cond, branch.Body)
		}
		parts = append(parts, n.Else)
	case *ast.Match:
		parts = append(parts, n.X)
		for _, arm := range n.Arms {
			parts = append(parts, arm.Body)
		}
	case *ast.Block:
		parts = asNodes(n.Stmts)
	case *ast.Assign:
		parts = append(parts, n.Target, n.Value)
	case *ast.ExprStmt:
		parts = append(parts, n.X)
	case *ast.Return:
		parts = append(parts, n.Value)
	case *ast.While:
		parts = append(parts, n.Cond, n.Body)
	case *ast.For:
		parts = append(parts, n.Init, n.Cond, n.Post, n.Body)
	case *ast.ForRange:
		parts = append(parts, n.From, n.To, n.Body)
	case *ast.ForIn:
		parts = append(parts, n.X, n.Body)
	case *ast.ForUpdate:
		parts = append(parts, n.Head, n.Cond, n.Body, n.Update)
	case *ast.Repeat:
		parts = append(parts, n.Count, n.Body)
	case *ast.FuncDecl:
		parts = append(parts, n.Body)
	case *ast.AspectDecl:
		parts = append(parts, n.Body)
	case ast.Expr:
		parts = operandsOf(n)
	}
	return parts
}

func operandsOf(e ast.Expr) []ast.Node {
	switch e := e.(type) {
	case *ast.Interpolation:
		return asNodes(e.Parts)
	case *ast.ListLit:
		return asNodes(e.Elems)
	case *ast.MapLit:
		var parts []ast.Node
		for _, entry := range e.Entries {
			parts = append(parts, entry.Key, entry.Value)
		}
		return parts
	case *ast.FuncLit:
		if e.Body != nil {
			return []ast.Node{e.Body}
		}
		return []ast.Node{e.Value}
	case *ast.Paren:
		return []ast.Node{e.X}
	case *ast.Unary:
		return []ast.Node{e.X}
	case *ast.Binary:
		return []ast.Node{e.Left, e.Right}
	case *ast.Conditional:
		return []ast.Node{e.Cond, e.Then, e.Else}
	case *ast.Cast:
		return []ast.Node{e.X}
	case *ast.Call:
		return append(asNodes(e.Args), e.Func)
	case *ast.Bind:
		return append(asNodes(e.Args), e.Func)
	case *ast.Decorate:
		return []ast.Node{e.Func, e.Decorator}
	case *ast.Sample:
		return []ast.Node{e.Func}
	case *ast.Index:
		return []ast.Node{e.X, e.Index}
	case *ast.Slice:
		return []ast.Node{e.X, e.From, e.To}
	case *ast.Selector:
		return []ast.Node{e.X}
	}
	return nil
}
