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

var processFuncs = []*Func{
	{"list<string> args()", "Gives what follows `--` on the command line.", Plain, args},
	{"string env(string name)", "Gives an environment variable, or \"\" if it is not set.", Plain, env},
	{"void exit(int status)", "Ends the program with the status.", Ending, exit},
	{"float clock()", "Gives seconds on a clock that never goes back.", Plain, clock},
	{"void sleep(float seconds)", "Waits.", Plain, sleep},
}

var checkFuncs = []*Func{
	{"void assert(bool condition)", "Stops with an error unless the condition holds.", Plain, assert},
	{
		"void assert(bool condition, string message)",
		"Stops with the message unless the condition holds.",
		Plain, assert,
	},
	{"void fail(string message)", "Stops with the message.", Ending, failWith},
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

func args(c *Call) value.Value {
	texts := c.arguments()
	list := c.NewList(c.Result, len(texts))
	for i, text := range texts {
		list.Init(i, value.Str(valid(text)))
	}
	return value.Of(list)
}

func env(c *Call) value.Value {
	return value.Str(c.answer(func() string { return valid(os.Getenv(c.str(0))) }))
}

func exit(c *Call) value.Value { panic(Exit(c.int(0))) }

func failWith(c *Call) value.Value { panic(value.Fail(diag.M("failed", c.str(0)))) }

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
	if !(c.float(0) >= 0) { // so written for nan
		fail(diag.M("bad-duration", c.Shown(0)))
	}
	c.Flush()
	if c.Replay != nil {
		return none
	}
	const longest = math.MaxInt64 / 2
	nanoseconds := min(c.float(0)*float64(time.Second), longest)
	select {
	case <-time.After(time.Duration(nanoseconds)):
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
