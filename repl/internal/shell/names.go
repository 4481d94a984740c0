package shell

// The commands that list and describe the session's names.

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"penta/interp"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// matcher returns a test for a pattern, which is a part of the text, a glob or a regular expression.
func matcher(pattern string) func(string) bool {
	isGlob := strings.ContainsAny(pattern, "*?") && !strings.ContainsAny(pattern, `.^$+|\(`)
	if isGlob {
		return func(text string) bool {
			matched, _ := path.Match(pattern, text) // a bad glob is tried as plain text
			return matched || strings.Contains(text, pattern)
		}
	}
	expression, err := regexp.Compile(pattern)
	return func(text string) bool {
		return strings.Contains(text, pattern) || err == nil && expression.MatchString(text)
	}
}

func matching(names []interp.Name, pattern string) []interp.Name {
	matches := matcher(pattern)
	return slices.DeleteFunc(names, func(n interp.Name) bool { return !matches(n.Name) })
}

var variableColumns = []string{"name", "type", "value", "notes"}

func (sh *Shell) listVariables(pattern string) error {
	table := Table{Columns: variableColumns}
	for _, v := range matching(sh.session.Variables(), pattern) {
		table.Rows = append(table.Rows, variableRow(v, 0))
	}
	sh.showTable(table, "variables")
	return nil
}

// variableTree returns a table of variables, with what a function value holds in deeper rows below it.
func variableTree(variables []interp.Name) Table {
	table := Table{Columns: variableColumns}
	var add func(variables []interp.Name, depth int)
	add = func(variables []interp.Name, depth int) {
		for _, v := range variables {
			table.Rows = append(table.Rows, variableRow(v, depth))
			add(v.Holds, depth+1)
		}
	}
	add(variables, 0)
	return table
}

func variableRow(v interp.Name, depth int) Row {
	name := Cell{v.Name, NameRole}
	notes := "mutable"
	if v.Constant {
		notes = "constant"
	}
	switch {
	case v.RefersTo != "":
		notes += ", ref → " + v.RefersTo
	case v.IsReference:
		notes += ", ref → a temporary"
	}
	if v.Hidden {
		name.Role = HiddenRole
		notes += ", hidden"
	}
	cells := []Cell{name, {v.Type, TypeRole}, {v.Value, ValueRole}, {notes, NoteRole}}
	return Row{Cells: cells, Depth: depth, Span: v.Place}
}

var scopeTitles = map[interp.ScopeKind]string{
	interp.GlobalScope:   "global scope",
	interp.OpenedScope:   "scope opened by :enter",
	interp.FunctionScope: "function",
	interp.CapturedScope: "captured",
	interp.BlockScope:    "block",
	interp.BranchScope:   "branch",
	interp.LoopScope:     "loop",
	interp.LoopBodyScope: "loop body",
	interp.ArmScope:      "match arm",
	interp.DebuggerScope: "declared in the debugger",
}

func (sh *Shell) listScopes(string) error {
	const mostVariables = 40
	for _, scope := range sh.session.Scopes() {
		omitted := max(len(scope.Variables)-mostVariables, 0)
		sh.show(Scope{
			Scope:   scope,
			Title:   scopeTitles[scope.Kind],
			Table:   variableTree(scope.Variables[omitted:]),
			Omitted: omitted,
		})
	}
	return nil
}

// listing returns the command that lists the definitions of some kinds.
func listing(items string, kinds ...interp.Kind) commandFunc {
	return func(sh *Shell, pattern string) error {
		table := Table{Columns: []string{"name", "type", "language", "place", "state"}}
		for _, n := range matching(sh.session.Names(), pattern) {
			if !slices.Contains(kinds, n.Kind) {
				continue
			}
			table.add(n.Place,
				Cell{n.Name, NameRole},
				Cell{n.Type, TypeRole},
				Cell{n.Language.String(), NoteRole},
				Cell{placeOf(n.Place), NoteRole},
				Cell{stateOf(n) + aspectState(n), WarningRole},
			)
		}
		sh.showTable(table, items)
		return nil
	}
}

// placeOf writes a place as diagnostics do.
func placeOf(span source.Span) string { return new(diag.Printer).Place(span) }

// aspectState says whether a sound aspect is on, and what it applies to.
func aspectState(n interp.Name) string {
	switch {
	case n.Kind != interp.Aspect || n.Fault != nil:
		return ""
	case n.Matches == nil:
		return n.Value
	}
	return n.Value + ", fires for " + strings.Join(n.Matches, ", ")
}

var kindNames = map[interp.Kind]string{
	interp.Variable: "variable",
	interp.Function: "function",
	interp.Struct:   "struct",
	interp.Variant:  "variant",
	interp.Aspect:   "aspect",
}

func (sh *Shell) info(name string) error {
	names, err := sh.session.Lookup(name)
	if err != nil {
		description := sh.describeBuiltin(name)
		if len(description) == 0 {
			return err
		}
		sh.show(description...)
		return nil
	}
	for _, n := range names {
		sh.describe(n)
	}
	return nil
}

func (sh *Shell) describe(n interp.Name) {
	kind := kindNames[n.Kind]
	if n.Constant {
		kind = "constant"
	}
	sh.show(declarationOf(n))
	sh.show(Line{fmt.Sprintf("%s in %v, declared at %s", kind, n.Language, placeOf(n.Place)), NoteRole})
	if n.Kind == interp.Aspect {
		sh.show(Line{aspectState(n), NoteRole})
	}
	sh.show(Code{Span: n.Source})
	if n.Holds != nil {
		sh.show(Section{Title: Line{"it holds:", NoteRole}, Body: []Reply{variableTree(n.Holds)}})
	}
}
