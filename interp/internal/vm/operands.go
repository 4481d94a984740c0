package vm

import (
	"fmt"
	"strconv"
	"strings"
	"unsafe"

	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
)

// forms gives each operation's name and the kinds of A, B, C and K:
//
//	r register    R register that the next two follow    * first of C registers    @ first of a record's arguments
//	j jump        g global    c captured variable    o offset of a field    n number    - unused
//
// and for K: i int, f float, s string, v value, t type, r register, o offset, p function, x other.
// The listing and the check of bounds both follow it.
var forms = [opCount]struct{ name, operands string }{
	Move: {"move", "rr--"}, MoveWord: {"move.word", "rr--"}, Const: {"const", "r--v"}, ConstWord: {"const.word", "r--v"},
	Hold: {"hold", "rr--"}, Release: {"release", "r--t"}, Replace: {"replace", "rr-t"},

	Add: {"add", "rrr-"}, AddK: {"add", "rr-i"}, Sub: {"sub", "rrr-"}, SubFromK: {"sub.from", "rr-i"},
	Mul: {"mul", "rrr-"}, MulK: {"mul", "rr-i"}, MulAdd: {"mul.add", "rrrr"}, MulKAddK: {"add.product", "rrni"},
	Div: {"div", "rrr-"}, DivK: {"div", "rr-i"}, DivPower: {"div.power", "rr-i"}, Rem: {"rem", "rrr-"}, RemK: {"rem", "rr-i"},
	Negate: {"negate", "rr--"}, Abs: {"abs", "rr--"}, Min: {"min", "rrr-"}, Max: {"max", "rrr-"},
	Add32: {"add32", "rrr-"}, AddK32: {"add32", "rr-i"}, Sub32: {"sub32", "rrr-"},
	Mul32: {"mul32", "rrr-"}, MulK32: {"mul32", "rr-i"}, Check32: {"check32", "rr--"},

	AddFloat: {"add.float", "rrr-"}, AddFloatK: {"add.float", "rr-f"}, SubFloat: {"sub.float", "rrr-"},
	SubFromFloatK: {"sub.from.float", "rr-f"}, MulFloat: {"mul.float", "rrr-"}, MulFloatK: {"mul.float", "rr-f"},
	MulAddFloat: {"mul.add.float", "rrrr"}, MulSubFloat: {"mul.sub.float", "rrrr"},
	DivFloat: {"div.float", "rrr-"}, DivFloatK: {"div.float", "rr-f"}, RemFloat: {"rem.float", "rrr-"},
	NegateFloat: {"negate.float", "rr--"}, AbsFloat: {"abs.float", "rr--"}, MinFloat: {"min.float", "rrr-"},
	MaxFloat: {"max.float", "rrr-"}, Sqrt: {"sqrt", "rr--"}, ToFloat: {"to.float", "rr--"}, Truncate: {"truncate", "rr-x"},

	Not: {"not", "rr--"}, And: {"and", "rrr-"}, Or: {"or", "rrr-"},

	Jump: {"jump", "--j-"}, IfTrue: {"if.true", "r-j-"}, IfFalse: {"if.false", "r-j-"},
	IfEqual: {"if.equal", "rrj-"}, IfUnequal: {"if.unequal", "rrj-"}, IfLess: {"if.less", "rrj-"}, IfAtMost: {"if.at.most", "rrj-"},
	IfEqualK: {"if.equal", "r-ji"}, IfUnequalK: {"if.unequal", "r-ji"}, IfLessK: {"if.less", "r-ji"}, IfAtLeastK: {"if.at.least", "r-ji"},
	IfMultipleK: {"?.no.bits", "r-ji"}, IfEqualFloat: {"?.equal.float", "rrj-"}, IfLessFloat: {"?.less.float", "rrj-"},
	IfAtMostFloat: {"?.at.most.float", "rrj-"}, IfLessFloatK: {"?.less.float", "r-jf"}, IfAtMostFloatK: {"?.at.most.float", "r-jf"},
	IfMoreFloatK: {"?.more.float", "r-jf"}, IfEqualString: {"?.equal.string", "rrj-"}, IfEqualStringK: {"?.equal.string", "r-js"},
	Equal: {"equal", "rrrt"}, Compare: {"compare", "rrrt"},

	Step: {"step", "rrj-"}, StepAtMost: {"step.at.most", "rrji"}, StepLess: {"step.less", "rrji"},
	StepBy:   {"step.by", "rrjr"},
	NextWord: {"next.word", "rRj-"}, NextByte: {"next.byte", "rRj-"}, NextValue: {"next", "rRj-"},
	NextChar: {"next.char", "rRj-"}, NextEntry: {"next.entry", "rRj-"},

	Chars: {"chars", "rr--"}, CharAt: {"char.at", "rrr-"}, Ord: {"ord", "rr-x"}, Join: {"join", "rrr-"}, Concat: {"concat", "r*-x"},

	MakeStruct: {"make.struct", "r*-t"}, MakeList: {"make.list", "r*-t"}, MakeMap: {"make.map", "r*-t"}, Len: {"len", "rr--"},
	ElemWord: {"elem.word", "rrri"}, ElemByte: {"elem.byte", "rrri"}, ElemValue: {"elem", "rrri"}, ElemField: {"elem.field", "rrro"},
	SetElemWord: {"set.elem.word", "rrri"}, SetElemByte: {"set.elem.byte", "rrri"}, SetElemByteK: {"set.elem.?", "-rri"},
	SetElemValue: {"set.elem", "rrri"}, OwnElem: {"own.elem", "rrri"}, PushWord: {"push.word", "rr--"}, PushByte: {"push.byte", "rr--"}, PushValue: {"push", "rr--"},
	Field: {"field", "rro-"}, SetFieldWord: {"set.field.word", "rro-"}, SetField: {"set.field", "rro-"}, OwnField: {"own.field", "rro-"},
	Key: {"key", "rrrx"}, KeyOr: {"key.or", "rrrr"}, HasKey: {"has.key", "rrr-"},
	SetKeyWord: {"set.key.word", "rrr-"}, SetKey: {"set.key", "rrr-"}, OwnKey: {"own.key", "rrrx"}, KeyPlace: {"key.place", "rrrx"},

	Global: {"global", "rg--"}, SetGlobalWord: {"set.global.word", "rg--"}, OwnGlobal: {"own.global", "rg-t"},
	RefGlobal: {"ref.global", "rg-t"}, Declared: {"declared", "-g--"}, NeedDeclared: {"need.declared", "-g-s"},

	MakeCell: {"make.cell", "rr-t"}, Cell: {"cell", "rr--"}, CellPart: {"cell.part", "rr--"}, SetCellWord: {"set.cell.word", "rr--"}, RefCell: {"ref.cell", "rr--"},
	ReleaseCell: {"release.cell", "r--t"}, OwnCell: {"own.cell", "rr--"}, CaptureRef: {"capture.ref", "rr-t"}, MakeClosure: {"make.closure", "r*-x"},
	CapturedCell: {"captured.cell", "rc--"}, Captured: {"captured", "rc--"}, SetCapturedWord: {"set.captured.word", "rc--"},

	RefRegister: {"ref", "rr--"}, RefField: {"ref.field", "rro-"}, RefKey: {"ref.key", "rR-x"},
	RefElemWord: {"ref.elem.word", "rrr-"}, RefElemByte: {"ref.elem.byte", "rrr-"}, RefElemValue: {"ref.elem", "rrr-"},
	Deref: {"deref", "rr--"}, SetRefWord: {"set.ref.word", "rr--"}, SetRef: {"set.ref", "rr-t"}, OwnRef: {"own.ref", "rr--"},

	Call: {"call", "rr-p"}, CallValue: {"call.value", "rrrx"}, Native: {"native", "r*-p"},
	Return: {"return", "r---"}, ReturnWord: {"return.word", "r---"}, ReturnK: {"return.word", "---v"},
	ReturnVoid: {"return", "----"}, ReturnNothing: {"return.nothing", "---x"},

	OpenRecord: {"open.record", "r@-x"}, Remember: {"remember", "r@-x"},
}

// InstrSize is the size of an instruction in bytes.
const InstrSize = int32(unsafe.Sizeof(Instr{}))

// RegisterSize is the size of a register in bytes.
const RegisterSize = int32(value.Size)

// verify checks that no instruction reaches outside its frame, its code, the
// globals or the captured variables. The machine relies on that, and tests none of them.
func (c *Code) verify(globals int) error {
	registers := func(offset int32, count int32) bool {
		return offset >= 0 && offset%RegisterSize == 0 && count >= 0 && int(offset/RegisterSize+count) <= c.Registers
	}
	for i := range c.Instrs {
		in := &c.Instrs[i]
		kinds, ok := forms[in.Op].operands, true
		for n, operand := range []int32{in.A, in.B, in.C, int32(in.K.N)}[:len(kinds)] {
			switch kinds[n] {
			case 'r':
				ok = ok && registers(operand, 1)
			case 'R':
				ok = ok && registers(operand, 3)
			case '*', '@':
				ok = ok && registers(operand, in.C)
			case 'j':
				target := i + int(operand/InstrSize)
				ok = ok && operand%InstrSize == 0 && 0 <= target && target < len(c.Instrs)
			case 'g':
				ok = ok && 0 <= operand && int(operand/RegisterSize) < globals
			case 'c':
				ok = ok && 0 <= operand && int(operand) < len(c.Func.Captures)
			}
		}
		if !ok || kinds == "" {
			return fmt.Errorf("instruction %d (%s) of %q is out of bounds", i, forms[in.Op].name, c.Func.Name)
		}
	}
	if last := len(c.Instrs) - 1; last < 0 || c.Instrs[last].Op < Return || c.Instrs[last].Op > ReturnNothing {
		return fmt.Errorf("the code of %q does not end in a return", c.Func.Name)
	}
	return nil
}

// Describe returns instruction i as a listing shows it. Constants whose type
// only the compiler knew are in the code's Notes.
func (c *Code) Describe(i int) (name, operands string) {
	in := &c.Instrs[i]
	form := forms[in.Real]
	var parts []string
	jump := ""
	for n, operand := range [...]int32{in.A, in.B, in.C} {
		register := "r" + strconv.Itoa(int(operand/RegisterSize))
		switch form.operands[n] {
		case 'r', 'R':
			parts = append(parts, register)
		case '*', '@':
			if in.C > 1 {
				register += "…r" + strconv.Itoa(int(operand/RegisterSize+in.C-1))
			}
			if in.C > 0 {
				parts = append(parts, register)
			}
		case 'j':
			jump = " → " + strconv.Itoa(i+int(operand/InstrSize))
		case 'g', 'c':
			parts = append(parts, c.Notes[i])
		case 'o':
			parts = append(parts, "."+strconv.Itoa(int(operand/RegisterSize-1)))
		case 'n':
			parts = append(parts, strconv.Itoa(int(operand)))
		}
	}
	if constant := describeConstant(in.K, form.operands[3], c.Notes[i]); constant != "" {
		parts = append(parts, constant)
	}
	outcome := map[bool]string{true: "if", false: "unless"}[in.Flag]
	if in.Real == SetElemByteK {
		outcome = strconv.FormatBool(in.Flag)
	}
	return strings.Replace(form.name, "?", outcome, 1), strings.TrimSpace(strings.Join(parts, ", ") + jump)
}

func describeConstant(k value.Value, kind byte, note string) string {
	switch kind {
	case 'i':
		return strconv.FormatInt(k.Int(), 10)
	case 'f':
		return lib.Shortest(1e21)(k.Float())
	case 's':
		return strconv.Quote(k.Str())
	case 't':
		return value.As[types.Type](k).String()
	case 'r':
		return "r" + strconv.Itoa(int(k.N)/value.Size)
	case 'o':
		return "." + strconv.Itoa(int(k.N)/value.Size-1)
	case 'v', 'p':
		return note
	}
	return ""
}
