package check

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"penta/interp/internal/ir"
	"penta/interp/internal/journal"
	"penta/interp/internal/types"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A report gathers the diagnostics of a unit or of one definition.
type report struct {
	list diag.List
	// waits lists the unknown names, and unknowns the errors that say so.
	waits    []string
	unknowns diag.List
	// lacking lists each use of a name that does not exist.
	lacking []gap
}

func (r *report) failed() bool { return r.list.Failed() || len(r.unknowns) > 0 }

func (c *context) sorted() diag.List {
	all := slices.Concat(c.list, c.unknowns)
	slices.SortStableFunc(all, func(a, b *diag.Diagnostic) int {
		c.poll()
		return cmp.Compare(a.Span.Start, b.Span.Start)
	})
	// A type that several names share is resolved, and so reported, for each.
	all = slices.CompactFunc(all, func(a, b *diag.Diagnostic) bool { return a.Span == b.Span && a.Message.Code == b.Message.Code })
	var errors, warnings int
	return slices.DeleteFunc(all, func(d *diag.Diagnostic) bool {
		count := &errors
		if d.Warning {
			count = &warnings
		}
		*count++
		return *count > diag.MaxErrors
	})
}

func (r *report) missing(d *diag.Diagnostic, names ...string) {
	r.unknowns = append(r.unknowns, d)
	for _, name := range names {
		if len(r.waits) < diag.MaxErrors && !slices.Contains(r.waits, name) {
			r.waits = append(r.waits, name)
		}
	}
}

func (c *context) diagnostic(at source.Span, message diag.Message) *diag.Diagnostic {
	return &diag.Diagnostic{Stage: diag.Checking, Language: c.language.String(), Span: at, Message: message}
}

func (c *context) errorAt(at source.Span, message diag.Message) *diag.Diagnostic {
	d := c.diagnostic(at, message)
	c.list = append(c.list, d)
	return d
}

// wrong reports an error, and returns the expression that stands for the faulty one.
func (c *context) wrong(at source.Span, message diag.Message, help ...diag.Message) ir.Expr {
	c.errorAt(at, message).Help = help
	return invalid(at)
}

func invalid(at source.Span) ir.Expr { return &ir.Const{Typed: ir.Typed{T: types.Invalid, At: at}} }

func isInvalid(x ir.Expr) bool { return x.Type() == types.Invalid }

func unknownName(name string) diag.Message   { return diag.M("unknown-name", name) }
func unknownTarget(name string) diag.Message { return diag.M("unknown-target", name) }

func unknownType(name string) diag.Message { return structIfUpper(name, diag.M("unknown-type", name)) }
func unknownCallee(name string) diag.Message {
	return structIfUpper(name, diag.M("unknown-function", name))
}

func structIfUpper(name string, otherwise diag.Message) diag.Message {
	if first, _ := utf8.DecodeRuneInString(name); unicode.IsUpper(first) {
		return diag.M("unknown-struct", name)
	}
	return otherwise
}

func waitsFor(s *Symbol) diag.Message { return diag.M("waits", s.Name, strings.Join(s.Waits, ", ")) }

func (c *context) unknown(name *ast.Ident, message diag.Message) {
	d := c.diagnostic(name.At, message)
	c.missing(d, name.Name)
	c.lacking = append(c.lacking, gap{name.Name, d})
	if !c.affordsSearch() {
		return
	}
	if later, ok := c.declaredBelow(name); ok {
		d.Helped(diag.M("declared-below", name.Name).About(later))
	} else if earlier, ok := c.declaredInEndedBlock(name); ok {
		d.Helped(diag.M("declared-in-block", name.Name).About(earlier))
	} else if word, ok := c.rules.Foreign[name.Name]; ok {
		d.Helped(diag.M("write-instead", word))
	} else if name.Name == "break" || name.Name == "continue" {
		d.Helped(diag.M("no-jumps", name.Name))
	} else if near := c.nearest(name.Name); near != "" {
		d.Helped(diag.M("did-you-mean", near))
	} else if message.Code == "unknown-target" {
		d.Helped(diag.M("declare-it-first", name.Name))
	}
}

// affordsSearch reports whether an unknown name gets help. Searching all names for each of very many
// errors, or of very many definitions that wait, would take quadratic time. So a session has an
// allowance of names to compare, which grows with it and which nobody could use up by typing.
func (c *context) affordsSearch() bool {
	const mostNames, allowance, perName = 5000, 100_000, 8
	return len(c.unknowns)+len(c.top.unknowns) <= 2*diag.MaxErrors &&
		len(c.levels[0].defs)+len(c.levels[0].vars) <= mostNames &&
		(!c.isWaiting() || c.compared <= allowance+perName*c.clock)
}

// isWaiting reports whether an unknown name here makes a definition wait, and not the unit fail.
func (c *context) isWaiting() bool { return c.owner != nil && (c.Entry || c.owner.order <= c.start) }

func (c *context) nearest(name string) string {
	var names []string
	for s := range c.allNames {
		names = append(names, s.Name)
	}
	names = append(names, c.language.Keywords()...)
	if c.isWaiting() {
		journal.Set(c.journal, &c.compared, c.compared+uint64(len(names)))
	}
	return diag.Nearest(name, slices.Values(names))
}

// declaredBelow finds a top-level variable of the unit that is declared after its use.
func (c *context) declaredBelow(name *ast.Ident) (source.Span, bool) {
	if c.Program == nil || c.Program.File != name.At.File {
		return source.Span{}, false
	}
	for _, stmt := range c.Program.Stmts {
		if decl, ok := stmt.(*ast.VarDecl); ok && decl.At.Start > name.At.Start {
			for _, v := range decl.Vars {
				if v.Name.Name == name.Name && name.Name != syntax.Cursor {
					return v.Name.At, true
				}
			}
		}
	}
	return source.Span{}, false
}

func (c *context) declaredInEndedBlock(name *ast.Ident) (source.Span, bool) {
	for _, block := range slices.Backward(c.ended) {
		if s := block.names[name.Name]; s != nil && block.fn == c.fn {
			return s.Span, true
		}
	}
	return source.Span{}, false
}

func (c *context) spell(t *types.Type) string { return c.rules.Style.Spelling.Of(t) }

// quoted returns source text that is short enough for a message.
func quoted(span source.Span) string {
	const limit = 200
	text := span.Text()
	if len(text) > limit {
		return strings.ToValidUTF8(text[:limit], "") + "…"
	}
	return text
}
