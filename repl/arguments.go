package repl

// The files and entries of the command line.

import (
	"context"
	"errors"

	"penta/interp"
	"penta/repl/internal/console"
	"penta/syntax/diag"
)

// files returns the files of the command line. If standard input is one and cannot be read, the shell ends.
func (in *invocation) files() (files []interp.File, ok bool) {
	config := &in.config
	for _, path := range config.Files {
		f := in.file(path)
		if path == "-" {
			if err := in.shell.ReadText(&f, config.Stdin, config.Encoding); err != nil {
				in.console.EndWith(statusOfRead(err))
				return nil, false
			}
		}
		files = append(files, f)
	}
	return files, true
}

// file returns one file of the command line, which is not yet read.
func (in *invocation) file(path string) interp.File {
	f := interp.File{Path: path, Classic: in.config.Classic}
	if in.config.ForceLanguage {
		f.Language = &in.config.Language
	}
	if path == "-" {
		f.Path = console.StdinName
	}
	return f
}

func statusOfRead(err error) int {
	switch {
	case errors.Is(err, context.Canceled):
		return console.StatusInterrupted
	case errors.Is(err, context.DeadlineExceeded):
		return console.StatusError
	}
	return console.StatusUsage
}

// runScript runs files after which nothing is to come.
func (in *invocation) runScript() {
	files, ok := in.files()
	if ok {
		in.endIfFailed(in.shell.RunProgram(files...))
	}
}

// runArguments loads the files and runs the entries, until one ends the shell.
func (in *invocation) runArguments() {
	files, _ := in.files()
	if len(files) > 0 {
		in.endIfFailed(in.shell.Load(files...))
	}
	for _, text := range in.config.Entries {
		if in.console.Ended() {
			return
		}
		in.endIfFailed(in.shell.Enter(interp.Entry{Text: text, Language: in.config.Language}))
	}
}

// endIfFailed ends the shell after an error. A prompt that was asked for opens all the same, unless the call was wrong.
func (in *invocation) endIfFailed(result *interp.Result) {
	status := statusOf(result.Diagnostics)
	if result.Interrupted {
		status = console.StatusInterrupted
	}
	goesOn := status == 0 || in.config.Prompt && status != console.StatusUsage
	if !goesOn {
		in.console.EndWith(status)
	}
}

func statusOf(diagnostics diag.List) int {
	d := diagnostics.FirstError()
	switch {
	case d == nil:
		return 0
	case isUnreadable(d):
		return console.StatusUsage
	}
	return console.StatusError
}

// isUnreadable reports whether an error is that a named file cannot be read. With a place, it is an import's fault.
func isUnreadable(d *diag.Diagnostic) bool {
	return d.Message.Code == "cannot-read" && d.Span.File == nil
}

// examineArguments checks, parses or scans the files and entries, and runs nothing.
func (in *invocation) examineArguments() {
	ctx, stop := in.shell.Bounded()
	defer stop()
	files, ok := in.files()
	if !ok {
		return
	}
	for _, text := range in.config.Entries {
		files = append(files, interp.File{Text: &text, Language: &in.config.Language})
	}
	diagnostics := in.examine(files)
	in.console.Flush()
	switch {
	case ctx.Err() == context.Canceled:
		in.console.EndWith(console.StatusInterrupted)
	case diagnostics.Failed():
		in.console.EndWith(statusOf(diagnostics))
	}
}

// examine takes files to the stage that was asked for. It returns the diagnostics that stopped it, if any did.
func (in *invocation) examine(files []interp.File) diag.List {
	if in.config.StopAt == Checking {
		return in.shell.Check(files...)
	}
	show := in.shell.Parse
	if in.config.StopAt == Scanning {
		show = in.shell.Scan
	}
	for _, f := range files {
		diagnostics := show(f)
		if diagnostics.Failed() {
			return diagnostics
		}
	}
	return nil
}
