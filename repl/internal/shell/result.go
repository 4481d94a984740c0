package shell

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"penta/interp"
	"penta/syntax/diag"
)

func (sh *Shell) show(replies ...Reply) {
	for _, reply := range replies {
		sh.front.Show(reply)
	}
}

func (sh *Shell) confirm(text string) { sh.show(Notice{Text: text}) }

func (sh *Shell) report(list ...*diag.Diagnostic) {
	if len(list) > 0 {
		sh.show(Diagnostics{List: list})
	}
}

// reportOnCode is report for what the scanner or the parser says, whose warnings the session has not filtered.
func (sh *Shell) reportOnCode(list diag.List) {
	sh.report(slices.DeleteFunc(list, func(d *diag.Diagnostic) bool { return d.Warning && sh.noWarnings })...)
}

func (sh *Shell) warn(message diag.Message) {
	sh.report(&diag.Diagnostic{Warning: true, Message: message})
}

// reportError replies with an error, unless it is nil.
func (sh *Shell) reportError(err error) {
	if d, ok := err.(*diag.Diagnostic); ok {
		sh.report(d)
	} else if err != nil {
		sh.report(&diag.Diagnostic{Message: diag.MessageOf(err)})
	}
}

// failure returns the error of a command.
func failure(message diag.Message, help ...diag.Message) error {
	return &diag.Diagnostic{Message: message, Help: help}
}

// showResult turns what became of a step into replies.
func (sh *Shell) showResult(result *interp.Result) {
	if len(result.Diagnostics) > 0 {
		sh.noteFault(result.Source, result.Diagnostics)
		sh.show(Diagnostics{List: result.Diagnostics, Entry: result.Source, Interrupted: result.Interrupted})
	}
	for _, n := range result.Declared {
		if result.Source != nil && n.Place.File == result.Source { // not what came with an import
			sh.show(Echo{declarationOf(n)})
		}
	}
	if len(result.Broken) > 0 && !sh.noWarnings {
		sh.show(Diagnostics{List: brokenWarnings(result.Broken), Entry: result.Source})
	}
	if len(result.Mended) > 0 {
		sh.confirm(joinNames(result.Mended) + " can be used now")
	}
	if result.Value != nil {
		sh.show(Value{*result.Value})
	}
	if pause := result.Pause; pause != nil {
		title := "Paused"
		if pause.Breakpoint > 0 {
			title = "Breakpoint " + strconv.Itoa(pause.Breakpoint)
		}
		frame := diag.Frame{Function: pause.Function, Span: pause.Place}
		sh.show(Location{Title: title, Frame: frame, Entry: result.Source})
	}
}

func brokenWarnings(broken []interp.Name) (warnings diag.List) {
	for _, n := range broken {
		warnings = append(warnings, &diag.Diagnostic{
			Warning:  true,
			Stage:    diag.Checking,
			Language: n.Fault.Language,
			Span:     n.Fault.Span,
			Message:  diag.M("broken", n.Name),
			Label:    n.Fault.Message,
		})
	}
	return warnings
}

// joinNames lists the first few names, each once.
func joinNames(names []interp.Name) string {
	const most = 12
	var words []string
	seen := map[string]bool{}
	for _, n := range names {
		if !seen[n.Name] {
			seen[n.Name] = true
			words = append(words, n.Name)
		}
	}
	if len(words) > most {
		words = append(words[:most], fmt.Sprintf("and %d more", len(words)-most))
	}
	return strings.Join(words, ", ")
}

func declarationOf(n interp.Name) Declaration {
	d := Declaration{Name: n.Name, Type: n.Type, State: stateOf(n)}
	if n.Kind == interp.Variable {
		d.Value = n.Value
	}
	return d
}

// stateOf says why a definition cannot be used, if it cannot.
func stateOf(n interp.Name) string {
	switch {
	case n.Fault == nil:
		return ""
	case n.Waits == nil:
		return "broken"
	}
	state := "waits for " + strings.Join(n.Waits, ", ")
	if waitsForSlip(n) {
		state += "; " + n.Fault.Help[0].Text(diag.English)
	}
	return state
}

// waitsForSlip reports whether a definition waits for a name that may be a slip of the finger,
// and not one that is still to come. Any short name is near another.
func waitsForSlip(n interp.Name) bool {
	const longestShortName = 3
	if n.Fault == nil || n.Waits == nil || len(n.Waits[0]) <= longestShortName {
		return false
	}
	return len(n.Fault.Help) > 0 && n.Fault.Help[0].Code == "did-you-mean"
}
