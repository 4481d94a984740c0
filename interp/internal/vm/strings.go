package vm

import (
	"strconv"
	"unicode/utf8"
	"unsafe"

	"penta/interp/internal/value"
)

// This file has the slow paths of the instructions on strings.

// concat joins strings and, where ints has a bit set, the digits of ints.
func (m *Machine) concat(parts []value.Value, ints uint64) value.Value {
	const maxDigits = 20
	if cap(m.digits) < maxDigits*len(parts) {
		m.digits = make([]byte, 0, maxDigits*len(parts))
	}
	digits := m.digits[:0]
	for i := range parts {
		if ints>>i&1 != 0 {
			start := len(digits)
			digits = strconv.AppendInt(digits, parts[i].Int(), 10)
			parts[i] = value.BorrowASCII(digits[start:])
		}
	}
	joined := m.Concat(parts)
	if ints&1 != 0 && joined == parts[0] { // it still points into the digits
		return value.Str(string(digits[:joined.Bytes()]))
	}
	return joined
}

// nextChar does the instruction NextChar, for a string that has another character.
func (m *Machine) nextChar(in *Instr, fp unsafe.Pointer) {
	offset := word(fp, in.B+2*RegisterSize)
	rest := reg(fp, in.B).Str()[*offset:]
	_, size := utf8.DecodeRuneInString(rest)
	*reg(fp, in.A) = value.Str(rest[:size])
	*word(fp, in.B+RegisterSize)++
	*offset += uint64(size)
	m.branch(true)
}
