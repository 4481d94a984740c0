package check

import (
	"cmp"
	"slices"
	"strings"

	"penta/interp/internal/ir"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A report gathers the diagnostics of a unit or of one definition.
// Errors about unknown names are kept apart, since at the prompt they only make a definition wait.
type report struct {
	// list holds the warnings and all other errors.
	list diag.List
	// unknowns holds the errors about names that do not exist, or that wait themselves.
	unknowns diag.List
	// waits lists the first few of the names that would mend those.
	waits []string
	// gaps lists each use of a name that does not exist.
	gaps []gap
}

func (r *report) failed() bool { return r.list.Failed() || len(r.unknowns) > 0 }

// addUnknown adds an error that the arrival of some names would mend.
func (r *report) addUnknown(d *diag.Diagnostic, awaited ...string) {
	r.unknowns = append(r.unknowns, d)
	for _, name := range awaited {
		if len(r.waits) < diag.MaxErrors && !slices.Contains(r.waits, name) {
			r.waits = append(r.waits, name)
		}
	}
}

// sorted returns the first errors and the first warnings, in the order of the text, less the repeated ones.
func (r *report) sorted(repeated map[*diag.Diagnostic]bool, poll func()) diag.List {
	all := slices.DeleteFunc(slices.Concat(r.list, r.unknowns), func(d *diag.Diagnostic) bool { return repeated[d] })
	slices.SortStableFunc(all, func(a, b *diag.Diagnostic) int {
		poll()
		return cmp.Compare(a.Span.Start, b.Span.Start)
	})
	// A type that several names share is resolved, and so reported, for each.
	all = slices.CompactFunc(all, func(a, b *diag.Diagnostic) bool {
		return a.Span == b.Span && a.Message.Code == b.Message.Code
	})

	var kept diag.List
	var errors, warnings int
	for _, d := range all {
		count := &errors
		if d.Warning {
			count = &warnings
		}
		if *count < diag.MaxErrors {
			kept = append(kept, d)
			*count++
		}
	}
	return kept
}

func (c *context) newDiagnostic(at source.Span, message diag.Message) *diag.Diagnostic {
	return &diag.Diagnostic{Stage: diag.Checking, Language: c.language.String(), Span: at, Message: message}
}

// errorAt reports an error, and returns it so that help can be added.
func (c *context) errorAt(at source.Span, message diag.Message) *diag.Diagnostic {
	d := c.newDiagnostic(at, message)
	c.report.list = append(c.report.list, d)
	return d
}

// badExpr reports an error, and returns the expression that stands for the faulty one.
func (c *context) badExpr(at source.Span, message diag.Message, help ...diag.Message) ir.Expr {
	c.errorAt(at, message).Help = help
	return invalid(at)
}

// quoted returns source text that is short enough for a message.
func quoted(span source.Span) string {
	const limit = 200
	text := span.Text()
	if len(text) > limit {
		return strings.ToValidUTF8(text[:limit], "") + "…"
	}
	return text
}
