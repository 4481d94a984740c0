// Penta is an interactive shell for six small statically typed languages.
package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
	"golang.org/x/term"

	"penta/history"
	"penta/interp"
	"penta/repl"
	"penta/syntax"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// version is that of the next release. A release's build sets it.
var version = "0.1.0"

const usage = `Usage:
  penta                     open the shell, on a terminal or a pipe
  penta FILE… [-- ARG…]     run the files as one program; - is standard input
  penta -i FILE…            load the files, then open the shell
  penta -e CODE             run one entry and show its value

Languages: penta, tkom, stud, tpj, aspecto, polang.

Options:
`

func main() {
	config, err := configure(os.Args[1:], os.Stdout)
	if errors.Is(err, pflag.ErrHelp) {
		return
	} else if err != nil {
		fmt.Fprintf(os.Stderr, "penta: %s\nTry penta --help.\n", diag.Escape(err.Error()))
		os.Exit(repl.StatusUsage)
	}
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	config.Interrupts = interrupts
	tuneCollector(config.MaxMemory)
	os.Exit(repl.Run(config))
}

// tuneCollector lets a small heap grow before it is first collected, and makes a large one keep to the limit.
func tuneCollector(maxMemory int64) {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(maxMemory + maxMemory/8)
		keepHeadroom(uint64(min(32<<20, maxMemory/2)))
	}
}

// keepHeadroom lets the heap grow by at least that much between collections. Go offers
// only a percentage of what is live, so that is set anew after each collection.
func keepHeadroom(bytes uint64) {
	const smallestHeap = 4 << 20 // the collector scales this by the percentage too
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(100, 100*bytes/max(live[0].Value.Uint64(), smallestHeap))))
	runtime.AddCleanup(new([16]*int), keepHeadroom, bytes)
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// configure reads the command line. After printing help or the version it returns pflag.ErrHelp.
func configure(args []string, out io.Writer) (repl.Config, error) {
	c := repl.Config{Version: version, Interactive: isTerminal(os.Stdin), Editor: repl.CanEdit()}
	c.Stdin, c.Stdout, c.Stderr, c.MaxMemory = os.Stdin, os.Stdout, os.Stderr, interp.DefaultMaxMemory
	c.Errors.Locale = diag.LocaleFrom(os.Getenv)
	const auto, always = 0, 1
	colour := auto
	var languages []string
	for _, language := range syntax.Languages() {
		languages = append(languages, language.String())
	}

	flags := pflag.NewFlagSet("penta", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	flags.BoolVarP(&c.Prompt, "interactive", "i", false, "open the shell after the files")
	flags.StringArrayVarP(&c.Entries, "eval", "e", nil, "run `CODE` as an entry")
	flags.Func("lang", "the language, by `NAME`; else the extension or the content decides", oneOf(&c.Language, languages...))
	flags.BoolVar(&c.Classic, "classic", false, "allow only definitions at the top level, and require main")
	for stage, flag := range [...][2]string{
		repl.Checking: {"check", "stop after checking"}, repl.Parsing: {"ast", "stop after parsing, and show the tree"},
		repl.Scanning: {"tokens", "stop after scanning, and show the tokens"},
	} {
		if flag[0] != "" {
			flags.BoolFunc(flag[0], flag[1], func(string) error { c.StopAt = repl.Stage(stage); return nil })
		}
	}
	flags.Func("color", "`WHEN` to use colour: auto, always or never", oneOf(&colour, "auto", "always", "never"))
	flags.Func("error-format", "the `FORMAT` of diagnostics: caret, native or json", oneOf(&c.Errors.Format, "caret", "native", "json"))
	flags.Func("messages", "the `LANGUAGE` of diagnostics: en or pl; else the locale's", oneOf(&c.Errors.Locale, "en", "pl"))
	seed := flags.Int64("seed", 0, "make random numbers repeatable, from `N`")
	flags.IntVar(&c.MaxDepth, "max-depth", interp.DefaultMaxDepth, "allow `N` nested calls")
	flags.Func("max-memory", "allow `SIZE` of memory, such as 500M (default 2G)", sizeInto(&c.MaxMemory))
	flags.DurationVar(&c.Timeout, "timeout", 0, "stop an entry or a program after `DURATION`, such as 5s")
	flags.StringVar(&c.Encoding, "encoding", "", "read text in the encoding `NAME`; else it is detected")
	noHistory := flags.Bool("no-history", false, "neither read nor write the history")
	showVersion := flags.Bool("version", false, "show the version")
	showHelp := flags.BoolP("help", "h", false, "show this help")

	switch err := flags.Parse(args); {
	case err != nil:
		return c, err
	case *showHelp:
		fmt.Fprint(out, usage, describe(flags))
		return c, pflag.ErrHelp
	case *showVersion:
		fmt.Fprintln(out, "penta", version)
		return c, pflag.ErrHelp
	case c.MaxDepth < 1:
		return c, errors.New("--max-depth must be at least 1")
	case c.Timeout < 0:
		return c, errors.New("--timeout cannot be negative")
	case !source.KnownEncoding(c.Encoding):
		return c, diag.M("unknown-encoding", c.Encoding, source.EncodingNames)
	}
	if c.Files, c.ForceLanguage = flags.Args(), flags.Changed("lang"); flags.ArgsLenAtDash() >= 0 {
		c.Files, c.Args = c.Files[:flags.ArgsLenAtDash()], c.Files[flags.ArgsLenAtDash():]
	}
	if flags.Changed("seed") {
		c.Seed = new(uint64(*seed))
	}
	if !*noHistory {
		c.HistoryPath, _ = history.DefaultPath() // without a home there is nowhere to keep it
	}
	takesColour := func(f *os.File) bool {
		return colour == always || colour == auto && isTerminal(f) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	}
	c.Color, c.Errors.Color = takesColour(os.Stdout), takesColour(os.Stderr)
	if c.Errors.Width, _, _ = term.GetSize(int(os.Stderr.Fd())); !isTerminal(os.Stdout) {
		c.Prompts = os.Stderr
	}
	return c, nil
}

// describe lists the flags without the "[=true|false]" that pflag puts after each switch.
func describe(flags *pflag.FlagSet) string {
	shown := pflag.NewFlagSet("", pflag.ContinueOnError)
	shown.SortFlags = false
	flags.VisitAll(func(f *pflag.Flag) {
		if f.Value.Type() == "bool" {
			shown.BoolFuncP(f.Name, f.Shorthand, f.Usage, nil)
		} else {
			shown.AddFlag(f)
		}
	})
	return shown.FlagUsagesWrapped(80)
}

// oneOf returns the reader of a flag that sets a choice to the position of a name.
func oneOf[T ~int | ~uint8](choice *T, names ...string) func(string) error {
	return func(name string) error {
		i := slices.Index(names, strings.ToLower(name))
		if i < 0 {
			return errors.New("it must be one of " + strings.Join(names, ", "))
		}
		*choice = T(i)
		return nil
	}
}

// sizeInto returns the reader of a flag that is a number of bytes, or of K, M or G in powers of 1024.
func sizeInto(bytes *int64) func(string) error {
	return func(text string) error {
		text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
		unit := 1.0
		if i := strings.IndexAny(text, "KMGT"); i >= 0 && i == len(text)-1 {
			text, unit = text[:i], math.Pow(1024, float64(1+strings.IndexByte("KMGT", text[i])))
		}
		size, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if size *= unit; err != nil || !(1<<20 <= size && size < 1<<60) {
			return errors.New("it must be a size of at least 1M, such as 500M or 2G")
		}
		*bytes = int64(size)
		return nil
	}
}
