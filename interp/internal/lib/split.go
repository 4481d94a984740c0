package lib

import (
	"unicode"

	"penta/interp/internal/value"
)

// A partList gathers what a text is cut into.
//
// A part that shares the text's bytes keeps all of it from being freed. So the parts
// of a long text are copied to short blocks, several to each.
type partList struct {
	call   *Call
	list   *value.List
	whole  int // the text's length
	copies bool

	block *value.Builder
	room  int // left in the block
}

const blockSize = 4 << 10

// newPartList returns an empty list for the parts of the first argument.
func (c *Call) newPartList() partList {
	whole := len(c.str(0))
	isLong := whole >= 4*blockSize
	// A text that takes much of the memory is not worth holding twice.
	fitsTwice := int64(whole) <= c.MaxMemory/8
	return partList{call: c, list: c.NewList(c.Result, 0), whole: whole, copies: isLong && fitsTwice}
}

func (p *partList) add(part string) {
	// A part of one byte holds no text, and one of half the text has little to free.
	if p.copies && 1 < len(part) && len(part) < p.whole/2 {
		part = p.copyToBlock(part)
	}
	p.call.Push(p.list, p.call.LongStr(part))
}

func (p *partList) copyToBlock(part string) string {
	if len(part) > p.room {
		p.room = max(len(part), blockSize)
		p.block = p.call.NewBuilder(1, p.room)
	}
	p.block.Add(part)
	p.room -= len(part)
	block := p.block.String()
	return block[len(block)-len(part):]
}

func split(c *Call) value.Value {
	parts := c.newPartList()
	separator := c.str(1)
	for part := range c.between(c.str(0), separator) {
		// An empty separator also stands at both ends, where it cuts off nothing.
		if part != "" || separator != "" {
			parts.add(part)
		}
	}
	return value.Of(parts.list)
}

func words(c *Call) value.Value {
	parts := c.newPartList()
	s := c.str(0)
	start := -1 // of the word that is being read
	for i, r := range s {
		c.Poll()
		isSpace := unicode.IsSpace(r)
		switch {
		case isSpace && start >= 0:
			parts.add(s[start:i])
			start = -1
		case !isSpace && start < 0:
			start = i
		}
	}
	if start >= 0 {
		parts.add(s[start:])
	}
	return value.Of(parts.list)
}

func lines(c *Call) value.Value {
	parts := c.newPartList()
	s := c.str(0)
	start := 0
	for i := 0; i < len(s); i++ {
		c.Poll()
		if s[i] != '\n' && s[i] != '\r' {
			continue
		}
		parts.add(s[start:i])
		if s[i] == '\r' && i+1 < len(s) && s[i+1] == '\n' {
			i++
		}
		start = i + 1
	}
	if start < len(s) {
		parts.add(s[start:])
	}
	return value.Of(parts.list)
}
