package console

import (
	"os"

	"golang.org/x/term"

	"penta/repl/internal/shell"
	"penta/syntax/source"
)

// offer keeps a mended entry for the next prompt, and prints it unless an editor will show it there.
func (c *Console) offer(mended shell.Mended) {
	if c.attended() {
		c.offered = &mended
	}
	if !c.attended() || c.screen == nil {
		c.answer(mended)
	}
}

// TakeOffer returns the mended entry that a person has just asked for, or nil.
func (c *Console) TakeOffer() *shell.Mended {
	offered := c.offered
	c.offered = nil
	return offered
}

// ReserveOutput keeps standard output for [Console.PassOn]. Fixes are then listed on standard error.
func (c *Console) ReserveOutput() { c.reserved = true }

func (c *Console) listFixes(fixed shell.Fixed) {
	if c.reserved {
		c.diagnostics.Draw(fixed)
	} else {
		c.answer(fixed)
	}
}

// PassOn writes a source to standard output: byte for byte, unless that is a terminal, which is given only text.
func (c *Console) PassOn(data []byte) {
	file, isFile := c.config.Stdout.(*os.File)
	if !isFile || !term.IsTerminal(int(file.Fd())) {
		c.stdout.Write(data)
		return
	}
	text, _ := source.Decode(data, c.config.Encoding) // a failure has been reported
	c.answer(shell.Page{Text: text})
}
