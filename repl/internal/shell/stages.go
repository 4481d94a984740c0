package shell

// What each stage makes of code: the scanner, the parser, the checker, the compiler and the machine.

import (
	"iter"
	"strconv"
	"strings"
	"time"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// Scan replies with a file's tokens. It returns the diagnostics of opening the file.
func (sh *Shell) Scan(f interp.File) diag.List {
	file, language, diagnostics := sh.session.OpenContext(sh.Context(), f)
	sh.report(diagnostics...)
	if !diagnostics.Failed() {
		sh.showTokens(file, language)
	}
	return diagnostics
}

// Parse replies with a file's tree. One without a path is an entry. It returns the diagnostics of opening the file.
func (sh *Shell) Parse(f interp.File) diag.List {
	file, language, diagnostics := sh.session.OpenContext(sh.Context(), f)
	sh.report(diagnostics...)
	switch {
	case diagnostics.Failed():
	case f.Path == "":
		sh.showTree(file, language, syntax.Entry)
	case f.Classic:
		sh.showTree(file, language, syntax.Classic)
	default:
		sh.showTree(file, language, syntax.Inline)
	}
	return diagnostics
}

// Check replies with what is wrong with files, and returns that too. They are neither run nor kept.
func (sh *Shell) Check(files ...interp.File) diag.List {
	diagnostics := sh.session.CheckContext(sh.Context(), files...)
	suggestArguments(diagnostics, files)
	sh.report(diagnostics...)
	return diagnostics
}

func (sh *Shell) tokens(code string) error {
	sh.showTokens(fileOf(code), sh.Language())
	return nil
}

func (sh *Shell) showTokens(file *source.File, language syntax.Language) {
	sh.show(Tokens{All: tokensOf(file, language)})
	sh.reportOnCode(syntax.ScanContext(sh.Context(), file, language))
}

func tokensOf(file *source.File, language syntax.Language) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		at := source.Position{Line: 1, Column: 1}
		counted := 0
		for t := range syntax.Tokens(file.Text, language) {
			// Counting on from the last token keeps one very long line linear.
			for _, r := range file.Text[counted:t.Start] {
				at.Column++
				if r == '\n' {
					at = source.Position{Line: at.Line + 1, Column: 1}
				}
			}
			counted = t.Start
			if !yield(Token{Kind: t.Kind, Span: file.Span(t.Start, t.End), Position: at}) {
				return
			}
		}
	}
}

func (sh *Shell) tree(code string) error {
	sh.showTree(fileOf(code), sh.Language(), syntax.Entry)
	return nil
}

func (sh *Shell) showTree(file *source.File, language syntax.Language, mode syntax.Mode) {
	parsed := syntax.ParseContext(sh.Context(), file, language, mode)
	sh.reportOnCode(parsed.Diagnostics)
	if parsed.Program != nil {
		sh.show(Tree{Nodes: ast.Outline(parsed.Program)})
	}
}

func (sh *Shell) typeOf(expression string) error {
	name, diagnostics := sh.session.TypeOf(expression)
	sh.report(diagnostics...)
	if name != "" {
		sh.show(Line{Text: name})
	}
	return nil
}

func (sh *Shell) disassemble(name string) error {
	code, err := sh.session.Disassemble(name)
	if err != nil {
		return err
	}
	table := Table{Columns: []string{"address", "operation", "operands", "statement"}}
	for address, instruction := range code {
		firstLine, _, _ := strings.Cut(instruction.Statement.Text(), "\n")
		table.add(instruction.Statement,
			Cell{strconv.Itoa(address), AddressRole},
			Cell{instruction.Operation, OperationRole},
			Cell{instruction.Operands, PlainRole},
			Cell{firstLine, SourceRole},
		)
	}
	sh.show(table)
	return nil
}

func (sh *Shell) time(code string) error {
	start := time.Now()
	result := sh.Enter(interp.Entry{Text: code, Language: sh.Language()})
	if sh.fault.isOf(result) {
		sh.fault.command = ":time "
	}
	if result.Err() == nil && result.Pause == nil {
		sh.show(Line{"time: " + toThreeDigits(time.Since(start)).String(), NoteRole})
	}
	return nil
}

// toThreeDigits rounds away the digits that differ from one run to the next.
func toThreeDigits(elapsed time.Duration) time.Duration {
	for unit := time.Second; unit > time.Nanosecond; unit /= 10 {
		if elapsed >= 100*unit {
			return elapsed.Round(unit)
		}
	}
	return elapsed
}
