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
	del    = 0x7f

	csi              = "\x1b["
	stringTerminator = "\x1b\\"
	// mouseReport begins the oldest form of one, which three bytes follow.
	mouseReport = csi + "M"
	// stringOpeners follow Escape to begin OSC, DCS, APC, PM and SOS.
	stringOpeners = "]P_^X"
	// introducerLength is the length of what begins a sequence or a string. It is also Alt with a key.
	introducerLength = 2
)

// A scanStatus says how the bytes at the start of the input end.
type scanStatus uint8

const (
	complete scanStatus = iota
	// partial is a key that more bytes could continue.
	partial
	// broken is a sequence that was cut off by a byte that cannot be in it.
	broken
)

// scanKey returns the length of the first key in data, which is not empty.
// For a partial key, it is the length to take if nothing more comes.
func scanKey(data []byte) (int, scanStatus) {
	switch {
	case bytes.HasPrefix(data, []byte("\r\n")):
		return len("\r\n"), complete
	case data[0] != escape:
		if !utf8.FullRune(data) {
			return len(data), partial
		}
		_, size := utf8.DecodeRune(data)
		return size, complete
	case len(data) == 1:
		return 1, partial
	case bytes.HasPrefix(data, []byte(mouseReport)):
		return scanMouseReport(data)
	case data[1] == '[', data[1] == 'O':
		return scanSequence(data)
	case opensString(data):
		return scanString(data)
	case data[1] == escape:
		return scanDoubleEscape(data)
	case data[1] == ctrlC: // it must work whatever came before it
		return 1, complete
	}
	// Alt with a key.
	n, status := scanKey(data[1:])
	return 1 + n, status
}

// opensString reports whether data starts with the introducer of a control string.
func opensString(data []byte) bool {
	return len(data) >= introducerLength && data[0] == escape && strings.IndexByte(stringOpeners, data[1]) >= 0
}

// scanSequence measures CSI or SS3: parameter bytes, intermediate bytes and a final byte.
func scanSequence(data []byte) (int, scanStatus) {
	n := introducerLength
	if bytes.HasPrefix(data, []byte(csi+"[")) { // a function key of the Linux console
		n++
	}
	n += countInRange(data[n:], '0', '9')
	if n > introducerLength && n < len(data) && data[n] == '$' { // rxvt's final byte for Shift
		return n + 1, complete
	}
	n += countInRange(data[n:], '0', '?') // parameter bytes
	n += countInRange(data[n:], ' ', '/') // intermediate bytes
	switch {
	case n == len(data):
		return n, partial
	case '@' <= data[n] && data[n] <= '~': // a final byte
		return n + 1, complete
	}
	return n, broken
}

// scanMouseReport measures a report of a button, a column and a row. None of the three is a control.
func scanMouseReport(data []byte) (int, scanStatus) {
	const length = len(mouseReport) + 3
	n := len(mouseReport) + countInRange(data[len(mouseReport):], ' ', 0xff)
	switch {
	case n >= length:
		return length, complete
	case n == len(data):
		return n, partial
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

// scanString measures a control string. One that does not end as it should
// is none: it is Alt with a key, and what a person typed after that.
func scanString(data []byte) (int, scanStatus) {
	for n := introducerLength; n < len(data); n++ {
		b := data[n]
		switch {
		case b == bell, b == cancel:
			return n + 1, complete
		case bytes.HasPrefix(data[n:], []byte(stringTerminator)):
			return n + len(stringTerminator), complete
		case b == escape && n+1 == len(data): // perhaps half of the terminator
			return introducerLength, partial
		case '\b' <= b && b <= '\r': // the standard allows these
		case b < ' ', b == del:
			return introducerLength, broken
		}
	}
	return introducerLength, partial
}

// scanDoubleEscape tells Alt-Left and Alt-Right, as some terminals send them, from Escape and another key.
func scanDoubleEscape(data []byte) (int, scanStatus) {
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
