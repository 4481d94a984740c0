package editor

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// An action is what a key asks for.
type action uint8

const (
	keyIgnored action = iota
	keyText
	keyPaste
	keyEnter
	keyNewline
	keyTab
	keyBackTab
	keyEscape
	keyCancel
	keyInterrupt
	keyEndOfInput
	keySuspend
	keyClear
	keySearchOlder
	keySearchNewer
	keyLeft
	keyRight
	keyWordLeft
	keyWordRight
	keyHome
	keyEnd
	keyTop
	keyBottom
	keyUp
	keyDown
	keyOlder
	keyNewer
	keyBackspace
	keyDelete
	keyCutWordLeft
	keyCutWordRight
	keyCutToHome
	keyCutToEnd
	keyYank
	keyTranspose
)

// A key is one key press or one paste.
type key struct {
	action action
	// text is the character of keyText or the text of keyPaste.
	text string
	// indented is set on an Enter that arrived with white space behind it: a
	// paste without brackets, which brings its own indentation.
	indented bool
}

const (
	escape     = 0x1b
	ctrlD      = 0x04
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
)

// bindings lists the sequences that terminals send for each action. It is an
// array and not a map so that it costs nothing at start-up.
var bindings = [...][]string{
	keyPaste:        {pasteStart},
	keyEnter:        {"\r", "\n", "\r\n", "\x1bOM"},
	keyNewline:      {"\x1b\r", "\x1b\n", "\x1b[13;2u", "\x1b[13;3u", "\x1b[27;2;13~"},
	keyTab:          {"\t"},
	keyBackTab:      {"\x1b[Z"},
	keyEscape:       {"\x1b"},
	keyCancel:       {"\x07"},
	keyInterrupt:    {"\x03"},
	keyEndOfInput:   {"\x04"},
	keySuspend:      {"\x1a"},
	keyClear:        {"\x0c"},
	keySearchOlder:  {"\x12"},
	keySearchNewer:  {"\x13"},
	keyLeft:         {"\x02", "\x1b[D", "\x1bOD", "\x1b[1;2D"},
	keyRight:        {"\x06", "\x1b[C", "\x1bOC", "\x1b[1;2C"},
	keyWordLeft:     {"\x1bb", "\x1b[1;5D", "\x1b[1;3D", "\x1bOd", "\x1b\x1b[D"},
	keyWordRight:    {"\x1bf", "\x1b[1;5C", "\x1b[1;3C", "\x1bOc", "\x1b\x1b[C"},
	keyHome:         {"\x01", "\x1b[H", "\x1bOH", "\x1b[1~", "\x1b[7~"},
	keyEnd:          {"\x05", "\x1b[F", "\x1bOF", "\x1b[4~", "\x1b[8~"},
	keyTop:          {"\x1b<", "\x1b[1;5H"},
	keyBottom:       {"\x1b>", "\x1b[1;5F"},
	keyUp:           {"\x10", "\x1b[A", "\x1bOA"},
	keyDown:         {"\x0e", "\x1b[B", "\x1bOB"},
	keyOlder:        {"\x1bp", "\x1b[5~"},
	keyNewer:        {"\x1bn", "\x1b[6~"},
	keyBackspace:    {"\x7f", "\x08"},
	keyDelete:       {"\x1b[3~"},
	keyCutWordLeft:  {"\x17", "\x1b\x7f", "\x1b\x08"},
	keyCutWordRight: {"\x1bd", "\x1b[3;5~", "\x1b[3;3~"},
	keyCutToHome:    {"\x15"},
	keyCutToEnd:     {"\x0b"},
	keyYank:         {"\x19"},
	keyTranspose:    {"\x14"},
}

// keyLength returns the length of the first key in data, which is not empty,
// and whether that key is certain to be all there.
func keyLength(data []byte) (n int, complete bool) {
	switch {
	case bytes.HasPrefix(data, []byte("\r\n")):
		return 2, true
	case data[0] != escape:
		if !utf8.FullRune(data) {
			return len(data), false
		}
		_, n = utf8.DecodeRune(data)
		return n, true
	case len(data) == 1, string(data) == "\x1b\x1b":
		return 1, false
	case data[1] == '[', data[1] == 'O':
		return sequenceLength(data)
	case data[1] == escape:
		// Some terminals send Alt-Left as Escape and then Left.
		if bytes.HasPrefix(data[2:], []byte("[C")) || bytes.HasPrefix(data[2:], []byte("[D")) {
			return 4, true
		}
		return 1, true
	case data[1] == '\x03': // Ctrl-C must work whatever came before it
		return 1, true
	}
	n, complete = keyLength(data[1:])
	return 1 + n, complete
}

// sequenceLength is keyLength for a control sequence: an introducer of two
// bytes, parameters and a final letter.
func sequenceLength(data []byte) (n int, complete bool) {
	for n = 2; n < len(data); n++ {
		switch b := data[n]; {
		case b < ' ' || b > '~':
			return n, true // broken off by another key
		case b == '[' && n == 2: // a function key of the Linux console
		case b >= '@':
			return n + 1, true
		}
	}
	return n, false
}

// decodeKey names the key that sends the given bytes.
func decodeKey(sent []byte) key {
	if r, size := utf8.DecodeRune(sent); !unicode.IsControl(r) {
		if r == utf8.RuneError && size == 1 {
			return key{}
		}
		return key{action: keyText, text: string(r)}
	}
	for bound, sequences := range &bindings {
		for _, sequence := range sequences {
			if sequence == string(sent) {
				return key{action: action(bound)}
			}
		}
	}
	return key{}
}
