package editor

import "github.com/fatih/color"

// A Style is the role of a piece of text, which decides its colour.
type Style uint8

// The styles that a Highlight hook can give.
const (
	Plain Style = iota
	Keyword
	Type
	Function
	Number // also the other literals that are not strings
	String
	Comment
	Command
	Invalid
	Match // a bracket at the cursor and its partner; is removed on submitting

	promptStyle
	dimStyle
	selectedStyle
)

// A palette holds the colour of each style. It is nil when colour is off.
type palette map[Style]*color.Color

// newPalette keeps to the basic colours, which follow the user's theme.
func newPalette(enabled bool) palette {
	if !enabled {
		return nil
	}
	p := palette{
		Keyword:       color.New(color.FgMagenta),
		Type:          color.New(color.FgCyan),
		Function:      color.New(color.FgBlue),
		Number:        color.New(color.FgYellow),
		String:        color.New(color.FgGreen),
		Comment:       color.New(color.Faint),
		Command:       color.New(color.Bold),
		Invalid:       color.New(color.FgRed),
		Match:         color.New(color.Bold, color.Underline),
		promptStyle:   color.New(color.FgGreen, color.Bold),
		dimStyle:      color.New(color.Faint),
		selectedStyle: color.New(color.ReverseVideo),
	}
	for _, c := range p {
		c.EnableColor() // the caller has already weighed NO_COLOR
	}
	return p
}

func (p palette) paint(style Style, text string) string {
	c := p[style]
	if c == nil {
		return text
	}
	return c.Sprint(text)
}
