package check

import (
	"slices"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file proposes declarations: one that is missing, misplaced or repeated, or that makes a constant.

// plainStore returns the first use of an unknown name if that gives it a value which does not depend on it.
func (m *mender) plainStore(uses []sighting) *ast.Assign {
	store, isStore := m.parentOf(uses[0].node).(*ast.Assign)
	if !isStore || store.Op != ast.NoOp || uses[0].usage != asTarget {
		return nil
	}
	if len(uses) > 1 && holds(store.At, uses[1].node.Span()) {
		return nil
	}
	return store
}

// proposeDeclaration declares a variable where it is first assigned or, if that is in too narrow a block, above.
func (m *mender) proposeDeclaration(store *ast.Assign, uses, all []sighting) {
	name := textOf(store.Target)
	t := m.typeOfExpr(store.Value)
	candidates := []*types.Type{t}
	if t == types.Int {
		candidates = append(candidates, types.Float) // for a sum that starts from 0
	}
	isAssigned := func(use sighting) bool { return use.usage == asTarget && use.fault != m.fault }
	changes := slices.ContainsFunc(all, isAssigned)
	above := m.statementAbove(store.At, uses[len(uses)-1].node.Span())

	for _, t := range candidates {
		if !isWritable(t) {
			continue
		}
		// A function that it is passed to may change it too, so the mutable form is always tried.
		for _, slot := range slices.Compact([]string{m.slotOf(t, changes), m.slotOf(t, true)}) {
			message := diag.M("declare-it", name, m.say.assign(slot+" "+name, textOf(store.Value)))
			m.suggest(diag.Likely, message, insertBefore(store.Target.Span(), slot+" "))
		}
		if above != store {
			m.declareAbove(diag.Likely, above, name, t)
		}
	}
}

func (m *mender) slotOf(t *types.Type, changes bool) string {
	return m.say.slot(m.typeString(t), changes)
}

// zeroDeclaration returns the declaration of a variable that starts from zero, or "" if its type has none.
func (m *mender) zeroDeclaration(name string, t *types.Type) string {
	if m.zeroText(t) == "" {
		return ""
	}
	return m.say.assign(m.slotOf(t, true)+" "+name, m.zeroText(t))
}

func (m *mender) declareAbove(confidence diag.Confidence, above ast.Stmt, name string, t *types.Type) {
	if declaration := m.zeroDeclaration(name, t); declaration != "" && above != nil {
		m.suggest(confidence, diag.M("declare-it", name, declaration), m.statementBefore(above, declaration))
	}
}

// proposeAccumulator declares a counter or a sum that is only ever added to, before the loops that do so.
func (m *mender) proposeAccumulator(name string, uses []sighting) {
	for _, use := range uses[:min(len(uses), mostSearchedUses)] {
		update, isUpdate := m.parentOf(use.node).(*ast.Assign)
		if !isUpdate || use.usage != asTarget {
			continue
		}
		step := update.Value
		if sum, ok := update.Value.(*ast.Binary); ok && update.Op == ast.NoOp && nameOf(sum.Left) == name {
			if sum.Op != ast.Add && sum.Op != ast.Join {
				return
			}
			step = sum.Right
		} else if update.Op != ast.Add {
			return
		}
		t := types.Int
		if step != nil {
			t = m.at(use.fault).typeOfExpr(step)
		}
		above := m.statementAbove(uses[0].node.Span(), uses[len(uses)-1].node.Span())
		if above != nil && above != update {
			m.declareAbove(diag.Possible, above, name, t)
		}
		return
	}
}

// proposeMoveUp moves a declaration above its first use, and reports whether there is one below.
func (m *mender) proposeMoveUp(name string, first sighting) bool {
	for s := range m.meanings(name) {
		decl, isDeclared := s.Decl.(*ast.VarDecl)
		if !isDeclared || !m.isBelow(s) || holds(decl.At, first.node.Span()) {
			continue
		}
		message := diag.M("declared-below", name).About(s.Span)
		if above := m.statementAbove(first.node.Span(), decl.At); above != nil {
			moved := m.statementBefore(above, m.withoutEnd(decl).Text())
			m.suggest(diag.Likely, message, moved, removeStatement(decl.At))
		}
		m.advise(message)
		return true
	}
	return false
}

// proposeWiderScope declares a variable before the blocks that it ends with, and reports whether there are any.
func (m *mender) proposeWiderScope(name string, uses []sighting) bool {
	at := uses[0].node.Span()
	var ended []*Symbol
	for _, scope := range m.origin.closed {
		if s := scope.names[name]; s != nil && scope.fn == m.fn && s.Span.Start < at.Start {
			ended = append(ended, s)
		}
	}
	if ended == nil {
		return false
	}
	// Only those in the same statement as the latest, such as the branches of one if, are the same variable.
	latest := ended[len(ended)-1]
	above := m.statementAbove(latest.Span, uses[len(uses)-1].node.Span())
	declaration := m.zeroDeclaration(name, latest.Var.Type)
	if above == nil || declaration == "" {
		return true
	}
	if store := m.plainStore(uses); store != nil { // it needs nothing of the old one
		m.proposeDeclaration(store, uses, uses)
	}

	edits := []diag.Edit{m.statementBefore(above, declaration)}
	for _, s := range ended {
		if !holds(above.Span(), s.Span) {
			continue
		}
		decl, isDeclared := s.Decl.(*ast.VarDecl)
		if !isDeclared || len(decl.Vars) > 1 {
			return true
		}
		edits = append(edits, m.asAssignment(decl, s.Var.Type))
	}
	message := diag.M("declared-in-block", name).About(latest.Span)
	// A sum that a loop's body declares starts again in each round, which is not what its writer wants.
	if len(edits) == 2 && m.isAccumulator(latest) {
		decl := latest.Decl.(*ast.VarDecl)
		m.suggest(diag.Likely, message, m.statementBefore(above, m.withoutEnd(decl).Text()), removeStatement(decl.At))
		return true
	}
	m.suggest(diag.Likely, message, edits...)
	return true
}

// isAccumulator reports whether a variable of a block starts from a literal, and is assigned afterwards.
func (m *mender) isAccumulator(s *Symbol) bool {
	decl := s.Decl.(*ast.VarDecl)
	_, isInBlock := m.parentOf(decl).(*ast.Block)
	return isInBlock && s.Var.Assigned && isLiteral(decl.Vars[0].Value)
}

func isLiteral(e ast.Expr) bool {
	switch e := asWritten(e).(type) {
	case *ast.IntLit, *ast.FloatLit, *ast.BoolLit, *ast.StringLit:
		return true
	case *ast.ListLit:
		return len(e.Elems) == 0
	}
	return false
}

// asAssignment turns the declaration of one variable into an assignment.
func (m *mender) asAssignment(decl *ast.VarDecl, t *types.Type) diag.Edit {
	d := decl.Vars[0]
	value := m.zeroText(t)
	if d.Value != nil {
		value = textOf(d.Value)
	}
	span := decl.At
	span.End = declaratorEnd(d)
	return replace(span, m.say.assign(d.Name.Name, value))
}

func (c *context) mendRedeclared(d *diag.Diagnostic, first, second *Symbol) {
	c.proposeLater(d, func(m *mender) {
		decl, isDeclared := second.Decl.(*ast.VarDecl)
		if isDeclared && len(decl.Vars) == 1 {
			if first.isVariable() && m.proposeAssignment(first, decl, second.Var.Type) {
				return
			}
			m.proposeNewName(second, decl)
		}
		if first.Slot != nil && !second.isVariable() {
			m.advise(diag.M("no-overloading", first.Name).About(first.Span))
		} else {
			m.advise(diag.M("rename-one", first.Name).About(first.Span))
		}
	})
}

// proposeAssignment takes a second declaration for a change of the first variable, and reports whether it may be.
func (m *mender) proposeAssignment(first *Symbol, decl *ast.VarDecl, t *types.Type) bool {
	if !types.Identical(first.Var.Type, t) {
		return false
	}
	if decl.Vars[0].Value == nil {
		m.suggest(diag.Likely, diag.M("remove-declaration", first.Name), removeStatement(decl.At))
		return true
	}
	edit := m.asAssignment(decl, t)
	if !first.Var.Constant {
		m.suggest(diag.Likely, diag.M("assign-without-type", first.Name, edit.Text), edit)
		return true
	}
	// A parameter that became mutable would change the caller's variable.
	if unlock, ok := m.mutableEdit(first); ok && declaratorOf(first) != nil && m.say.Mutable != "" {
		m.suggest(diag.Likely, diag.M("assign-and-add-word", first.Name, edit.Text, m.say.Mutable), unlock, edit)
		return true
	}
	return false
}

// proposeNewName renames a variable from its declaration to the end of its block.
func (m *mender) proposeNewName(s *Symbol, decl *ast.VarDecl) {
	rest := decl.At.File.Span(int(decl.At.End), len(decl.At.File.Text))
	if block, ok := innermost[*ast.Block](m.pathTo(decl.At)); ok {
		rest.End = block.At.End
	}
	name := m.freshName(s.Name)
	edits := []diag.Edit{replace(s.Span, name)}
	uses := m.wordsIn(rest, s.Name)
	if len(uses) > mostSearchedUses {
		return
	}
	for _, use := range uses {
		if !m.isCallee(use) {
			edits = append(edits, replace(use, name))
		}
	}
	m.suggest(diag.Possible, diag.M("give-another-name", s.Name, name), edits...)
}

// isCallee reports whether the name at a place is called.
func (m *mender) isCallee(name source.Span) bool {
	call, ok := innermost[*ast.Call](m.pathTo(name))
	return ok && call.Func.Span() == name
}

// freshName returns a variation of a name that the text does not hold.
func (m *mender) freshName(name string) string {
	name += "2"
	for strings.Contains(m.fault.Span.File.Text, name) {
		name += "_"
	}
	return name
}

// mutableEdit returns the edit that lets a variable or a parameter change.
func (m *mender) mutableEdit(s *Symbol) (diag.Edit, bool) {
	written := m.writtenType(s)
	param, _ := m.paramOf(s)
	decl, isDeclared := s.Decl.(*ast.VarDecl)
	switch {
	case written != nil && m.say.Mutable != "":
		return insertBefore(written.Span(), m.say.Mutable+" "), true
	case param != nil && written != nil:
		return replace(upTo(param.At, written.Span()), ""), true
	case !isDeclared:
		return diag.Edit{}, false
	case decl.Vars[0].Type != nil:
		return replace(upTo(decl.At, decl.Vars[0].Type.Span()), ""), true
	}
	return replace(upTo(decl.At, decl.Vars[0].Name.At), m.say.Inferred+" "), true
}

// mendConstant is for a constant that is assigned, or passed to a parameter that may change it.
func (c *context) mendConstant(d *diag.Diagnostic, constant *ir.Var) {
	s := c.lookup(constant.Name, (*Symbol).isVariable)
	help := c.howToMakeMutable(constant)
	d.Helped(help)
	if s == nil || s.Var != constant {
		return
	}
	c.proposeLater(d, func(m *mender) {
		// One who uses the result of a call does not want the argument changed.
		if call, isCall := innermost[*ast.Call](m.pathTo(d.Span)); isCall {
			if _, isDropped := m.parentOf(call).(*ast.ExprStmt); !isDropped {
				m.proposeSibling(call.Func)
			}
		}
		edit, ok := m.mutableEdit(s)
		if !ok {
			if s.Decl == nil {
				m.advise(diag.M("bound-is-copy", s.Name))
			}
			return
		}
		// Where constancy is the default, its writer has not chosen it.
		confidence := diag.Likely
		param, decl := m.paramOf(s)
		if m.say.Mutable != "" && param == nil && m.pass.result.Proposals[d] == nil {
			confidence = diag.Sure
		}
		m.suggest(confidence, help, edit)
		if param != nil && m.fn.ir.Type.Result != types.Void {
			m.proposeLocalCopy(s, param, decl)
		}
	})
}

// proposeLocalCopy lets a function change a copy of its parameter, and so leave the caller's variable alone.
func (m *mender) proposeLocalCopy(s *Symbol, param *ast.Param, decl *ast.FuncDecl) {
	body, isBlock := decl.Body.(*ast.Block)
	if !isBlock || len(body.Stmts) == 0 {
		return
	}
	name := m.freshName(s.Name)
	declaration := m.say.assign(m.slotOf(s.Var.Type, true)+" "+name, s.Name)
	edits := []diag.Edit{m.statementBefore(body.Stmts[0], declaration)}
	for _, use := range m.wordsIn(body.At, param.Name.Name) {
		edits = append(edits, replace(use, name))
	}
	m.suggest(diag.Likely, diag.M("change-a-copy", declaration), edits...)
}

// mendUntypedLiteral gives a type to a variable whose value is an empty literal. Its uses decide which.
func (c *context) mendUntypedLiteral(d *diag.Diagnostic, t *types.Type) {
	c.proposeLater(d, func(m *mender) {
		decl, ok := innermost[*ast.VarDecl](m.pathTo(d.Span))
		if !ok || len(decl.Vars) > 1 || decl.Vars[0].Type != nil || decl.Constant {
			return
		}
		var candidates []*types.Type
		for _, elem := range types.Scalars {
			if t.Kind == types.MapKind {
				candidates = append(candidates, types.MapOf(types.String, elem), types.MapOf(types.Int, elem))
			} else {
				candidates = append(candidates, types.ListOf(elem))
			}
		}
		name := decl.Vars[0].Name
		for _, t := range candidates {
			message := diag.M("give-its-type", m.typeString(t)+" "+name.Name)
			m.suggest(diag.Likely, message, replace(upTo(decl.At, name.At), m.typeString(t)+" "))
		}
	})
}

// mendUntypedParam gives a type to the parameter of a function literal. Its uses decide which.
func (c *context) mendUntypedParam(d *diag.Diagnostic, param *ast.Param) {
	c.proposeLater(d, func(m *mender) {
		literal, ok := innermost[*ast.FuncLit](m.pathTo(param.At))
		if !ok {
			return
		}
		for _, t := range types.Scalars {
			var edits []diag.Edit
			for _, other := range literal.Params {
				if other.Type == nil {
					edits = append(edits, insertBefore(other.Name.At, m.typeString(t)+" "))
				}
			}
			m.suggest(diag.Likely, diag.M("give-its-type", m.typeString(t)+" "+param.Name.Name), edits...)
		}
	})
}

// mendStringElement builds a new string in place of changing a character.
func (c *context) mendStringElement(d *diag.Diagnostic) {
	c.proposeLater(d, func(m *mender) {
		store, ok := innermost[*ast.Assign](m.pathTo(d.Span))
		if !ok || store.Op != ast.NoOp {
			return
		}
		element, ok := store.Target.(*ast.Index)
		if !ok {
			return
		}
		s := textOf(element.X)
		i := textOf(element.Index)
		code := m.say.assign(s, s+"[.."+i+"] + "+operand(store.Value)+" + "+s+"["+i+" + 1..]")
		m.suggest(diag.Likely, diag.M("build-this-string", code), replace(m.withoutEnd(store), code))
	})
}
