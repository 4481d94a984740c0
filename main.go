// Penta is an interactive shell for six small statically typed languages.
//
// This file turns the command line and the process's surroundings into a [repl.Config],
// and tunes Go's collector. All else is in package repl and below.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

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
  penta --script FILE ARG…  run one file; all that follows it is its arguments
  penta -i FILE…            load the files, then open the shell
  penta -e CODE             run one entry and show its value
  penta --fix FILE…         mend the mistakes in the files whose fix is sure

Languages: %s.

Options:
`

func main() {
	line, err := parseCommandLine(os.Args[1:])
	if err != nil {
		fmt.Fprintf(os.Stderr, "penta: %s\nTry penta --help.\n", diag.Escape(err.Error()))
		os.Exit(repl.StatusUsage)
	}
	switch {
	case line.help:
		os.Exit(say(fmt.Sprintf(usage, namesOf(languages())) + line.flags.FlagUsagesWrapped(80)))
	case line.version:
		os.Exit(say("penta " + version + "\n"))
	}
	config := line.configure()
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	config.Interrupts = interrupts
	tuneCollector(config.MemoryLimit())
	os.Exit(repl.Run(config))
}

// say writes to standard output, and returns the exit status.
func say(text string) (status int) {
	if _, err := io.WriteString(os.Stdout, text); err != nil {
		fmt.Fprintln(os.Stderr, "penta:", diag.M("cannot-write-output", err.Error()))
		return 1
	}
	return 0
}

// tuneCollector lets a small heap grow before it is first collected, and makes a large one keep to the limit.
func tuneCollector(maxMemory int64) {
	const headroom = 32 << 20
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return // the user has tuned it
	}
	// Go's own limit counts stacks and its runtime too, so it is a little higher.
	debug.SetMemoryLimit(maxMemory + maxMemory/8)
	keepHeadroom(uint64(min(headroom, maxMemory/2)))
}

// keepHeadroom lets the heap grow by at least that much between collections. Go offers
// only a percentage of what is live, so that is set anew after each collection.
func keepHeadroom(bytes uint64) {
	const smallestHeap = 4 << 20 // the collector scales this by the percentage too
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := max(sample[0].Value.Uint64(), smallestHeap)
	debug.SetGCPercent(int(max(100, 100*bytes/live)))
	// The next collection frees this object, which calls here again. A tiny one might share its block and live on.
	runtime.AddCleanup(new([16]*int), keepHeadroom, bytes)
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// A commandLine is what the arguments ask for.
type commandLine struct {
	repl.Config
	flags *pflag.FlagSet

	color     colorMode
	script    bool
	noHistory bool
	help      bool
	version   bool
	// stops holds the stages whose flags are on, in the order given. The last one counts.
	stops []repl.Stage
}

// A colorMode says when to use colour.
type colorMode uint8

const (
	auto colorMode = iota
	always
	never
)

// A choice is one of the values that a flag can name.
type choice[T any] struct {
	name  string
	value T
}

var (
	colorModes   = []choice[colorMode]{{"auto", auto}, {"always", always}, {"never", never}}
	errorFormats = []choice[diag.Format]{{"caret", diag.Caret}, {"native", diag.Native}, {"json", diag.JSON}}
	locales      = []choice[diag.Locale]{{"en", diag.English}, {"pl", diag.Polish}}
)

func languages() (choices []choice[syntax.Language]) {
	for _, language := range syntax.Languages() {
		choices = append(choices, choice[syntax.Language]{language.String(), language})
	}
	return choices
}

func parseCommandLine(args []string) (*commandLine, error) {
	c := new(commandLine)
	c.MaxDepth = interp.DefaultMaxDepth
	c.Errors.Locale = diag.LocaleFrom(os.Getenv)
	c.defineFlags()
	if err := c.read(args); err != nil {
		return nil, err
	}
	c.ForceLanguage = c.flags.Changed("lang")
	if len(c.stops) > 0 {
		c.StopAt = c.stops[len(c.stops)-1]
	}
	switch {
	case c.help, c.version:
		// These are answered whatever else is wrong.
	case slices.Contains(c.stops, repl.Fixing) && (len(c.stops) > 1 || c.Prompt || len(c.Entries) > 0):
		return nil, errors.New("--fix changes files, and cannot go with -e, -i, --check, --ast or --tokens")
	case c.MaxDepth < 1:
		return nil, errors.New("--max-depth must be at least 1")
	case c.Timeout < 0:
		return nil, errors.New("--timeout cannot be negative")
	case !source.KnownEncoding(c.Encoding):
		return nil, diag.M("unknown-encoding", c.Encoding, source.EncodingNames)
	}
	return c, nil
}

func (c *commandLine) defineFlags() {
	flags := pflag.NewFlagSet("penta", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	flags.SetInterspersed(false) // read goes on after each file
	c.flags = flags

	flags.BoolFuncP("interactive", "i", "open the shell after the files", switchInto(&c.Prompt))
	flags.StringArrayVarP(&c.Entries, "eval", "e", nil, "run `CODE` as an entry")
	flags.BoolFunc("script", "make what follows the first file its arguments", switchInto(&c.script))
	flags.Func("lang", "the language, by `NAME`; else the extension or the content decides",
		oneOf(&c.Language, languages()))
	flags.BoolFunc("classic", "allow only definitions at the top level, and require main", switchInto(&c.Classic))
	flags.BoolFunc("check", "stop after checking", c.stopAt(repl.Checking))
	flags.BoolFunc("ast", "stop after parsing, and show the tree", c.stopAt(repl.Parsing))
	flags.BoolFunc("tokens", "stop after scanning, and show the tokens", c.stopAt(repl.Scanning))
	flags.BoolFunc("fix", "run nothing; apply the sure fixes to the files, and list them", c.stopAt(repl.Fixing))
	flags.Func("color", "`WHEN` to use colour: auto, always or never", oneOf(&c.color, colorModes))
	flags.Func("error-format", "the `FORMAT` of diagnostics: caret, native or json",
		oneOf(&c.Errors.Format, errorFormats))
	flags.Func("messages", "the `LANGUAGE` of diagnostics: en or pl; else the locale's",
		oneOf(&c.Errors.Locale, locales))
	flags.Func("seed", "make random numbers repeatable, from `N`", func(text string) error {
		seed, err := parseInt(text, 64)
		c.Seed = new(uint64(seed))
		return err
	})
	flags.Func("max-depth", fmt.Sprintf("allow `N` nested calls (default %d)", c.MaxDepth), func(text string) error {
		depth, err := parseInt(text, strconv.IntSize)
		c.MaxDepth = int(depth)
		return err
	})
	flags.Func("max-memory", "allow `SIZE` of memory, such as 500M (default 2G, or half of what the system allows)",
		sizeInto(&c.MaxMemory))
	flags.DurationVar(&c.Timeout, "timeout", 0, "stop an entry or a program after `DURATION`, such as 5s")
	flags.StringVar(&c.Encoding, "encoding", "", "read text in the encoding `NAME`; else it is detected")
	flags.BoolFunc("no-warnings", "give no warnings about code", switchInto(&c.NoWarnings))
	flags.BoolFunc("no-history", "neither read nor write the history", switchInto(&c.noHistory))
	flags.BoolFunc("version", "show the version", switchInto(&c.version))
	flags.BoolFuncP("help", "h", "show this help", switchInto(&c.help))
}

// read sorts the arguments into flags, files and the program's own arguments.
func (c *commandLine) read(args []string) error {
	for len(args) > 0 {
		if unknown := c.unknownFlag(args); unknown != "" {
			if len(c.Files) > 0 {
				return fmt.Errorf("unknown flag: %s; %w", unknown, diag.M("meant-as-argument", unknown))
			}
			return fmt.Errorf("unknown flag: %s", unknown)
		}
		if err := c.flags.Parse(args); err != nil {
			return err
		}
		args = c.flags.Args() // from the first that is no flag
		if c.script && len(c.Files) == 0 && len(args) > 0 {
			c.Files = args[:1]
			args = args[1:]
		}
		afterDashes := c.flags.ArgsLenAtDash() >= 0
		if c.script || afterDashes {
			c.Args = args
			break
		}
		if len(args) > 0 {
			c.Files = append(c.Files, args[0])
			args = args[1:]
		}
	}
	return nil
}

// unknownFlag returns the first of the leading flags that penta does not have, or "".
// Left to itself, pflag skips those that start with "-test.", and names others by their first byte.
func (c *commandLine) unknownFlag(args []string) string {
	for i := 0; i < len(args) && isFlag(args[i]); i++ {
		name, _, hasValue := strings.Cut(args[i], "=")
		flag, rest := c.lookUp(name)
		if flag == nil {
			return name
		}
		if takesValue(flag) && !hasValue && rest == "" {
			i++ // the next argument is its value
		}
	}
	return ""
}

func isFlag(arg string) bool { return strings.HasPrefix(arg, "-") && arg != "-" && arg != "--" }

// lookUp returns a long flag, or the last of a run of short ones and the value that is joined to it.
func (c *commandLine) lookUp(name string) (flag *pflag.Flag, rest string) {
	if long, ok := strings.CutPrefix(name, "--"); ok {
		return c.flags.Lookup(long), ""
	}
	for rest = name[1:]; rest != ""; {
		if rest[0] >= utf8.RuneSelf {
			return nil, ""
		}
		flag = c.flags.ShorthandLookup(rest[:1])
		rest = rest[1:]
		if flag == nil || takesValue(flag) {
			break
		}
	}
	return flag, rest
}

func takesValue(flag *pflag.Flag) bool { return flag.NoOptDefVal == "" }

// configure adds the process's surroundings to what the command line asks for.
func (c *commandLine) configure() repl.Config {
	config := c.Config
	config.Version = version
	config.Stdin = os.Stdin
	config.Stdout = os.Stdout
	config.Stderr = os.Stderr
	config.Interactive = isTerminal(os.Stdin)
	config.Editor = repl.CanEdit()
	if !c.noHistory {
		config.HistoryPath, _ = history.DefaultPath() // without a home there is nowhere to keep it
	}
	config.Color = c.takesColor(os.Stdout)
	config.Errors.Color = c.takesColor(os.Stderr)
	config.Errors.Width, _, _ = term.GetSize(int(os.Stderr.Fd())) // 0 if it is no terminal
	if !isTerminal(os.Stdout) {
		config.Prompts = os.Stderr // so that `penta >log` still shows them
	}
	return config
}

func (c *commandLine) takesColor(f *os.File) bool {
	if c.color == auto {
		return isTerminal(f) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	}
	return c.color == always
}

// stopAt returns the reader of a flag that ends the work at a stage.
func (c *commandLine) stopAt(stage repl.Stage) func(string) error {
	return func(text string) error {
		on, err := parseSwitch(text)
		c.stops = slices.DeleteFunc(c.stops, func(other repl.Stage) bool { return other == stage })
		if on {
			c.stops = append(c.stops, stage)
		}
		return err
	}
}

// switchInto returns the reader of a flag that is on or off.
func switchInto(on *bool) func(string) error {
	return func(text string) (err error) {
		*on, err = parseSwitch(text)
		return err
	}
}

func parseSwitch(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "t", "1", "yes", "y", "on":
		return true, nil
	case "false", "f", "0", "no", "n", "off":
		return false, nil
	}
	return false, errors.New("it must be true or false")
}

// parseInt reads a whole number. It is decimal, leading zeros and all, unless it starts with 0x, 0o or 0b.
func parseInt(text string, bits int) (int64, error) {
	// To strconv, a leading zero means octal.
	leadingZeros := regexp.MustCompile(`^([+-]?)(?:0_?)+([0-9])`)
	n, err := strconv.ParseInt(leadingZeros.ReplaceAllString(text, "$1$2"), 0, bits)
	if err != nil {
		return 0, fmt.Errorf("it must be a whole number that fits in %d bits", bits)
	}
	return n, nil
}

// oneOf returns the reader of a flag that names one of some choices.
func oneOf[T any](chosen *T, choices []choice[T]) func(string) error {
	return func(name string) error {
		for _, c := range choices {
			if c.name == strings.ToLower(name) {
				*chosen = c.value
				return nil
			}
		}
		return errors.New("it must be one of " + namesOf(choices))
	}
}

func namesOf[T any](choices []choice[T]) string {
	var names []string
	for _, c := range choices {
		names = append(names, c.name)
	}
	return strings.Join(names, ", ")
}

// sizeInto returns the reader of a flag that is a number of bytes.
func sizeInto(bytes *int64) func(string) error {
	return func(text string) (err error) {
		*bytes, err = parseSize(text)
		return err
	}
}

// sizeUnits are powers of 1024, whether they are written as M, MB or MiB.
var sizeUnits = map[string]float64{"K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40}

func parseSize(text string) (int64, error) {
	number := strings.ToUpper(text)
	number = strings.TrimSuffix(number, "B")
	number = strings.TrimSuffix(number, "I")
	unit := 1.0
	for letter, bytes := range sizeUnits {
		if before, ok := strings.CutSuffix(number, letter); ok {
			number = before
			unit = bytes
			break
		}
	}
	size, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	size *= unit
	inRange := 1<<20 <= size && size < 1<<60 // which NaN is not
	if err != nil || !inRange {
		return 0, errors.New("it must be a size of at least 1M, such as 500M or 2G")
	}
	return int64(size), nil
}
