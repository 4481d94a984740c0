package editor

import (
	"io"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// An engine is a readline instance that is driven one key at a time. Before
// each key it is given the stretch of the entry that the key may touch, which
// is how its commands for one line come to work on many.
//
// Readline works on goroutines of its own, where a panic could not be caught.
// So no hook runs there, only the keys below are sent, and the cursor that it
// starts from is always in range.
type engine struct {
	instance *readline.Instance
	keys     keyFeed
	loads    chan stretch
	results  chan stretch
}

// The commands that readline carries out, besides inserting a character.
const (
	cutToStart = readline.CharCtrlU
	cutToEnd   = readline.CharKill
	yank       = readline.CharCtrlY
	transpose  = readline.CharTranspose

	// load does nothing in readline, but gives the listener its turn.
	load = readline.CharBell
)

// A stretch is readline's buffer and its cursor.
type stretch struct {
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

func startEngine() (*engine, error) {
	e := &engine{keys: make(keyFeed), loads: make(chan stretch), results: make(chan stretch)}
	instance, err := readline.NewEx(&readline.Config{
		Stdin:                  e.keys,
		Stdout:                 io.Discard,
		Stderr:                 io.Discard,
		Listener:               readline.FuncListener(e.listen),
		DisableAutoSaveHistory: true,
		FuncIsTerminal:         func() bool { return false },
		FuncGetWidth:           func() int { return 0 },
		FuncOnWidthChanged:     func(func()) {},
	})
	if err != nil {
		return nil, err
	}
	e.instance = instance
	instance.Terminal.KickRead()
	return e, nil
}

func (e *engine) listen(runes []rune, cursor int, key rune) ([]rune, int, bool) {
	if key == load {
		next := <-e.loads
		return next.runes, next.cursor, true
	}
	// Transposing a single character leaves the cursor beyond the end.
	e.results <- stretch{runes, min(cursor, len(runes))}
	return nil, 0, false
}

func (e *engine) load(s stretch) {
	e.keys <- load
	e.loads <- s
}

// press applies a command or a character to the text around the cursor.
func (e *engine) press(key rune, before, after string) (newBefore, newAfter string) {
	e.load(stretch{[]rune(before + after), utf8.RuneCountInString(before)})
	e.keys <- key
	result := <-e.results
	return string(result.runes[:result.cursor]), string(result.runes[result.cursor:])
}

func (e *engine) stop() error {
	e.load(stretch{}) // readline ends only if its input ends on an empty buffer
	e.keys.Close()
	return e.instance.Terminal.Close()
}
