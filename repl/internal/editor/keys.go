package editor

import (
	"slices"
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
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
)

// bindings lists the sequences that terminals send for each action. It is an
// array and not a map so that it costs nothing at start-up.
var bindings = [...][]string{
	keyPaste:        {pasteStart},
	keyEnter:        {"\r", "\n", "\r\n", "\x1bOM"},
	keyNewline:      {"\x1b\r", "\x1b\n"},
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
	keyWordLeft:     {"\x1bb", "\x1b[1;5D", "\x1b[1;3D", "\x1bOd", "\x1b\x1b[D", "\x1b\x1bOD"},
	keyWordRight:    {"\x1bf", "\x1b[1;5C", "\x1b[1;3C", "\x1bOc", "\x1b\x1b[C", "\x1b\x1bOC"},
	keyHome:         {"\x01", "\x1b[H", "\x1bOH", "\x1b[1~", "\x1b[7~"},
	keyEnd:          {"\x05", "\x1b[F", "\x1bOF", "\x1b[4~", "\x1b[8~"},
	keyTop:          {"\x1b<", "\x1b[1;5H", "\x1b[7^"},
	keyBottom:       {"\x1b>", "\x1b[1;5F", "\x1b[8^"},
	keyUp:           {"\x10", "\x1b[A", "\x1bOA"},
	keyDown:         {"\x0e", "\x1b[B", "\x1bOB"},
	keyOlder:        {"\x1bp", "\x1b[5~"},
	keyNewer:        {"\x1bn", "\x1b[6~"},
	keyBackspace:    {"\x7f", "\x08"},
	keyDelete:       {"\x1b[3~"},
	keyCutWordLeft:  {"\x17", "\x1b\x7f", "\x1b\x08"},
	keyCutWordRight: {"\x1bd", "\x1b[3;5~", "\x1b[3;3~", "\x1b[3^"},
	keyCutToHome:    {"\x15"},
	keyCutToEnd:     {"\x0b"},
	keyYank:         {"\x19"},
	keyTranspose:    {"\x14"},
}

// decodeKey names the key that sends the given bytes.
func decodeKey(sent []byte) key {
	text := toLegacy(string(sent))
	r, size := utf8.DecodeRuneInString(text)
	if r == utf8.RuneError && size <= 1 { // nothing, or no UTF-8
		return key{action: keyIgnored}
	}
	if !unicode.IsControl(r) {
		return key{action: keyText, text: string(r)}
	}
	for bound, sequences := range &bindings {
		if slices.Contains(sequences, text) {
			return key{action: action(bound)}
		}
	}
	return key{action: keyIgnored}
}

// isBound reports whether bytes make a key that does something.
func isBound(sent []byte) bool { return decodeKey(sent).action != keyIgnored }
