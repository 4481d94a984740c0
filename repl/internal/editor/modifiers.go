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

// toLegacy rewrites a key of the CSI-u or modifyOtherKeys protocol as the bytes
// that the bindings list for it. It gives "" for one that has none, and leaves other keys alone.
func toLegacy(sent string) string {
	body, ok := strings.CutPrefix(sent, csi)
	if !ok || body == "" {
		return sent
	}
	final := body[len(body)-1]
	p := parameters(strings.Split(body[:len(body)-1], ";"))
	if p.released() {
		return ""
	}

	modifiers := p.modifiers()
	switch {
	case final == '~' && p[0] == "27": // modifyOtherKeys: CSI 27 ; modifiers ; code ~
		return encodeLegacy(rune(p.number(2, 0)), modifiers)
	case final == 'u':
		return encodeLegacy(p.character(), modifiers)
	case len(p) != 2:
		return sent

	// What is left is a function key, CSI number ; modifiers final, which loses its locks and its event.
	case modifiers != 0:
		return fmt.Sprintf("%s%s;%d%c", csi, p[0], modifiers+1, final)
	case final == '~':
		return csi + p[0] + "~"
	case p[0] == "1":
		return csi + string(final)
	}
	return sent
}

// The parameters of a sequence are numbers, which colons may split into parts. CSI-u has the most:
//
//	CSI code:shifted ; modifiers:event ; text u
type parameters []string

// released reports whether the event is a key going up.
func (p parameters) released() bool {
	const releaseEvent = 3
	return p.number(1, 1) == releaseEvent
}

// held returns the modifiers as they were sent.
func (p parameters) held() int { return max(p.number(1, 0)-1, 0) }

// modifiers returns those that matter to a binding: the locks do not, and Meta counts as Alt.
func (p parameters) modifiers() int {
	modifiers := p.held() &^ (capsLock | numLock | meta)
	if p.held()&meta != 0 {
		modifiers |= alt
	}
	return modifiers
}

// character returns what a key of CSI-u types. Its code is that of the key without Shift.
func (p parameters) character() rune {
	code := rune(p.number(0, 0))
	shifted := rune(p.number(0, 1))
	text := rune(p.number(2, 0))
	withShift := p.modifiers() == shift
	withCapsLock := p.held()&capsLock != 0
	isCommand := p.modifiers()&^shift != 0
	switch {
	case text != 0:
		return text
	case shifted != 0 && withShift:
		return shifted
	case !isCommand && withShift != withCapsLock: // together they cancel out
		return unicode.ToUpper(code)
	}
	return code
}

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

// encodeLegacy returns what a legacy terminal sends for a character.
func encodeLegacy(code rune, modifiers int) string {
	keypadIndex := int(code - keypadCode)
	if 0 <= keypadIndex && keypadIndex < len(keypad) {
		code = rune(keypad[keypadIndex])
	}
	isFunctionKey := unicode.Is(unicode.Co, code) // like the keypad, these have codes of private use
	hasOtherModifier := modifiers&^(shift|alt|ctrl) != 0
	if isFunctionKey || hasOtherModifier || !utf8.ValidRune(code) {
		return ""
	}

	switch {
	case code == '\r' && modifiers&shift != 0, code == del && modifiers&ctrl != 0:
		return "\x1b" + string(code) // these do what they do with Alt
	case code == '\t' && modifiers&shift != 0:
		return csi + "Z"
	case modifiers&ctrl != 0 && '@' <= code && code <= 'z':
		code &= 0x1f // the letter's control character
	case modifiers&ctrl != 0 && !unicode.IsControl(code):
		return ""
	}
	if modifiers&alt != 0 {
		return "\x1b" + string(code)
	}
	return string(code)
}
