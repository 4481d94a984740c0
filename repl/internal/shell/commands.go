package shell

import (
	"slices"
	"strings"
	"unicode"

	"penta/interp"
	"penta/syntax/diag"
)

// A command is what a line that starts with a colon asks for.
type command struct {
	name string
	// short, if set, is a prefix that means this command although another starts so too.
	short string
	// argument is how the manual writes what it takes; in brackets if it may be left out.
	argument string
	takes    argumentKinds
	// flag may stand before the argument.
	flag    string
	summary string
	// elsewhere lists its names in other shells. They are answered with this one.
	elsewhere []string
	run       commandFunc
}

// A commandFunc does the work of a command, and replies. Its error becomes the last reply.
type commandFunc func(sh *Shell, argument string) error

// argumentKinds tell completion and highlighting what an argument can be.
type argumentKinds uint8

const (
	takesCode argumentKinds = 1 << iota
	takesName
	takesPath
	takesLanguage
	takesTopic
	takesBreakpoint
)

// commands is the one table behind running, :help, completion, hints and the manual.
// It is filled by init, since :help both stands in it and reads it.
var commands []*command

func init() {
	commands = []*command{
		{name: "help", argument: "[TOPIC]", takes: takesTopic | takesLanguage, run: (*Shell).help,
			summary: "help on a command, a language or a function"},
		{name: "load", argument: "FILE", takes: takesPath, run: (*Shell).loadFile,
			summary: "run a file's top level in the session", elsewhere: []string{"open", "import"}},
		{name: "reload", run: (*Shell).reload,
			summary: "load the loaded files again"},
		{name: "run", argument: "[FILE]", takes: takesPath, run: (*Shell).runMain,
			summary: "load the file, if one is named, and call main"},
		{name: "save", flag: forceFlag, argument: "FILE", takes: takesPath, run: (*Shell).save,
			summary: "write the session, for :load to rebuild"},
		{name: "edit", argument: "[NAME]", takes: takesName, run: (*Shell).edit,
			summary: "open the last entry or a definition in $EDITOR"},
		{name: "fix", run: (*Shell).fix,
			summary: "put the last failed entry, mended, at the prompt"},

		{name: "vars", argument: "[PATTERN]", run: (*Shell).listVariables,
			summary: "list the visible variables", elsewhere: []string{"ls"}},
		{name: "scopes", run: (*Shell).listScopes,
			summary: "show every scope; after an error, as at the fault"},
		{name: "enter", run: (*Shell).openScope,
			summary: "open a scope"},
		{name: "leave", run: (*Shell).closeScope,
			summary: "close it, and forget its names"},
		{name: "funcs", argument: "[PATTERN]", run: listing("functions", interp.Function),
			summary: "list the functions"},
		{name: "types", argument: "[PATTERN]", run: listing("types", interp.Struct, interp.Variant),
			summary: "list the structs and variants"},
		{name: "aspects", argument: "[PATTERN]", run: listing("aspects", interp.Aspect),
			summary: "list the aspects"},
		{name: "info", argument: "NAME", takes: takesName, run: (*Shell).info,
			summary: "show a name's type, origin and source"},
		{name: "type", argument: "EXPR", takes: takesCode, run: (*Shell).typeOf,
			summary: "show a type, without running anything"},
		{name: "tokens", argument: "CODE", takes: takesCode, run: (*Shell).tokens,
			summary: "show what the scanner makes of code"},
		{name: "ast", argument: "CODE", takes: takesCode, run: (*Shell).tree,
			summary: "show what the parser makes of code"},
		{name: "dis", argument: "NAME", takes: takesName, run: (*Shell).disassemble,
			summary: "show what the compiler makes of a function"},
		{name: "time", argument: "CODE", takes: takesCode, run: (*Shell).time,
			summary: "run code, and show how long it took"},

		{name: "undo", run: (*Shell).undo,
			summary: "take back the last entry or load"},
		{name: "drop", argument: "NAME", takes: takesName, run: (*Shell).drop,
			summary: "forget a name"},
		{name: "reset", run: (*Shell).reset,
			summary: "start afresh"},

		{name: "break", argument: "[PLACE [if EXPR]]", takes: takesName | takesPath, run: (*Shell).setBreakpoint,
			summary: "pause at a FUNCTION or FILE:LINE; list breakpoints"},
		{name: "delete", argument: "N", takes: takesBreakpoint, run: (*Shell).deleteBreakpoint,
			summary: "remove a breakpoint"},
		{name: "step", run: resuming(interp.Step),
			summary: "go to the next statement, into calls"},
		{name: "next", run: resuming(interp.Next),
			summary: "go to the next statement, over calls"},
		{name: "finish", short: "fi", run: resuming(interp.Finish),
			summary: "go on until this call has returned"},
		{name: "continue", run: resuming(interp.Continue),
			summary: "go on to the next breakpoint"},
		{name: "abort", run: (*Shell).abort,
			summary: "end the paused entry, and take it back"},
		{name: "where", run: (*Shell).where,
			summary: "show the calls", elsewhere: []string{"bt"}},
		{name: "up", argument: "[N]", run: choosing(towardsCallers),
			summary: "choose the caller's frame"},
		{name: "down", argument: "[N]", run: choosing(towardsCallees),
			summary: "choose the callee's frame"},
		{name: "debug", run: (*Shell).debug,
			summary: "enter the frames of the last run-time error"},

		{name: "history", argument: "[PATTERN]", run: (*Shell).listHistory,
			summary: "list earlier entries"},
		{name: "lang", argument: "[NAME]", takes: takesLanguage, run: (*Shell).setLanguage,
			summary: "show or change the language"},
		{name: "clear", run: (*Shell).clear,
			summary: "clear the screen"},
		{name: "quit", run: (*Shell).quit,
			summary: "leave", elsewhere: []string{"exit", "bye"}},
	}
}

func (c *command) usage() string {
	usage := ":" + c.name
	if c.flag != "" {
		usage += " [" + c.flag + "]"
	}
	if c.argument != "" {
		usage += " " + c.argument
	}
	return usage
}

func (c *command) needsArgument() bool {
	return c.argument != "" && !strings.HasPrefix(c.argument, "[")
}

// withoutFlag returns what follows the command's flag and a blank, or else the whole argument.
func (c *command) withoutFlag(argument string) string {
	end := strings.IndexFunc(argument, unicode.IsSpace)
	if end <= 0 || argument[:end] != c.flag {
		return argument
	}
	return strings.TrimLeftFunc(argument[end:], unicode.IsSpace)
}

// isCommand reports whether a line starts with a colon and a letter.
func isCommand(line string) bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(line, " \t"), ":")
	return ok && strings.IndexFunc(rest, unicode.IsLetter) == 0
}

// splitCommand returns a command's name, and the rest of its line without the blanks before it.
func splitCommand(line string) (name, argument string) {
	line = strings.TrimPrefix(strings.TrimLeft(line, " \t"), ":")
	end := strings.IndexFunc(line+" ", unicode.IsSpace)
	return line[:end], strings.TrimLeftFunc(line[end:], unicode.IsSpace)
}

// commandNameEnd returns the offset just after a command's name.
func commandNameEnd(line string) int {
	name, _ := splitCommand(line)
	return strings.IndexByte(line, ':') + len(":") + len(name)
}

// codeStart returns where the code in a text starts. A command has none, unless its argument is code.
func codeStart(text string) (offset int, hasCode bool) {
	if !isCommand(text) {
		return 0, true
	}
	name, argument := splitCommand(text)
	c := findCommand(name)
	return len(text) - len(argument), c != nil && c.takes == takesCode
}

// commandsMeant returns the command of that name or, if there is none, all whose names start so.
func commandsMeant(name string) (meant []*command) {
	for _, c := range commands {
		if c.name == name || c.short != "" && c.short == name {
			return []*command{c}
		}
		if strings.HasPrefix(c.name, name) {
			meant = append(meant, c)
		}
	}
	return meant
}

// findCommand finds a command by its name or a unique prefix, or returns nil.
func findCommand(name string) *command {
	if meant := commandsMeant(name); len(meant) == 1 {
		return meant[0]
	}
	return nil
}

func (sh *Shell) runCommand(line string) error {
	name, argument := splitCommand(line)
	argument = strings.TrimSpace(argument)
	c := findCommand(name)
	switch {
	case c == nil:
		return noSuchCommand(name)
	case argument == "" && c.needsArgument():
		return failure(diag.M("missing-argument", ":"+c.name), diag.M("usage", c.usage()))
	case argument != "" && c.argument == "":
		return failure(diag.M("needless-argument", ":"+c.name))
	}
	return c.run(sh, argument)
}

// noSuchCommand returns the error for a name that means several commands, or none.
func noSuchCommand(name string) error {
	var meant []string
	for _, c := range commandsMeant(name) {
		meant = append(meant, ":"+c.name)
	}
	if len(meant) > 0 {
		return failure(diag.M("ambiguous-command", ":"+name, strings.Join(meant, ", ")))
	}
	help := diag.M("see-help")
	if near := nearestCommand(name); near != "" {
		help = diag.M("did-you-mean", ":"+near)
	}
	return failure(diag.M("unknown-command", ":"+name), help)
}

func nearestCommand(name string) string {
	var names []string
	for _, c := range commands {
		if slices.Contains(c.elsewhere, name) {
			return c.name
		}
		names = append(names, c.name)
	}
	return diag.Nearest(name, slices.Values(names))
}
