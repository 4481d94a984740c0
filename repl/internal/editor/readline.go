package editor

import (
	"io"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// A lineEditor is a readline instance that is driven one key at a time. Before
// each key it is given the stretch of the entry that the key may touch, which
// is how its commands for one line come to work on many.
//
// Readline works on goroutines of its own, where a panic could not be caught.
// So no hook runs there, only the keys below are sent, and the cursor that it
// starts from is always in range.
type lineEditor struct {
	instance *readline.Instance
	keys     keyFeed
	// loads carries the buffer to readline before a key, and results carries it back after.
	loads   chan buffer
	results chan buffer
}

// The commands that readline carries out, besides inserting a character.
const (
	cutToStart = readline.CharCtrlU
	cutToEnd   = readline.CharKill
	yank       = readline.CharCtrlY
	transpose  = readline.CharTranspose

	// loadKey does nothing in readline, but gives the listener its turn.
	loadKey = readline.CharBell
)

// A buffer is readline's text and its cursor.
type buffer struct {
	runes  []rune
	cursor int
}

// A keyFeed is readline's standard input.
type keyFeed chan rune

func (f keyFeed) Read(p []byte) (int, error) {
	r, open := <-f
	if !open {
		return 0, io.EOF
	}
	return utf8.EncodeRune(p, r), nil
}

func (f keyFeed) Close() error {
	close(f)
	return nil
}

func startReadline() (*lineEditor, error) {
	l := &lineEditor{keys: make(keyFeed), loads: make(chan buffer), results: make(chan buffer)}
	instance, err := readline.NewEx(&readline.Config{
		Stdin:                  l.keys,
		Stdout:                 io.Discard,
		Stderr:                 io.Discard,
		Listener:               readline.FuncListener(l.listen),
		DisableAutoSaveHistory: true,
		FuncIsTerminal:         func() bool { return false },
		FuncGetWidth:           func() int { return 0 },
		FuncOnWidthChanged:     func(func()) {},
	})
	if err != nil {
		return nil, err
	}
	l.instance = instance
	instance.Terminal.KickRead() // readline reads no key until it is asked to
	return l, nil
}

// listen is called by readline after each key. If changed is set, readline takes the results for its buffer.
func (l *lineEditor) listen(runes []rune, cursor int, key rune) (newRunes []rune, newCursor int, changed bool) {
	if key == loadKey {
		next := <-l.loads
		return next.runes, next.cursor, true
	}
	// Transposing a single character leaves the cursor beyond the end.
	l.results <- buffer{runes: runes, cursor: min(cursor, len(runes))}
	return nil, 0, false
}

// load replaces readline's buffer.
func (l *lineEditor) load(b buffer) {
	l.keys <- loadKey
	l.loads <- b
}

// press applies a command or a character to the text around the cursor.
func (l *lineEditor) press(key rune, before, after string) (newBefore, newAfter string) {
	l.load(buffer{runes: []rune(before + after), cursor: utf8.RuneCountInString(before)})
	l.keys <- key
	result := <-l.results
	return string(result.runes[:result.cursor]), string(result.runes[result.cursor:])
}

func (l *lineEditor) stop() error {
	l.load(buffer{}) // readline ends only if its input ends on an empty buffer
	l.keys.Close()
	return l.instance.Terminal.Close()
}
