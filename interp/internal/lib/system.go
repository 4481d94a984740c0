package lib

import (
	"io"
	"math"
	"os"
	"strings"
	"time"

	"penta/interp/internal/value"
	"penta/syntax/diag"
)

var outputFuncs = []*Func{
	{"void print(values…)", "Writes the values, parted by a space, and ends the line.", Variadic, Printing(" ", "\n")},
	{"void write(values…)", "Writes the values with nothing between or after them.", Variadic, Printing("", "")},
	{"void eprint(values…)", "Prints to standard error.", Variadic, eprint},
}

var inputFuncs = []*Func{
	{"string input()", "Reads a line, without its line end. It is an error at the end of input.", Plain, input},
	{"string input(string prompt)", "Writes the prompt, then reads a line.", Plain, input},
	{"bool eof()", "Tells whether no input is left.", Plain, func(c *Call) value.Value { return value.Bool(c.atEnd()) }},
	{"string readAll()", "Reads the rest of the input.", Plain, readAll},
}

var processFuncs = []*Func{
	{"list<string> args()", "Gives what follows `--` on the command line.", Plain, func(c *Call) value.Value {
		args := c.arguments()
		list := c.NewList(c.Result, len(args))
		for i, arg := range args {
			list.Init(i, value.Str(valid(arg)))
		}
		return value.Of(list)
	}},
	{"string env(string name)", "Gives an environment variable, or \"\" if it is not set.", Plain, func(c *Call) value.Value {
		return value.Str(c.answer(func() string { return valid(os.Getenv(c.str(0))) }))
	}},
	{"void exit(int status)", "Ends the program with the status.", Ending, func(c *Call) value.Value { panic(Exit(c.int(0))) }},
	{"float clock()", "Gives seconds on a clock that never goes back.", Plain, clock},
	{"void sleep(float seconds)", "Waits.", Plain, sleep},
}

var checkFuncs = []*Func{
	{"void assert(bool condition)", "Stops with an error unless the condition holds.", Plain, assert},
	{"void assert(bool condition, string message)", "Stops with the message unless the condition holds.", Plain, assert},
	{"void fail(string message)", "Stops with the message.", Ending, func(c *Call) value.Value {
		panic(value.Fail(diag.M("failed", c.str(0))))
	}},
}

// Printing returns a function that writes its arguments in the caller's style.
func Printing(between, after string) func(*Call) value.Value {
	return func(c *Call) value.Value {
		for i := range c.Args {
			if i > 0 {
				c.write(between)
			}
			c.write(c.text(i))
		}
		c.write(after)
		return none
	}
}

func eprint(c *Call) value.Value {
	texts := make([]string, len(c.Args))
	for i := range texts {
		texts[i] = c.text(i)
	}
	c.Flush()
	_, err := io.WriteString(c.Err, strings.Join(texts, " ")+"\n")
	c.checkWrite(err)
	return none
}

func input(c *Call) value.Value {
	if len(c.Args) > 0 {
		c.write(c.str(0))
	}
	line := c.readLine()
	if line == "" {
		fail(diag.M("end-of-input"))
	}
	if text, ok := strings.CutSuffix(line, "\n"); ok {
		line = strings.TrimSuffix(text, "\r")
	}
	return value.Str(line)
}

// ReadWord writes a prompt and reads one word, or "" at the end of input.
func ReadWord(c *Call) value.Value {
	c.write(c.str(0))
	return value.Str(c.readWord())
}

func readAll(c *Call) value.Value {
	var text strings.Builder
	for line := c.readLine(); line != ""; line = c.readLine() {
		c.Poll()
		text.WriteString(line)
		if !strings.HasSuffix(line, "\n") {
			break // the input has ended, which a terminal says only once
		}
	}
	return value.Str(text.String())
}

func clock(c *Call) value.Value {
	answer := c.answer(time.Since(c.Started).String)
	elapsed, _ := time.ParseDuration(answer) // 0 if the tape was tampered with
	// A saved session may have read a later time than this process has reached.
	if elapsed > time.Since(c.Started) {
		c.Started = time.Now().Add(-elapsed)
	}
	return value.Float(elapsed.Seconds())
}

func sleep(c *Call) value.Value {
	if !(c.float(0) >= 0) {
		fail(diag.M("bad-duration", c.Shown(0)))
	}
	if c.Flush(); c.Replay != nil {
		return none
	}
	select {
	case <-time.After(time.Duration(min(c.float(0)*float64(time.Second), math.MaxInt64/2))):
		return none
	case <-c.Context().Done():
		panic(value.Stopped(c.Context()))
	}
}

func assert(c *Call) value.Value {
	switch {
	case c.Args[0].Bool():
	case len(c.Args) > 1:
		fail(diag.M("assertion-failed-with", c.str(1)))
	default:
		fail(diag.M("assertion-failed"))
	}
	return none
}
