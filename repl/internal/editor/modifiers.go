package editor

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The modifiers of a key. A sequence gives one more than their sum.
const (
	shift = 1 << iota
	alt
	ctrl
	_ // Super
	_ // Hyper
	meta
	capsLock
	numLock
)

// keypad holds the keys that CSI-u numbers from keypadCode on.
const (
	keypad     = "0123456789./*-+\r=,"
	keypadCode = 57399
)

// traditional rewrites a key of the CSI-u or modifyOtherKeys protocol as the bytes
// that the bindings list for it. It gives "" for one that has none, and leaves other keys alone.
func traditional(sent string) string {
	body, ok := strings.CutPrefix(sent, csi)
	if !ok || body == "" {
		return sent
	}
	final := body[len(body)-1]
	p := parameters(strings.Split(body[:len(body)-1], ";"))
	const released = 3
	if p.number(1, 1) == released {
		return ""
	}
	held := max(p.number(1, 0)-1, 0)
	modifiers := held &^ (capsLock | numLock | meta)
	if held&meta != 0 {
		modifiers |= alt
	}

	switch {
	case final == '~' && p[0] == "27":
		return withModifiers(rune(p.number(2, 0)), modifiers)
	case final == 'u':
		code := rune(p.number(0, 0))
		if text := p.number(2, 0); text != 0 {
			code = rune(text)
		} else if shifted := p.number(0, 1); shifted != 0 && modifiers == shift {
			code = rune(shifted)
		} else if modifiers&^shift == 0 && (modifiers == shift) != (held&capsLock != 0) {
			code = unicode.ToUpper(code)
		}
		return withModifiers(code, modifiers)
	case len(p) != 2:
		return sent
	case modifiers != 0:
		return fmt.Sprintf("%s%s;%d%c", csi, p[0], modifiers+1, final)
	case final == '~':
		return csi + p[0] + "~"
	case p[0] == "1":
		return csi + string(final)
	}
	return sent
}

// The parameters of a sequence are numbers, which colons may split into parts.
type parameters []string

// number returns a part of a parameter, or 0 if it is absent or no number.
func (p parameters) number(index, part int) int {
	if index >= len(p) {
		return 0
	}
	parts := strings.Split(p[index], ":")
	if part >= len(parts) {
		return 0
	}
	n, err := strconv.ParseInt(parts[part], 10, 32)
	if err != nil {
		return 0
	}
	return int(n)
}

// withModifiers returns what a traditional terminal sends for a character.
func withModifiers(code rune, modifiers int) string {
	if i := int(code - keypadCode); 0 <= i && i < len(keypad) {
		code = rune(keypad[i])
	}
	// The other function keys have codes of private use.
	if modifiers&^(shift|alt|ctrl) != 0 || !utf8.ValidRune(code) || unicode.Is(unicode.Co, code) {
		return ""
	}
	switch {
	case code == '\r' && modifiers&shift != 0, code == 0x7f && modifiers&ctrl != 0:
		return "\x1b" + string(code) // these do what they do with Alt
	case code == '\t' && modifiers&shift != 0:
		return csi + "Z"
	case modifiers&ctrl != 0 && '@' <= code && code <= 'z':
		code &= 0x1f
	case modifiers&ctrl != 0 && !unicode.IsControl(code):
		return ""
	}
	if modifiers&alt != 0 {
		return "\x1b" + string(code)
	}
	return string(code)
}
