// Penta is an interactive shell for six small statically typed languages.
package main

import (
	"errors"
	"fmt"
	"io"
	"math"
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

Languages: penta, tkom, stud, tpj, aspecto, polang.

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
		os.Exit(say(usage + line.flags.FlagUsagesWrapped(80)))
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

// A commandLine is what the arguments ask for.
type commandLine struct {
	repl.Config
	flags *pflag.FlagSet

	colour                           when
	script, noHistory, help, version bool
	// stops holds the stages whose flags are on, in the order given. The last one counts.
	stops []repl.Stage
}

// A when is a choice of --color.
type when uint8

const (
	auto when = iota
	always
)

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
	case c.help || c.version:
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
	var languages []string
	for _, language := range syntax.Languages() {
		languages = append(languages, language.String())
	}
	flags := pflag.NewFlagSet("penta", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	flags.SetInterspersed(false) // read goes on after each file
	c.flags = flags

	flags.BoolFuncP("interactive", "i", "open the shell after the files", switchInto(&c.Prompt))
	flags.StringArrayVarP(&c.Entries, "eval", "e", nil, "run `CODE` as an entry")
	flags.BoolFunc("script", "make what follows the first file its arguments", switchInto(&c.script))
	flags.Func("lang", "the language, by `NAME`; else the extension or the content decides",
		oneOf(&c.Language, languages...))
	flags.BoolFunc("classic", "allow only definitions at the top level, and require main", switchInto(&c.Classic))
	flags.BoolFunc("check", "stop after checking", c.stopAt(repl.Checking))
	flags.BoolFunc("ast", "stop after parsing, and show the tree", c.stopAt(repl.Parsing))
	flags.BoolFunc("tokens", "stop after scanning, and show the tokens", c.stopAt(repl.Scanning))
	flags.Func("color", "`WHEN` to use colour: auto, always or never", oneOf(&c.colour, "auto", "always", "never"))
	flags.Func("error-format", "the `FORMAT` of diagnostics: caret, native or json",
		oneOf(&c.Errors.Format, "caret", "native", "json"))
	flags.Func("messages", "the `LANGUAGE` of diagnostics: en or pl; else the locale's",
		oneOf(&c.Errors.Locale, "en", "pl"))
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
		args = c.flags.Args()
		if c.script && len(c.Files) == 0 && len(args) > 0 {
			c.Files = args[:1]
			args = args[1:]
		}
		if c.script || c.flags.ArgsLenAtDash() >= 0 {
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
	for i := 0; i < len(args) && strings.HasPrefix(args[i], "-") && args[i] != "-" && args[i] != "--"; i++ {
		name, _, hasValue := strings.Cut(args[i], "=")
		flag, rest := c.lookUp(name)
		if flag == nil {
			return name
		}
		if takesValue(flag) && !hasValue && rest == "" {
			i++
		}
	}
	return ""
}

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
	config.Stdin, config.Stdout, config.Stderr = os.Stdin, os.Stdout, os.Stderr
	config.Interactive = isTerminal(os.Stdin)
	config.Editor = repl.CanEdit()
	if !c.noHistory {
		config.HistoryPath, _ = history.DefaultPath() // without a home there is nowhere to keep it
	}
	config.Color = c.takesColour(os.Stdout)
	config.Errors.Color = c.takesColour(os.Stderr)
	config.Errors.Width, _, _ = term.GetSize(int(os.Stderr.Fd())) // 0 if it is no terminal
	if !isTerminal(os.Stdout) {
		config.Prompts = os.Stderr
	}
	return config
}

func (c *commandLine) takesColour(f *os.File) bool {
	if c.colour == auto {
		return isTerminal(f) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	}
	return c.colour == always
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
	leadingZeros := regexp.MustCompile(`^([+-]?)(?:0_?)+([0-9])`)
	n, err := strconv.ParseInt(leadingZeros.ReplaceAllString(text, "$1$2"), 0, bits)
	if err != nil {
		return 0, fmt.Errorf("it must be a whole number that fits in %d bits", bits)
	}
	return n, nil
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
		size *= unit
		if err != nil || !(1<<20 <= size && size < 1<<60) {
			return errors.New("it must be a size of at least 1M, such as 500M or 2G")
		}
		*bytes = int64(size)
		return nil
	}
}
