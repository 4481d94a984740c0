package repl

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
)

// A command is a line that starts with a colon.
type command struct {
	name string
	// argument is how the manual writes what it takes; in brackets if it may be left out.
	argument string
	takes    takes
	summary  string
	run      func(sh *shell, argument string)
}

// takes tells completion and highlighting what an argument is.
type takes uint8

const (
	takesCode takes = 1 << iota
	takesName
	takesPath
	takesLanguage
	takesTopic
	takesBreakpoint
)

func commands() []command {
	return []command{
		{"help", "[TOPIC]", takesTopic | takesLanguage, "help on a command, a language or a function", (*shell).help},
		{"load", "FILE", takesPath, "run a file's top level in the session", (*shell).loadCommand},
		{"reload", "", 0, "load the loaded files again", (*shell).reload},
		{"run", "[FILE]", takesPath, "load the file, if one is named, and call main", (*shell).runCommand},
		{"save", "[-f] FILE", takesPath, "write the session, for :load to rebuild", (*shell).save},
		{"edit", "[NAME]", takesName, "open the last entry or a definition in $EDITOR", (*shell).edit},

		{"vars", "[PATTERN]", 0, "list the visible variables", (*shell).vars},
		{"scopes", "", 0, "show every scope; after an error, as at the fault", (*shell).scopes},
		{"enter", "", 0, "open a scope", (*shell).openScope},
		{"leave", "", 0, "close it, and forget its names", (*shell).closeScope},
		{"funcs", "[PATTERN]", 0, "list the functions", listing("functions", interp.Function)},
		{"types", "[PATTERN]", 0, "list the structs and variants", listing("types", interp.Struct, interp.Variant)},
		{"aspects", "[PATTERN]", 0, "list the aspects", listing("aspects", interp.Aspect)},
		{"info", "NAME", takesName, "show a name's type, origin and source", (*shell).info},
		{"type", "EXPR", takesCode, "show a type, without running anything", (*shell).typeOf},
		{"tokens", "CODE", takesCode, "show what the scanner makes of code", (*shell).tokens},
		{"ast", "CODE", takesCode, "show what the parser makes of code", (*shell).tree},
		{"dis", "NAME", takesName, "show what the compiler makes of a function", (*shell).disassemble},
		{"time", "CODE", takesCode, "run code, and show how long it took", (*shell).time},

		{"undo", "", 0, "take back the last entry or load", (*shell).undo},
		{"drop", "NAME", takesName, "forget a name", (*shell).drop},
		{"reset", "", 0, "start afresh", (*shell).reset},

		{"break", "[PLACE [if EXPR]]", takesName | takesPath, "pause at a FUNCTION or FILE:LINE; list breakpoints", (*shell).setBreakpoint},
		{"delete", "N", takesBreakpoint, "remove a breakpoint", (*shell).deleteBreakpoint},
		{"step", "", 0, "go to the next statement, into calls", resuming(interp.Step)},
		{"next", "", 0, "go to the next statement, over calls", resuming(interp.Next)},
		{"finish", "", 0, "go on until this call has returned", resuming(interp.Finish)},
		{"continue", "", 0, "go on to the next breakpoint", resuming(interp.Continue)},
		{"abort", "", 0, "end the paused entry, and take it back", (*shell).abort},
		{"where", "", 0, "show the calls", (*shell).where},
		{"up", "[N]", 0, "choose the caller's frame", choosing(1)},
		{"down", "[N]", 0, "choose the callee's frame", choosing(-1)},
		{"debug", "", 0, "enter the frames of the last run-time error", (*shell).debug},

		{"history", "[PATTERN]", 0, "list earlier entries", (*shell).showHistory},
		{"lang", "[NAME]", takesLanguage, "show or change the language", (*shell).language},
		{"clear", "", 0, "clear the screen", (*shell).clear},
		{"quit", "", 0, "leave", func(sh *shell, _ string) { sh.quitting = true }},
	}
}

func (c *command) usage() string { return strings.TrimSpace(":" + c.name + " " + c.argument) }

func isCommand(line string) bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(line, " \t"), ":")
	return ok && strings.IndexFunc(rest, unicode.IsLetter) == 0
}

// splitCommand returns a command's name, and the rest of its line without the blanks before it.
func splitCommand(line string) (name, argument string) {
	line = strings.TrimLeft(line, " \t")[1:]
	end := strings.IndexFunc(line+" ", unicode.IsSpace)
	return line[:end], strings.TrimLeftFunc(line[end:], unicode.IsSpace)
}

// findCommand finds a command by its name or a unique prefix. If that fails, it returns those with the prefix.
func findCommand(name string) (*command, []string) {
	all := slices.DeleteFunc(commands(), func(c command) bool { return !strings.HasPrefix(c.name, name) })
	var names []string
	for _, c := range all {
		if names = append(names, ":"+c.name); c.name == name || len(all) == 1 {
			return &c, nil
		}
	}
	return nil, names
}

func (sh *shell) command(line string) {
	name, argument := splitCommand(line)
	argument = strings.TrimSpace(argument)
	switch c, several := findCommand(name); {
	case several != nil:
		sh.fail(diag.M("ambiguous-command", ":"+name, strings.Join(several, ", ")))
	case c == nil:
		sh.fail(diag.M("unknown-command", ":"+name), nearestCommand(name))
	case argument == "" && c.argument != "" && !strings.HasSuffix(c.argument, "]"):
		sh.fail(diag.M("missing-argument", ":"+c.name), diag.M("usage", c.usage()))
	case argument != "" && c.argument == "":
		sh.fail(diag.M("needless-argument", ":"+c.name))
	default:
		c.run(sh, argument)
	}
}

func nearestCommand(name string) diag.Message {
	synonyms := map[string]string{"exit": "quit", "bye": "quit", "ls": "vars", "bt": "where", "open": "load", "import": "load"}
	near := diag.Nearest(name, func(yield func(string) bool) {
		for _, c := range commands() {
			yield(c.name)
		}
	})
	if synonyms[name] != "" {
		near = synonyms[name]
	} else if near == "" {
		return diag.M("see-help")
	}
	return diag.M("did-you-mean", ":"+near)
}

// change runs something that changes the session, and confirms it if it succeeds.
func (sh *shell) change(do func(context.Context) *interp.Result, confirmation string) {
	if sh.run(do).Err() == nil {
		sh.confirm(confirmation)
	}
}

func (sh *shell) openScope(string) {
	sh.change(sh.session.OpenScope, "opened a scope; :leave closes it")
}
func (sh *shell) closeScope(string) { sh.change(sh.session.CloseScope, "closed the scope") }

func (sh *shell) drop(name string) {
	sh.change(func(ctx context.Context) *interp.Result { return sh.session.Drop(ctx, name) }, "dropped "+name)
}

func (sh *shell) undo(string) {
	if title, err := sh.session.Undo(); !sh.failOn(err) {
		sh.confirm("undid " + title)
	}
}

func (sh *shell) reset(string) {
	sh.session.Reset()
	sh.confirm("the session is empty")
}

func (sh *shell) language(name string) {
	var names []string
	for _, language := range syntax.Languages() {
		names = append(names, language.String())
	}
	language, ok := syntax.LanguageNamed(name)
	switch near := diag.Nearest(name, slices.Values(names)); {
	case name == "":
		sh.say(sh.session.Language.String())
	case ok:
		sh.session.Language = language
	case near != "":
		sh.fail(diag.M("unknown-language", name, strings.Join(names, ", ")), diag.M("did-you-mean", near))
	default:
		sh.fail(diag.M("unknown-language", name, strings.Join(names, ", ")))
	}
}

func (sh *shell) clear(string) {
	if sh.editor != nil {
		sh.editor.Clear()
	}
}
