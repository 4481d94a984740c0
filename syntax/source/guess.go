package source

import (
	"bytes"
	"iter"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// legacy is what text that is not UTF-8 is taken for. Polang's programs were written in it,
// and one-byte encodings cannot be told apart with any certainty.
var legacy = charmap.Windows1250

// evidence holds what the bytes of a text without a byte-order mark say of its encoding.
// Its offsets are those of the first byte of each kind, or -1.
type evidence struct {
	// stray is a byte that is not UTF-8.
	stray int
	// utf8Line is a character on a line that can only be UTF-8.
	utf8Line int
	// lookalike is a character of UTF-8 that makes more sense as letters of the legacy encoding.
	lookalike int
	// latin2 is a byte that makes more sense in ISO 8859-2 than in the legacy encoding.
	latin2 int
	// control is a byte that text does not have.
	control int

	// strays counts the bytes that are not UTF-8, and characters those that can only be UTF-8.
	strays, characters int
}

func gatherEvidence(data []byte) evidence {
	e := evidence{stray: -1, utf8Line: -1, lookalike: -1, latin2: -1, control: -1}
	for start, end := range lineRanges(data) {
		e.addLine(data[:end], start)
	}
	return e
}

// addLine looks at the bytes from start on.
func (e *evidence) addLine(data []byte, start int) {
	straysBefore := e.strays
	character := -1
	for at := start; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		switch {
		case size > 1 && couldBeLegacy(data[at:at+size]):
			if fitsLatinWord(data, at, size) {
				noteFirst(&e.lookalike, at)
			}
		case size > 1:
			e.characters++
			noteFirst(&character, at)
		case r == utf8.RuneError:
			e.strays++
			noteFirst(&e.stray, at)
			if looksLikeLatin2(data, at) {
				noteFirst(&e.latin2, at)
			}
		case r < '\t' || '\r' < r && r < endOfFile:
			noteFirst(&e.control, at)
		}
		at += size
	}
	if e.strays == straysBefore {
		noteFirst(&e.utf8Line, character)
	}
}

func noteFirst(offset *int, at int) {
	if *offset < 0 {
		*offset = at
	}
}

// refusal says why a text with stray bytes should not be read in the legacy encoding, and at which
// offset. It is nil if the text can be.
func (e *evidence) refusal() (why *Error, offset int) {
	switch {
	case e.stray < 0:
		return nil, 0
	case e.control >= 0:
		return fault("not-text"), e.control
	case e.latin2 >= 0:
		return fault("maybe-latin2"), e.latin2
	case e.utf8Line >= 0 || e.characters >= e.strays:
		return fault("damaged-text"), e.stray
	}
	return nil, 0
}

// doubt returns the warning that a text deserves, or nil. The lines before it are counted in.
func (e *evidence) doubt(data []byte, linesBefore int) *Error {
	switch {
	case e.stray >= 0:
		return fault("doubtful-encoding").at(linesBefore + lineAt(data, e.stray))
	case e.lookalike >= 0 && e.characters == 0:
		return fault("doubtful-utf8").at(linesBefore + lineAt(data, e.lookalike))
	}
	return nil
}

// couldBeLegacy reports whether a character of UTF-8 may be an accident: the bytes of
// "ÓŻ" in Windows-1250 are those of "ӯ". Latin and Greek letters are taken at their word.
func couldBeLegacy(character []byte) bool {
	const endOfLatin = 0x250 // phonetic letters follow
	r, _ := utf8.DecodeRune(character)
	if r < endOfLatin || unicode.Is(unicode.Greek, r) || isCommonAccent(r) {
		return false
	}
	isUpper := unicode.IsUpper(legacy.DecodeByte(character[0]))
	for _, b := range character {
		letter := legacy.DecodeByte(b)
		if !unicode.Is(unicode.Latin, letter) || !isUpper && unicode.IsUpper(letter) {
			return false
		}
	}
	return true
}

// isCommonAccent reports whether a character is the ring or the caron of decomposed text.
// No other common accent has bytes that are letters in the legacy encoding.
func isCommonAccent(r rune) bool { return r == '\u030A' || r == '\u030C' }

// fitsLatinWord reports whether some bytes, read in the legacy encoding, go on with the word around them.
func fitsLatinWord(data []byte, at, size int) bool {
	sameCase := func(neighbour, own byte) bool {
		letter := rune(neighbour)
		return letter < utf8.RuneSelf && unicode.IsLetter(letter) &&
			unicode.IsUpper(letter) == unicode.IsUpper(legacy.DecodeByte(own))
	}
	end := at + size
	afterEscape := at > 1 && data[at-2] == '\\' // the n of \n is no part of a word
	return at > 0 && !afterEscape && sameCase(data[at-1], data[at]) ||
		end < len(data) && sameCase(data[end], data[end-1])
}

// looksLikeLatin2 reports whether a byte is an ą or ś of ISO 8859-2 inside a word.
// Windows-1250 has ± and ¶ there.
func looksLikeLatin2(data []byte, at int) bool {
	afterLetter := at > 0 && 'a' <= data[at-1] && data[at-1] <= 'z'
	return afterLetter && (data[at] == 0xb1 || data[at] == 0xb6)
}

// lineRanges yields the start and end of each line, which includes its LF or CR.
func lineRanges(data []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		start := 0
		for at, b := range data {
			if b != '\n' && b != '\r' {
				continue
			}
			if !yield(start, at+1) {
				return
			}
			start = at + 1
		}
		yield(start, len(data))
	}
}

// lineAt returns the number of the line that an offset is on, whatever the line ends.
func lineAt(text []byte, offset int) int {
	count := func(end string) int { return bytes.Count(text[:offset], []byte(end)) }
	return 1 + count("\n") + count("\r") - count("\r\n")
}
