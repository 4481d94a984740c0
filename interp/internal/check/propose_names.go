package check

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file proposes what an unknown name was meant to be.

func (c *context) mendUnknown(d *diag.Diagnostic, ref reference, use usage) {
	c.noteStranger(stranger{name: ref.name}, sighting{node: ref.node, usage: use, fault: d})
	c.proposeLater(d, func(m *mender) {
		uses, all := m.sightings(stranger{name: ref.name})
		if len(uses) == 0 {
			return
		}
		m.proposePrinter(ref.name, uses)
		isForeign := m.proposeHabits(uses)
		switch use {
		case asType:
			m.proposeNearNames(ref.name, uses, all)
			m.proposeTypeOfValue(ref, uses)
		case asCallee:
			m.proposeNearNames(ref.name, uses, all)
			m.proposeNewStore(ref)
			m.adviseDefining(ref.name, isForeign)
		default:
			m.proposeVariable(ref.name, uses, all, isForeign)
		}
	})
}

// adviseDefining takes the place of untried help that names a built-in, which is wrong if it has failed its trial.
func (m *mender) adviseDefining(name string, isForeign bool) {
	own, _ := m.namesFor(asCallee)
	if !isForeign && guesses(name, slices.Collect(maps.Keys(own))) == nil && m.pass.result.Proposals[m.fault] != nil {
		m.advise(diag.M("define-it", name))
	}
}

// proposeHabits extends the repairs of a foreign word to all of its uses, and reports whether the word is one.
func (m *mender) proposeHabits(uses []sighting) bool {
	habitsAt := func(use sighting) []diag.Fix { return syntax.Habits(m.fault.Span.File, m.language, use.fault.Span) }
	fixes := habitsAt(uses[0])
	if len(fixes) == 0 || len(uses) == 1 || len(uses) > mostSearchedUses {
		return len(fixes) > 0
	}
	for _, use := range uses[1:] {
		others := habitsAt(use)
		for i := range min(len(fixes), len(others)) {
			// A repair may be of several uses already, as that of a nested call is.
			isCovered := func(edit diag.Edit) bool { return holds(edit.Span, use.node.Span()) }
			if fixes[i].Edits != nil && !slices.ContainsFunc(fixes[i].Edits, isCovered) {
				fixes[i].Edits = slices.Concat(fixes[i].Edits, others[i].Edits)
			}
		}
	}
	for _, fix := range fixes {
		m.suggest(fix.Confidence, fix.Message, fix.Edits...)
	}
	return true
}

// proposeVariable is for a name that is read or assigned.
func (m *mender) proposeVariable(name string, uses, all []sighting, isForeign bool) {
	first := uses[0]
	if m.proposeMoveUp(name, first) || m.proposeWiderScope(name, uses) {
		return
	}
	// One that is given a value and then read is new, even if it looks like another.
	store := m.plainStore(uses)
	isRead := slices.ContainsFunc(uses, func(use sighting) bool { return use.usage == asValue })
	if store != nil && isRead {
		m.proposeDeclaration(store, uses, all)
		return
	}
	m.proposeForgottenVariable(diag.Likely, uses, func(other string) bool { return isInitialOf(other, name) })
	m.proposeNearNames(name, uses, all)
	if store != nil {
		m.proposeDeclaration(store, uses, all)
		return
	}
	m.proposeAccumulator(name, uses)
	if isForeign {
		return
	}
	m.proposeAttribute(name, uses)
	m.proposeParameter(name)
	if owner, at := m.localElsewhere(name); owner != nil {
		m.proposeArgumentOfCall(owner, name, uses)
		m.proposeForgottenVariable(diag.Possible, uses, anyName)
		m.advise(diag.M("local-to-function", name, owner.Name.Name).About(at))
		return
	}
	if !m.proposeQuotes(name, uses) {
		m.proposeForgottenVariable(diag.Possible, uses, anyName)
	}
	if len(m.fault.Help) > 0 {
		return
	}
	if _, isArgument := m.parentOf(first.node).(*ast.Call); isArgument && len(uses) == 1 {
		m.advise(diag.M("declare-or-quote", name))
	} else {
		m.advise(diag.M("declare-it-first", name))
	}
}

// proposeNearNames takes a name for a misspelling, at its uses or in the declaration.
func (m *mender) proposeNearNames(name string, uses, all []sighting) {
	use := uses[0].usage
	own, words := m.namesFor(use)
	found := guesses(name, slices.Collect(maps.Keys(own)))
	// A word of the language must be nearer than the program's own names, and close, or it is so by chance.
	for _, g := range slices.Backward(guesses(name, words)) {
		isNearest := len(found) == 0 || own[found[0].name] == nil || g.nearness < found[0].nearness
		if isNearest && (g.confidence > diag.Possible || g.nearness <= 1) {
			found = slices.Insert(found, 0, g)
		}
	}
	for _, g := range found {
		s := own[g.name]
		isOwnName := s != nil
		if use == asTarget {
			g.confidence = min(g.confidence, diag.Likely)
		}
		// Several uses that agree outvote a declaration that nothing uses.
		if isOwnName && len(all) > 1 && !s.mentioned && g.confidence > diag.Possible {
			message := diag.M("misspelt-declaration", g.name, name).About(s.Span)
			m.suggest(g.confidence, message, replace(m.nameSpan(s), name))
		}
		message := diag.M("did-you-mean", g.name)
		if len(all) > len(uses) && g.confidence > diag.Possible {
			m.suggest(g.confidence, message, replaceAll(all, g.name)...)
		}
		m.suggest(g.confidence, message, replaceAll(uses, g.name)...)
	}
}

// namesFor returns the program's own names that could be used so, and the language's words.
func (m *mender) namesFor(use usage) (own map[string]*Symbol, words []string) {
	own = map[string]*Symbol{}
	words = m.keywordsFor(use)
	for _, table := range m.searchedTables() {
		for name, s := range table {
			isVisible := !s.isVariable() || !m.isBelow(s) || (isGlobal(s.Var) && m.rules.SeesAllGlobals)
			switch {
			case !isVisible || !use.admits(s) || own[name] != nil:
			case s.builtins != nil:
				words = append(words, name)
			default:
				own[name] = s
			}
		}
	}
	return own, words
}

// nameSpan returns the name in a symbol's declaration. Where a language blames whole parameters, it ends the span.
func (m *mender) nameSpan(s *Symbol) source.Span {
	span := s.Span
	span.Start = max(span.Start, span.End-int32(len(s.Name)))
	return span
}

// keywordsFor returns the keywords that parse, when they are misspelt, as a name of some usage.
func (m *mender) keywordsFor(use usage) []string {
	switch use {
	case asType:
		return m.language.Keywords()
	case asCallee:
		return []string{m.say.Return, m.say.operator(ast.Not)}
	case asValue:
		words := []string{m.rules.Style.True, m.rules.Style.False, m.say.Return}
		for _, jump := range []string{"break", "continue"} {
			if slices.Contains(m.language.Keywords(), jump) {
				words = append(words, jump)
			}
		}
		return words
	}
	return nil
}

// proposeTypeOfValue gives a variable of an unknown type that of its value.
func (m *mender) proposeTypeOfValue(ref reference, uses []sighting) {
	decl, ok := innermost[*ast.VarDecl](m.pathTo(ref.node.Span()))
	if !ok || decl.Vars[0].Type != ref.node || decl.Vars[0].Value == nil {
		return
	}
	if t := m.typeOfExpr(decl.Vars[0].Value); isWritable(t) {
		m.suggest(diag.Possible, diag.M("write-type-of-value", m.typeString(t)), replaceAll(uses, m.typeString(t))...)
	}
}

// proposePrinter chooses, for each call of some print, the built-in that writes the argument's type.
func (m *mender) proposePrinter(name string, uses []sighting) {
	generic := []string{"print", "println", "printf", "puts", "echo", "write", "writeln", "printline"}
	if m.say.Printers == nil || !slices.Contains(generic, plainWord(name)) || len(uses) > mostSearchedUses {
		return
	}
	var edits []diag.Edit
	var message diag.Message
	confidence := diag.Sure
	for _, use := range slices.Backward(uses) {
		call, ok := m.parentOf(use.node).(*ast.Call)
		if !ok || use.usage != asCallee {
			return
		}
		if len(call.Args) == 1 {
			printer := m.say.Printers[m.at(use.fault).typeOfExpr(call.Args[0])]
			if printer == "" {
				return
			}
			edits = append(edits, replace(use.node.Span(), printer))
			message = diag.M("print-by-type", printer)
			continue
		}
		// How several values are joined depends on the language that the habit comes from.
		habits := syntax.Habits(call.At.File, m.language, use.fault.Span)
		habits = slices.DeleteFunc(habits, func(fix diag.Fix) bool {
			return !strings.HasPrefix(edited(call.At, fix.Edits), m.say.Printers[types.String])
		})
		if len(habits) == 0 {
			return
		}
		for _, edit := range habits[0].Edits {
			if holds(call.At, edit.Span) {
				edits = append(edits, edit)
			}
		}
		message = habits[0].Message
		confidence = min(confidence, habits[0].Confidence)
	}
	m.suggest(confidence, message, edits...)
}

// proposeAttribute takes a name for an attribute of the call that fired an aspect, or for a field of a variable.
func (m *mender) proposeAttribute(name string, uses []sighting) {
	if m.enclosingAspect() != nil && slices.Contains(firedCallAttributes, name) {
		m.suggest(diag.Likely, diag.M("write-instead", "func."+name), replaceAll(uses, "func."+name)...)
	}
	holders, confidence := m.holdersOf(name)
	for _, s := range holders {
		field := s.Name + "." + name
		m.suggest(confidence, diag.M("write-field", name, field), replaceAll(uses, field)...)
	}
}

// holdersOf returns some variables that have a field, and how likely it is that the first is meant.
func (m *mender) holdersOf(field string) ([]*Symbol, diag.Confidence) {
	holders := firstFew(m.variables(), func(s *Symbol) bool { return s.Var.Type.FieldIndex(field) >= 0 })
	if len(holders) == 1 {
		return holders, diag.Likely
	}
	return holders, diag.Possible
}

// proposeArgumentOfCall takes a name in an aspect for the parameter that it is in a function.
func (m *mender) proposeArgumentOfCall(owner *ast.FuncDecl, name string, uses []sighting) {
	i := slices.IndexFunc(owner.Params, func(param *ast.Param) bool { return param.Name.Name == name })
	if i >= 0 && m.enclosingAspect() != nil {
		item := "func.intab[" + strconv.Itoa(i) + "].value"
		m.suggest(diag.Likely, diag.M("aspect-sees-arguments", item), replaceAll(uses, item)...)
	}
}

// firstFew returns the first symbols that pass a test: enough to tell a single choice from a toss-up.
func firstFew(symbols []*Symbol, passes func(*Symbol) bool) []*Symbol {
	const few = 3
	symbols = slices.DeleteFunc(symbols, func(s *Symbol) bool { return !passes(s) })
	return symbols[:min(len(symbols), few)]
}

// proposeForgottenVariable takes a name for a variable of the same function that nothing uses.
func (m *mender) proposeForgottenVariable(confidence diag.Confidence, uses []sighting, fits func(name string) bool) {
	if _, standsAlone := m.parentOf(uses[0].node).(*ast.ExprStmt); standsAlone {
		return
	}
	at := uses[0].node.Span()
	isForgotten := func(s *Symbol) bool {
		isNear := s.Span.File == at.File && (!isGlobal(s.Var) || m.fn.isTopLevel())
		isBeingDeclared := s.Decl != nil && holds(s.Decl.Span(), at)
		return isNear && !s.mentioned && !isBeingDeclared && fits(s.Name)
	}
	for _, s := range firstFew(m.variables(), isForgotten) {
		m.suggest(confidence, diag.M("did-you-mean-unused", s.Name), replaceAll(uses, s.Name)...)
	}
}

func anyName(string) bool { return true }

// isInitialOf reports whether one of two names is the first letter of the other.
func isInitialOf(a, b string) bool { return min(len(a), len(b)) == 1 && a[0] == b[0] }

// proposeQuotes takes a name for text that lacks its quotes, and reports whether it may be that.
func (m *mender) proposeQuotes(name string, uses []sighting) bool {
	word, isName := uses[0].node.(*ast.Ident)
	if !isName || uses[0].usage != asValue {
		return false
	}
	// Variables seldom start with a capital, and the first word of a text often does.
	isText := isCapitalized(name) && strings.ToUpper(name) != name
	switch parent := m.parentOf(word).(type) {
	case *ast.VarDecl:
		basic, isBasic := parent.Vars[0].Type.(*ast.BasicType)
		isText = isBasic && basic.Kind == ast.String || isText && !isBasic
	case *ast.Assign:
		isText = m.typeOfExpr(parent.Target) == types.String
	case *ast.Binary:
		isEquality := parent.Op == ast.Eq || parent.Op == ast.Ne
		isText = (isText || isEquality) && m.typeOfExpr(parent.Left) == types.String || isText && parent.Left == word
	case *ast.Index:
		isText = m.typeOfExpr(parent.X).Key == types.String
	case *ast.MapLit:
		return m.proposeQuotedKeys(parent)
	case *ast.Selector, *ast.Unary, *ast.ExprStmt:
		isText = false
	}
	if isText {
		m.suggest(diag.Possible, diag.M("put-in-quotes", `"`+name+`"`), replaceAll(uses, `"`+name+`"`)...)
	}
	return isText
}

// proposeQuotedKeys is for a map whose keys are all bare words, and reports whether they are.
func (m *mender) proposeQuotedKeys(literal *ast.MapLit) bool {
	var edits []diag.Edit
	for _, entry := range literal.Entries {
		if nameOf(entry.Key) == "" {
			return false
		}
		edits = append(edits, replace(entry.Key.Span(), `"`+nameOf(entry.Key)+`"`))
	}
	m.suggest(diag.Likely, diag.M("put-in-quotes", edits[0].Text), edits...)
	return true
}

// localElsewhere returns a top-level function that has a parameter or a variable of some name, and where.
func (m *mender) localElsewhere(name string) (function *ast.FuncDecl, at source.Span) {
	for _, stmt := range m.pass.unit.Program.Stmts {
		decl, ok := stmt.(*ast.FuncDecl)
		if !ok || holds(decl.At, m.fault.Span) {
			continue
		}
		for _, param := range decl.Params {
			if param.Name.Name == name {
				return decl, param.Name.At
			}
		}
		if _, d := findDeclarator(statementsOf(decl.Body), name); d != nil {
			return decl, d.Name.At
		}
	}
	return nil, source.Span{}
}

// findDeclarator returns the first of some statements that declares a variable of some name, or nil.
func findDeclarator(stmts []ast.Stmt, name string) (*ast.VarDecl, *ast.Declarator) {
	for _, stmt := range stmts {
		if decl, ok := stmt.(*ast.VarDecl); ok {
			for _, d := range decl.Vars {
				if d.Name.Name == name {
					return decl, d
				}
			}
		}
	}
	return nil, nil
}
