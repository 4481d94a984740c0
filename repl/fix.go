package repl

import (
	"context"
	"slices"

	"penta/repl/internal/console"
	"penta/repl/internal/shell"
)

// fixArguments applies the sure fixes of the files. Standard input is passed on to standard output.
func (in *invocation) fixArguments() {
	ctx, stop := in.shell.Bounded()
	defer stop()
	var all []*shell.Mendable
	var piped *shell.Mendable
	for _, path := range in.config.Files {
		m := &shell.Mendable{File: in.file(path)}
		if path == "-" {
			if piped != nil {
				continue
			}
			m.Stream = in.config.Stdin
			piped = m
			in.console.ReserveOutput()
		}
		all = append(all, m)
	}

	left := in.shell.Fix(all, in.config.Encoding)
	if piped != nil {
		in.console.PassOn(piped.Bytes)
	}
	in.console.Flush()
	switch {
	case ctx.Err() == context.Canceled:
		in.console.EndWith(console.StatusInterrupted)
	case slices.ContainsFunc(left, isUnreadable):
		in.console.EndWith(console.StatusUsage)
	}
}
