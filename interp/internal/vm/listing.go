package vm

import (
	"strconv"
	"strings"

	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
)

// Describe returns instruction i as a listing shows it.
func (c *Code) Describe(i int) (name, operands string) {
	in := &c.Instrs[i]
	p := &properties[in.Real]
	var parts []string
	jump := ""
	for n, operand := range in.operands() {
		if p.operands[n] == target {
			jump = " → " + strconv.Itoa(i+int(operand/InstrSize))
		} else if text := describeOperand(in, p.operands[n], operand, c.Notes[i]); text != "" {
			parts = append(parts, text)
		}
	}
	name = strings.Replace(p.name, "?", describeFlag(in), 1)
	return name, strings.TrimSpace(strings.Join(parts, ", ") + jump)
}

func describeFlag(in *Instr) string {
	switch {
	case in.Real == SetElemByteK:
		return strconv.FormatBool(in.Flag)
	case in.Flag:
		return "if"
	}
	return "unless"
}

// describeOperand is given the compiler's note, which has the names and the constants whose types only that knew.
func describeOperand(in *Instr, role role, operand int32, note string) string {
	switch role {
	case read, written, updated, addressed, frame, cursor, link:
		return describeRegisters(operand, 1)
	case row, spentRow:
		return describeRegisters(operand, in.C)
	case globalOffset, captureNumber, noted:
		return note
	case fieldOffset:
		return "." + strconv.Itoa(fieldAt(operand))
	case number:
		return strconv.Itoa(int(operand))
	case anInt:
		return strconv.FormatInt(in.K.Int(), 10)
	case aFloat:
		return lib.Shortest(1e21)(in.K.Float())
	case aString:
		return strconv.Quote(in.K.Str())
	case aType:
		return value.As[types.Type](in.K).String()
	}
	return ""
}

func describeRegisters(offset, count int32) string {
	first := int(offset / RegisterSize)
	switch count {
	case 0:
		return ""
	case 1:
		return "r" + strconv.Itoa(first)
	}
	return "r" + strconv.Itoa(first) + "…r" + strconv.Itoa(first+int(count)-1)
}
