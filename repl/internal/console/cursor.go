package console

import "io"

// MidLine reports whether the last line of standard output is unfinished.
func (c *Console) MidLine() bool { return c.stdout.midLine }

// SetMidLine says where the cursor is, after something else than the console has moved it.
func (c *Console) SetMidLine(midLine bool) { c.stdout.midLine = midLine }

// FreshLine ends a line that a program has left unfinished.
func (c *Console) FreshLine() {
	switch {
	case !c.stdout.midLine:
	case c.screen != nil: // the user's Enter may have ended the line since
		c.screen.FreshLine()
		c.stdout.midLine = false
	default:
		io.WriteString(c.stdout, "\n")
	}
}

// Tell writes what only the person who types is to see: a banner or a prompt.
func (c *Console) Tell(text string) { io.WriteString(c.prompts, text) }

// passEcho leaves the line on which a terminal has echoed ^C.
func (c *Console) passEcho() {
	switch {
	case c.screen != nil:
		c.stdout.midLine = true
	case c.config.Interactive:
		c.Tell("\n")
		if c.config.Prompts == nil { // that went to standard output
			c.stdout.midLine = false
		}
	}
}
