package repl

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fatih/color"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// matcher returns a test for a pattern, which is a part of the text, a glob or a regular expression.
func matcher(pattern string) func(string) bool {
	if strings.ContainsAny(pattern, "*?") && !strings.ContainsAny(pattern, `.^$+|\(`) {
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

func (sh *shell) vars(pattern string) {
	variables := matching(sh.session.Variables(), pattern)
	if sh.table("", sh.variableRows(variables, "", false)); len(variables) == 0 {
		sh.confirm("no variables")
	}
}

// variableRows returns a row for each variable and, if asked, indented rows for what it holds.
func (sh *shell) variableRows(variables []interp.Name, indent string, withHolds bool) (rows [][]cell) {
	for _, v := range variables {
		notes := []string{map[bool]string{false: "mutable", true: "constant"}[v.Constant]}
		if v.RefersTo != "" {
			notes = append(notes, "ref → "+v.RefersTo)
		} else if v.IsReference {
			notes = append(notes, "ref → a temporary")
		}
		name, content := tonedCell(indent+v.Name, color.Bold), "= "+sh.folded(v.Value)
		if v.Hidden {
			name, notes = tonedCell(name.text, color.Faint), append(notes, "hidden")
		}
		if v.Value == "" {
			content = "(no value)"
		}
		rows = append(rows, []cell{name, tonedCell(": "+v.Type, color.FgCyan), plainCell(content), tonedCell(" "+strings.Join(notes, ", "), color.Faint)})
		if withHolds {
			rows = append(rows, sh.variableRows(v.Holds, strings.ReplaceAll(indent, "↳", " ")+"  ↳ ", true)...)
		}
	}
	return rows
}

// folded cuts a value so that its row has a chance to fit the screen.
func (sh *shell) folded(text string) string {
	limit := 60
	if sh.editor != nil {
		columns, _ := sh.editor.Size()
		limit = max(columns/2, 16)
	}
	if characters := []rune(text); len(characters) > limit {
		return string(characters[:limit-1]) + "…"
	}
	return text
}

var scopeTitles = map[interp.ScopeKind]string{
	interp.GlobalScope: "global scope", interp.OpenedScope: "scope opened by :enter", interp.FunctionScope: "function",
	interp.CapturedScope: "captured", interp.BlockScope: "block", interp.BranchScope: "branch",
	interp.LoopScope: "loop", interp.LoopBodyScope: "loop body", interp.ArmScope: "match arm",
	interp.DebuggerScope: "declared in the debugger",
}

func (sh *shell) scopes(string) {
	const mostVariables = 40
	for _, scope := range sh.session.Scopes() {
		title := sh.paint.Paint(scopeTitles[scope.Kind], color.FgMagenta)
		if scope.Kind == interp.FunctionScope {
			title += " " + sh.paint.Paint(scope.Function, color.Bold)
		}
		if scope.Frame >= 0 {
			title = sh.dim("#"+strconv.Itoa(scope.Frame)) + " " + title
		}
		if scope.Place.File != nil {
			title += sh.dim(" at " + sh.paint.Place(scope.Place))
		}
		sh.say(title)
		left := max(len(scope.Variables)-mostVariables, 0)
		if left > 0 {
			sh.say(sh.dim(fmt.Sprintf("    … %d earlier variables; :vars lists them", left)))
		}
		if sh.table("    ", sh.variableRows(scope.Variables[left:], "", true)); scope.Folded > 0 {
			sh.say(sh.dim(diag.M("more-calls", strconv.Itoa(scope.Folded)).Text(diag.English)))
		}
	}
}

// listing returns the command that lists definitions of some kinds.
func listing(what string, kinds ...interp.Kind) func(*shell, string) {
	return func(sh *shell, pattern string) {
		var rows [][]cell
		for _, n := range matching(sh.session.Names(), pattern) {
			if slices.Contains(kinds, n.Kind) {
				rows = append(rows, []cell{
					tonedCell(n.Name, color.Bold), tonedCell(": "+n.Type, color.FgCyan),
					tonedCell(" "+n.Language.String(), color.Faint), tonedCell(" "+sh.paint.Place(n.Place), color.Faint),
					tonedCell(strings.TrimRight(" "+stateOf(n)+aspectState(n), " "), color.FgYellow),
				})
			}
		}
		if sh.table("", rows); rows == nil {
			sh.confirm("no " + what)
		}
	}
}

func aspectState(n interp.Name) string {
	if n.Kind != interp.Aspect || n.Fault != nil {
		return ""
	}
	if n.Matches == nil {
		return n.Value
	}
	return n.Value + ", fires for " + strings.Join(n.Matches, ", ")
}

func (sh *shell) info(name string) {
	names, err := sh.session.Lookup(name)
	if err != nil && (sh.describeBuiltin(name) || sh.failOn(err)) {
		return
	}
	for _, n := range names {
		sh.say(sh.declaration(n))
		kind := [...]string{"variable", "function", "struct", "variant", "aspect"}[n.Kind]
		if n.Constant {
			kind = "constant"
		}
		sh.say(sh.dim(fmt.Sprintf("%s in %v, declared at %s", kind, n.Language, sh.paint.Place(n.Place))))
		if n.Kind == interp.Aspect {
			sh.say(sh.dim(aspectState(n)))
		}
		if sh.sayCode("    ", "    ", n.Source.Text()); n.Holds != nil {
			sh.say(sh.dim("it holds:"))
			sh.table("    ", sh.variableRows(n.Holds, "", true))
		}
	}
}

func (sh *shell) typeOf(expression string) {
	t, diagnostics := sh.session.TypeOf(expression)
	if sh.report(diagnostics...); t != "" {
		sh.say(t)
	}
}

func (sh *shell) tokens(code string) {
	sh.showTokens(&source.File{Text: source.Normalize(code)}, sh.session.Language)
}

func (sh *shell) tree(code string) {
	sh.showTree(&source.File{Text: source.Normalize(code)}, sh.session.Language, syntax.Entry)
}

func (sh *shell) disassemble(name string) {
	code, err := sh.session.Disassemble(name)
	if sh.failOn(err) {
		return
	}
	rows := make([][]cell, len(code))
	for i, in := range code {
		statement, _, _ := strings.Cut(in.Statement.Text(), "\n")
		if statement != "" {
			statement = " ; " + sh.folded(statement)
		}
		rows[i] = []cell{tonedCell(fmt.Sprintf("%3d ", i), color.Faint), tonedCell(in.Operation, color.FgMagenta), plainCell(in.Operands), tonedCell(statement, color.Faint)}
	}
	sh.table("", rows)
}

func (sh *shell) time(code string) {
	start := time.Now()
	if result := sh.enter(interp.Entry{Text: code, Language: sh.session.Language}); result.Err() == nil && result.Pause == nil {
		elapsed := time.Since(start)
		for unit := time.Second; unit > time.Nanosecond; unit /= 10 {
			if elapsed >= 100*unit { // three digits are all that is steady
				elapsed = elapsed.Round(unit)
				break
			}
		}
		sh.say(sh.dim("time: " + elapsed.String()))
	}
}

func (sh *shell) showHistory(pattern string) {
	matches := matcher(pattern)
	entries := sh.history.Entries()
	for i, entry := range entries[:max(len(entries)-1, 0)] { // the last is this command
		if !matches(entry.Text) {
			continue
		}
		number := fmt.Sprintf("%4d  ", i+1)
		if entry.Language != sh.session.Language.String() && !isCommand(entry.Text) {
			number += "(" + diag.Escape(entry.Language) + ") "
		}
		sh.sayCode(sh.dim(number), strings.Repeat(" ", len(number)), entry.Text)
	}
}
