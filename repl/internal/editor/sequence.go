package editor

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// This file finds where keys end, by the grammar of ECMA-48 and the ways in
// which keyboards depart from it. Parsers of a terminal's output do not know
// those: they take rxvt's "$" for an intermediate byte, and end SS3 too early.

const (
	ctrlC  = 0x03
	ctrlD  = 0x04
	bell   = 0x07
	cancel = 0x18
	escape = 0x1b

	csi = "\x1b["
	// stringOpeners follow Escape to begin OSC, DCS, APC, PM and SOS.
	stringOpeners = "]P_^X"
	// introducerLength is the length of what begins a sequence or a string. It is also Alt with a key.
	introducerLength = 2
)

// An extent says how the bytes at the start of the input end.
type extent uint8

const (
	complete extent = iota
	// partial is a key that more bytes could continue.
	partial
	// broken is a sequence that was cut off by a byte that cannot be in it.
	broken
)

// measure returns the length of the first key in data, which is not empty.
// For a partial key, it is the length to take if nothing more comes.
func measure(data []byte) (int, extent) {
	switch {
	case bytes.HasPrefix(data, []byte("\r\n")):
		return 2, complete
	case data[0] != escape:
		if !utf8.FullRune(data) {
			return len(data), partial
		}
		_, size := utf8.DecodeRune(data)
		return size, complete
	case len(data) == 1:
		return 1, partial
	case data[1] == '[', data[1] == 'O':
		return measureSequence(data)
	case opensString(data):
		return measureString(data)
	case data[1] == escape:
		return measureDoubleEscape(data)
	case data[1] == ctrlC: // it must work whatever came before it
		return 1, complete
	}
	n, extent := measure(data[1:])
	return 1 + n, extent
}

func opensString(data []byte) bool {
	return len(data) >= introducerLength && data[0] == escape && strings.IndexByte(stringOpeners, data[1]) >= 0
}

// measureSequence measures CSI or SS3: parameter bytes, intermediate bytes and a final byte.
func measureSequence(data []byte) (int, extent) {
	if bytes.HasPrefix(data, []byte(csi+"M")) { // an old report of the mouse, which three bytes follow
		const start, length = len(csi) + 1, len(csi) + 4
		switch n := start + countInRange(data[start:], ' ', 0xff); {
		case n >= length:
			return length, complete
		case n == len(data):
			return n, partial
		default:
			return n, broken
		}
	}
	n := introducerLength
	if bytes.HasPrefix(data, []byte(csi+"[")) { // a function key of the Linux console
		n++
	}
	n += countInRange(data[n:], '0', '9')
	if n > introducerLength && n < len(data) && data[n] == '$' { // rxvt's final byte for Shift
		return n + 1, complete
	}
	n += countInRange(data[n:], '0', '?')
	n += countInRange(data[n:], ' ', '/')
	switch {
	case n == len(data):
		return n, partial
	case '@' <= data[n] && data[n] <= '~':
		return n + 1, complete
	}
	return n, broken
}

// countInRange counts the bytes at the start of data that are from low to high.
func countInRange(data []byte, low, high byte) int {
	for i, b := range data {
		if b < low || b > high {
			return i
		}
	}
	return len(data)
}

// measureString measures a control string. One that does not end as it should
// is none: it is Alt with a key, and what a person typed after that.
func measureString(data []byte) (int, extent) {
	for n := introducerLength; n < len(data); n++ {
		switch b := data[n]; {
		case b == bell, b == cancel:
			return n + 1, complete
		case bytes.HasPrefix(data[n:], []byte("\x1b\\")):
			return n + 2, complete
		case b == escape && n+1 == len(data):
			return introducerLength, partial
		case '\b' <= b && b <= '\r': // the standard allows these
		case b < ' ', b == 0x7f:
			return introducerLength, broken
		}
	}
	return introducerLength, partial
}

// measureDoubleEscape tells Alt-Left and Alt-Right, as some terminals send them, from Escape and another key.
func measureDoubleEscape(data []byte) (int, extent) {
	for _, arrow := range []string{"\x1b\x1b[C", "\x1b\x1b[D", "\x1b\x1bOC", "\x1b\x1bOD"} {
		if bytes.HasPrefix(data, []byte(arrow)) {
			return len(arrow), complete
		}
		if len(data) < len(arrow) && strings.HasPrefix(arrow, string(data)) {
			return 1, partial
		}
	}
	return 1, complete
}
