package shell

// Loading and running files.

import (
	"context"
	"slices"
	"strconv"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/diag"
)

// Load runs the top levels of one or more files in the session.
func (sh *Shell) Load(files ...interp.File) *interp.Result {
	result := sh.run(func(ctx context.Context) *interp.Result { return sh.session.Load(ctx, files...) })
	sh.confirmLoad("loaded "+files[len(files)-1].Path, result)
	return result
}

func (sh *Shell) confirmLoad(confirmation string, result *interp.Result) {
	if result.Err() != nil || result.Pause != nil || result.Exited {
		return
	}
	if len(result.Declared) > 0 {
		confirmation += ": " + joinNames(result.Declared)
	}
	sh.confirm(confirmation)
}

// RunProgram runs the files of a command line as one program, with its main.
func (sh *Shell) RunProgram(files ...interp.File) *interp.Result {
	return sh.run(func(ctx context.Context) *interp.Result {
		result := sh.session.Run(ctx, files...)
		suggestArguments(result.Diagnostics, files)
		return result
	})
}

// suggestArguments adds help to the first error, if it comes of a later file that may be no file of source at all.
func suggestArguments(diagnostics diag.List, files []interp.File) {
	d := diagnostics.FirstError()
	if d == nil || d.Stage == diag.Running || len(files) < 2 {
		return
	}
	for _, f := range files[1:] {
		_, hasExtension := syntax.LanguageOfPath(f.Path)
		looksLikeSource := hasExtension || f.Text != nil
		unread := d.Span.File == nil && slices.Contains(d.Message.Args, f.Path)
		faulty := d.Span.File != nil && d.Span.File.Name == f.Path
		if unread || faulty && !looksLikeSource {
			d.Helped(diag.M("meant-as-argument", f.Path))
			return
		}
	}
}

func (sh *Shell) loadFile(argument string) error {
	sh.Load(interp.File{Path: pathOf(argument)})
	return nil
}

func (sh *Shell) reload(string) error {
	result := sh.run(sh.session.Reload)
	sh.confirmLoad("reloaded", result)
	return nil
}

func (sh *Shell) runMain(argument string) error {
	result := sh.run(func(ctx context.Context) *interp.Result {
		if argument == "" {
			return sh.session.RunMain(ctx)
		}
		return sh.session.Run(ctx, interp.File{Path: pathOf(argument)})
	})
	if result.Status != 0 && !result.Exited {
		sh.confirm("main returned " + strconv.Itoa(result.Status))
	}
	return nil
}
