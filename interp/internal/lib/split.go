package lib

import (
	"unicode"

	"penta/interp/internal/value"
)

// parts gathers what the first argument is cut into.
type parts struct {
	*Call
	gathered *value.List
	// Each part would keep all of a long text from being freed. If copies is set, they go to short blocks instead.
	copies bool
	block  *value.Builder
	room   int
}

const blockSize = 4 << 10

func (c *Call) newParts() parts {
	length := int64(len(c.str(0)))
	// A text that takes much of the memory is not worth holding twice.
	return parts{Call: c, gathered: c.NewList(c.Result, 0), copies: 4*blockSize <= length && length <= c.MaxMemory/8}
}

func (p *parts) add(part string) {
	if p.copies && 1 < len(part) && len(part) < len(p.str(0))/2 {
		if len(part) > p.room {
			p.room = max(len(part), blockSize)
			p.block = p.NewBuilder(1, p.room)
		}
		p.block.Add(part)
		p.room -= len(part)
		block := p.block.String()
		part = block[len(block)-len(part):]
	}
	p.Push(p.gathered, p.LongStr(part))
}

func split(c *Call) value.Value {
	found := c.newParts()
	separator := c.str(1)
	for part := range c.between(c.str(0), separator) {
		if part != "" || separator != "" {
			found.add(part)
		}
	}
	return value.Of(found.gathered)
}

func words(c *Call) value.Value {
	found := c.newParts()
	s := c.str(0)
	start := -1 // of the word that is being read
	for i, r := range s {
		c.Poll()
		switch isSpace := unicode.IsSpace(r); {
		case isSpace && start >= 0:
			found.add(s[start:i])
			start = -1
		case !isSpace && start < 0:
			start = i
		}
	}
	if start >= 0 {
		found.add(s[start:])
	}
	return value.Of(found.gathered)
}

func lines(c *Call) value.Value {
	found := c.newParts()
	s := c.str(0)
	start := 0
	for i := 0; i < len(s); i++ {
		c.Poll()
		if s[i] != '\n' && s[i] != '\r' {
			continue
		}
		found.add(s[start:i])
		if s[i] == '\r' && i+1 < len(s) && s[i+1] == '\n' {
			i++
		}
		start = i + 1
	}
	if start < len(s) {
		found.add(s[start:])
	}
	return value.Of(found.gathered)
}
