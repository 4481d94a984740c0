package repl

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/fatih/color"

	"penta/interp"
	"penta/syntax/diag"
)

func (sh *shell) freshLine() {
	switch {
	case !sh.out.midLine:
	case sh.keyboard.editor != nil: // the user's Enter may have ended the line since
		sh.keyboard.editor.FreshLine()
		sh.out.midLine = false
	default:
		io.WriteString(sh.out, "\n")
	}
}

// say writes a line. Text that comes from a source, a value or a path must have been escaped.
func (sh *shell) say(line string) {
	sh.freshLine()
	io.WriteString(sh.out, line+"\n")
}

// sayEscaped writes a line that is a text of any length, escaped, and then an ending as it is.
func (sh *shell) sayEscaped(text, ending string) {
	sh.freshLine()
	for len(text) > piece {
		end := piece
		for end > piece-utf8.UTFMax && !utf8.RuneStart(text[end]) {
			end--
		}
		if _, err := io.WriteString(sh.out, diag.Escape(text[:end])); err != nil {
			return
		}
		text = text[end:]
	}
	io.WriteString(sh.out, diag.Escape(text)+ending+"\n")
}

// tell writes what only the person at the plain reader is to see.
func (sh *shell) tell(text string) { io.WriteString(sh.prompts, text) }

// passEcho leaves the line on which a terminal has echoed ^C.
func (sh *shell) passEcho() {
	switch {
	case sh.keyboard.editor != nil:
		sh.out.midLine = true
	case sh.Interactive:
		sh.tell("\n")
		sh.out.midLine = sh.out.midLine && sh.Prompts != nil // unless the output goes elsewhere
	}
}

// confirm says that something was done, which only a person needs to hear.
func (sh *shell) confirm(line string) {
	if sh.Interactive && sh.Prompt {
		sh.say(sh.dim(diag.Escape(line)))
	}
}

func (sh *shell) dim(text string) string { return sh.paint.Paint(text, color.Faint) }

func (sh *shell) report(list ...*diag.Diagnostic) {
	if len(list) > 0 && sh.Interactive {
		sh.freshLine()
	}
	sh.failed = sh.failed || diag.List(list).Failed()
	for _, d := range list {
		sh.saidUnwritable = sh.saidUnwritable || d.Message.Code == "cannot-write-output"
	}
	sh.Errors.Print(sh.errs, list...)
}

func (sh *shell) fail(message diag.Message, help ...diag.Message) {
	sh.report(&diag.Diagnostic{Message: message, Help: help})
}

func (sh *shell) warn(message diag.Message) {
	sh.report(&diag.Diagnostic{Warning: true, Message: message})
}

// failOn reports an error, if there is one, and returns whether there is.
func (sh *shell) failOn(err error) bool {
	if d, ok := err.(*diag.Diagnostic); ok {
		sh.report(d)
	} else if err != nil {
		sh.fail(diag.MessageOf(err))
	}
	return err != nil
}

// survive, when deferred, turns a panic into a diagnostic.
func (sh *shell) survive(then func()) {
	if cause := recover(); cause != nil {
		sh.fail(diag.M("internal-error", fmt.Sprint(cause)), diag.M("report-it"))
		then()
	}
}

func (sh *shell) show(result *interp.Result) {
	if result.Interrupted {
		sh.passEcho()
	}
	sh.Errors.Current, sh.paint.Current = result.Source, result.Source
	defer func() { sh.Errors.Current, sh.paint.Current = nil, nil }()
	sh.report(result.Diagnostics...)
	if sh.Interactive && sh.Prompt && result.Source != nil {
		for _, n := range result.Declared {
			if n.Place.File == result.Source {
				sh.say(sh.declaration(n))
			}
		}
	}
	for _, n := range result.Broken {
		sh.report(&diag.Diagnostic{
			Warning: true, Stage: diag.Checking, Language: n.Fault.Language, Span: n.Fault.Span,
			Message: diag.M("broken", n.Name), Label: n.Fault.Message,
		})
	}
	if len(result.Mended) > 0 {
		sh.confirm(joinNames(result.Mended) + " can be used now")
	}
	if v := result.Value; v != nil {
		sh.sayEscaped(v.String(), " "+sh.paint.Paint(": "+v.Type(), color.FgCyan))
	}
	if result.Pause != nil {
		sh.showPause(result.Pause)
	}
}

func joinNames(names []interp.Name) string {
	const most = 12
	var words []string
	seen := map[string]bool{}
	for _, n := range names {
		if !seen[n.Name] {
			seen[n.Name], words = true, append(words, n.Name)
		}
	}
	if len(words) > most {
		words = append(words[:most], fmt.Sprintf("and %d more", len(words)-most))
	}
	return strings.Join(words, ", ")
}

// declaration returns a name as the shell echoes it.
func (sh *shell) declaration(n interp.Name) string {
	text := n.Name + " " + sh.paint.Paint(": "+diag.Escape(n.Type), color.FgCyan)
	if n.Kind == interp.Variable && n.Value != "" {
		text += " = " + diag.Escape(n.Value)
	}
	if state := stateOf(n); state != "" {
		text += "  " + sh.paint.Paint("("+state+")", color.FgYellow)
	}
	return text
}

// stateOf says why a definition cannot be used, if it cannot.
func stateOf(n interp.Name) string {
	switch {
	case n.Waits != nil && len(n.Waits[0]) > 3 && len(n.Fault.Help) > 0 && n.Fault.Help[0].Code == "did-you-mean":
		return "waits for " + strings.Join(n.Waits, ", ") + "; " + n.Fault.Help[0].Text(diag.English)
	case n.Waits != nil:
		return "waits for " + strings.Join(n.Waits, ", ")
	case n.Fault != nil:
		return "broken"
	}
	return ""
}

// sayCode writes source text of any number of lines.
func (sh *shell) sayCode(first, rest, code string) {
	for line := range strings.Lines(code) {
		sh.say(first + diag.Escape(strings.ReplaceAll(strings.TrimRight(line, "\n"), "\t", "    ")))
		first = rest
	}
}
