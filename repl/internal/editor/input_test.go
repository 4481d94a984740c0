package editor

import (
	"context"
	"io"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

// A script is a source whose pieces come with a pause before each.
type script struct {
	pieces []string
	pause  time.Duration
	due    time.Time
}

func (s *script) ready() bool { return false }

func (s *script) read(ctx context.Context, p []byte) (int, error) {
	if len(s.pieces) == 0 {
		return 0, io.EOF
	}
	select {
	case <-ctx.Done():
		return 0, ctx.Err()
	case <-time.After(time.Until(s.due)):
	}
	n := copy(p, s.pieces[0])
	s.pieces = s.pieces[1:]
	s.due = time.Now().Add(s.pause)
	return n, nil
}

// keysOf returns the keys that the pieces make, without those that do nothing to a draft.
func keysOf(t *testing.T, pause time.Duration, pieces ...string) (keys []key) {
	synctest.Test(t, func(t *testing.T) {
		in := &input{source: &script{pieces: pieces, pause: pause}}
		for {
			k, err := in.nextKey(t.Context())
			if err != nil {
				return
			}
			if k.action != keyIgnored && k.action != keyEscape {
				keys = append(keys, k)
			}
		}
	})
	return keys
}

func typed(text string) (keys []key) {
	for _, r := range text {
		keys = append(keys, key{action: keyText, text: string(r)})
	}
	return keys
}

// meanings gives, for what a terminal may send, the legacy key that means the same.
var meanings = map[string]string{
	"\x1b]11;rgb:0000/0000/0000\a": "",
	"\x1b]0;Über\x1b\\":            "",
	"\x1b]52;c;abc\x18":            "",
	"\x1bP1$r0m\x1b\\":             "",
	"\x1b_Gi=1;OK\x1b\\":           "",
	"\x1b^private\x1b\\":           "",
	"\x1bXstring\x1b\\":            "",
	"\x1b[7$":                      "",
	"\x1b[?2004;1$y":               "",
	"\x1b[12;40R":                  "",
	"\x1b[<0;10;5M":                "",
	"\x1b[M !!":                    "",
	"\x1b[[A":                      "",
	"\x1b[99;5:3u":                 "",
	"\x1b[99;9u":                   "",
	"\x1b[57441;2u":                "",
	"\x1b[99999999999999u":         "",
	"\x1b[99;5u":                   "\x03",
	"\x1b[99;133u":                 "\x03",
	"\x1b[27;5;99~":                "\x03",
	"\x1b[98;3u":                   "\x1bb",
	"\x1b[127;5u":                  "\x17",
	"\x1b[13u":                     "\r",
	"\x1b[57414u":                  "\r",
	"\x1b[13;2u":                   "\x1b\r",
	"\x1b[27;2;13~":                "\x1b\r",
	"\x1b[9;2u":                    "\x1b[Z",
	"\x1b[97;2u":                   "A",
	"\x1b[49:33;2u":                "!",
	"\x1b[27;2;65~":                "A",
	"\x1b[380u":                    "ż",
	"\x1b[1;129D":                  "\x02",
	"\x1b[1;5:1D":                  "\x1bb",
	"\x1b[3;1~":                    "\x1b[3~",
	"\x1bOA":                       "\x10",
	"\x1b[A":                       "\x10",
	"🐢":                            "🐢",
}

func TestASequenceMeansTheSameHoweverItIsSplit(t *testing.T) {
	for sent, meaning := range meanings {
		want := typed("x")
		if meaning != "" {
			want = slices.Insert(want, 0, decodeKey([]byte(meaning)))
		}
		var bytes []string
		for i := range len(sent) {
			bytes = append(bytes, sent[i:i+1])
			got := keysOf(t, 20*time.Millisecond, "\x00"+sent[:i], sent[i:]+"x")
			if !slices.Equal(got, want) {
				t.Errorf("%q, split at %d, gives %v, want %v", sent, i, got, want)
			}
			got = keysOf(t, 200*time.Millisecond, "\x00"+sent[:i], sent[i:]+"x")
			if !slices.Equal(got, want) {
				t.Errorf("%q, split at %d for long, gives %v, want %v", sent, i, got, want)
			}
		}
		got := keysOf(t, 20*time.Millisecond, append(bytes, "x")...)
		if !slices.Equal(got, want) {
			t.Errorf("%q, byte by byte, gives %v, want %v", sent, got, want)
		}
	}
}

func TestAltWithAnIntroducerSwallowsNothing(t *testing.T) {
	for _, introducer := range "]P_^X[O" {
		for _, pause := range []time.Duration{100 * time.Millisecond, time.Second} {
			for _, text := range []string{"xyz", "1 + 2"} {
				pieces := []string{"\x1b" + string(introducer)}
				for _, r := range text + "\r" {
					pieces = append(pieces, string(r))
				}
				want := append(typed(text), key{action: keyEnter})
				got := keysOf(t, pause, pieces...)
				if !slices.Equal(got, want) {
					t.Errorf("%q, %v apart, give %v", pieces, pause, got)
				}
			}
		}
	}
}

func TestCtrlCEndsAnySequence(t *testing.T) {
	for _, begun := range []string{"\x1b", "\x1b[1;", "\x1bO", "\x1b]11;", "\x1bP", "\x1b[M"} {
		got := keysOf(t, 0, begun+"\x03")
		if !slices.Contains(got, key{action: keyInterrupt}) {
			t.Errorf("%q and Ctrl-C give %v", begun, got)
		}
	}
}

// FuzzKeys holds that no keys make the editor panic, hang, or lose its cursor.
func FuzzKeys(f *testing.F) {
	for sent := range meanings {
		f.Add("pri\t\x02\x02\t\t" + sent + "\x17\x17\x19\x14")
	}
	readline, err := startReadline()
	if err != nil {
		f.Fatal(err)
	}
	defer readline.stop()
	hooks := Hooks{Complete: func(d Draft) (int, []Candidate) {
		return previousWord(d.Text, d.Cursor), []Candidate{{Text: "print"}, {Text: "prosić"}}
	}}
	f.Fuzz(func(t *testing.T, sent string) {
		e := newEdit(Request{Hooks: hooks}, readline, []Entry{{Text: "one\ntwo"}})
		for _, k := range keysOf(t, 0, sent) {
			e.press(k)
			frame := e.view().frame(nil, 0, 12, 4)
			if frame.cursorRow < 0 || frame.cursorRow >= len(frame.rows) {
				t.Fatalf("the cursor is in row %d of %d", frame.cursorRow, len(frame.rows))
			}
		}
		lastRow(sent, 12)
	})
}
