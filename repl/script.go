package repl

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// files returns the files of the command line. The status is not 0 if standard input is one and cannot be read.
func (sh *shell) files() (files []interp.File, status int) {
	for _, path := range sh.Files {
		f := interp.File{Path: path, Classic: sh.Classic}
		if sh.ForceLanguage {
			f.Language = &sh.Language
		}
		if path == "-" {
			text, status := sh.readStdinAsFile()
			if status != 0 {
				return nil, status
			}
			f.Path = "<stdin>"
			f.Text = &text
		}
		files = append(files, f)
	}
	return files, 0
}

func statusOf(diagnostics diag.List) int {
	switch d := diagnostics.FirstError(); {
	case d == nil:
		return 0
	case d.Message.Code == "cannot-read" && d.Span.File == nil:
		return StatusUsage
	}
	return statusError
}

// runArguments runs the files and entries of the command line, and reports whether anything may follow.
func (sh *shell) runArguments() (status int, goesOn bool) {
	files, status := sh.files()
	if status != 0 {
		return status, false
	}
	ends := func(result *interp.Result) bool {
		if status = statusOf(result.Diagnostics); result.Interrupted {
			status = statusInterrupted
		} else if status == 0 {
			status = result.Status
		}
		return result.Exited || status == StatusUsage || !sh.Prompt && result.Err() != nil
	}
	if len(files) > 0 && !sh.Prompt && len(sh.Entries) == 0 {
		ends(sh.run(func(ctx context.Context) *interp.Result {
			result := sh.session.Run(ctx, files...)
			sh.suggestArguments(result.Diagnostics)
			return result
		}))
		return status, false
	}
	if len(files) > 0 && ends(sh.load(files...)) {
		return status, false
	}
	for _, text := range sh.Entries {
		if ends(sh.enter(interp.Entry{Text: text, Language: sh.Language})) {
			return status, false
		}
	}
	return 0, true
}

// suggestArguments adds help to the first error, if it comes of a later file that may be no file of source at all.
func (sh *shell) suggestArguments(diagnostics diag.List) {
	d := diagnostics.FirstError()
	if d == nil || d.Stage == diag.Running || len(sh.Files) < 2 {
		return
	}
	for _, path := range sh.Files[1:] {
		_, looksLikeSource := syntax.LanguageNamed(strings.TrimPrefix(filepath.Ext(path), "."))
		unread := d.Span.File == nil && slices.Contains(d.Message.Args, path)
		faulty := d.Span.File != nil && d.Span.File.Name == path
		if unread || faulty && !looksLikeSource {
			d.Helped(diag.M("meant-as-argument", path))
			return
		}
	}
}

// examineFiles checks, parses or scans, and runs nothing.
func (sh *shell) examineFiles() (status int) {
	ctx, stop := sh.stoppable()
	defer stop()
	status = sh.examine()
	sh.checkOutput()
	switch {
	case ctx.Err() == context.Canceled:
		return statusInterrupted
	case sh.failed:
		return cmp.Or(status, statusError)
	}
	return status
}

func (sh *shell) examine() (status int) {
	if len(sh.Files)+len(sh.Entries) == 0 {
		sh.Files = []string{"-"}
	}
	files, status := sh.files()
	if status != 0 {
		return status
	}
	for _, text := range sh.Entries {
		files = append(files, interp.File{Text: &text, Language: &sh.Language})
	}
	if sh.StopAt == Checking {
		diagnostics := sh.session.Check(files...)
		sh.suggestArguments(diagnostics)
		sh.report(diagnostics...)
		return statusOf(diagnostics)
	}
	for _, f := range files {
		file, language, diagnostics := sh.session.Open(f)
		if sh.report(diagnostics...); diagnostics.Failed() {
			return statusOf(diagnostics)
		}
		mode := map[bool]syntax.Mode{true: syntax.Classic}[sh.Classic]
		if f.Path == "" {
			mode = syntax.Entry
		}
		if sh.StopAt == Scanning {
			sh.showTokens(file, language)
		} else {
			sh.showTree(file, language, mode)
		}
	}
	return 0
}

func (sh *shell) showTokens(file *source.File, language syntax.Language) {
	sh.freshLine()
	lines := bufio.NewWriter(sh.out)
	var at source.Position
	offset := 0
	for t := range syntax.Tokens(file.Text, language) {
		// Counting on from the last token keeps one very long line linear.
		for _, r := range file.Text[offset:t.Start] {
			if at.Column++; r == '\n' {
				at = source.Position{Line: at.Line + 1}
			}
		}
		offset = t.Start
		place := fmt.Sprintf("%d:%d", at.Line+1, at.Column+1)
		_, err := fmt.Fprintf(lines, "%-7s %-8v %s\n", place, t.Kind, diag.Escape(file.Text[t.Start:t.End]))
		if err != nil {
			return
		}
	}
	lines.Flush()
	sh.report(syntax.Scan(file, language)...)
}

func (sh *shell) showTree(file *source.File, language syntax.Language, mode syntax.Mode) {
	parsed := syntax.ParseContext(sh.context(), file, language, mode)
	if sh.report(parsed.Diagnostics...); parsed.Program != nil {
		sh.freshLine()
		outline := bufio.NewWriter(sh.out)
		ast.Dump(outline, parsed.Program)
		outline.Flush()
	}
}
