package vm

// properties says of each operation what it reads and writes. The check of bounds and the listing follow it.
var properties = [opCount]struct {
	// name is for the listing. A ? in it stands for the Flag.
	name     string
	operands operands
	effect   effect
}{
	Move:      {"move", operands{written, read, unused, unused}, pure},
	MoveWord:  {"move.word", operands{written, read, unused, unused}, pure},
	Const:     {"const", operands{written, unused, unused, noted}, pure},
	ConstWord: {"const.word", operands{written, unused, unused, noted}, pure},
	Hold:      {"hold", operands{written, read, unused, unused}, stores},
	Release:   {"release", operands{read, unused, unused, aType}, stores},
	Replace:   {"replace", operands{updated, read, unused, aType}, stores},

	Add:      {"add", operands{written, read, read, unused}, pure},
	AddK:     {"add", operands{written, read, unused, anInt}, pure},
	Sub:      {"sub", operands{written, read, read, unused}, pure},
	SubFromK: {"sub.from", operands{written, read, unused, anInt}, pure},
	Mul:      {"mul", operands{written, read, read, unused}, pure},
	MulK:     {"mul", operands{written, read, unused, anInt}, pure},
	MulAdd:   {"mul.add", operands{written, read, read, read}, pure},
	MulKAddK: {"add.product", operands{written, read, number, anInt}, pure},
	Div:      {"div", operands{written, read, read, unused}, pure},
	DivK:     {"div", operands{written, read, unused, anInt}, pure},
	DivPower: {"div.power", operands{written, read, unused, anInt}, pure},
	Rem:      {"rem", operands{written, read, read, unused}, pure},
	RemK:     {"rem", operands{written, read, unused, anInt}, pure},
	Negate:   {"negate", operands{written, read, unused, unused}, pure},
	Abs:      {"abs", operands{written, read, unused, unused}, pure},
	Min:      {"min", operands{written, read, read, unused}, pure},
	Max:      {"max", operands{written, read, read, unused}, pure},
	Add32:    {"add32", operands{written, read, read, unused}, pure},
	AddK32:   {"add32", operands{written, read, unused, anInt}, pure},
	Sub32:    {"sub32", operands{written, read, read, unused}, pure},
	Mul32:    {"mul32", operands{written, read, read, unused}, pure},
	MulK32:   {"mul32", operands{written, read, unused, anInt}, pure},
	Check32:  {"check32", operands{written, read, unused, unused}, pure},

	AddFloat:      {"add.float", operands{written, read, read, unused}, pure},
	AddFloatK:     {"add.float", operands{written, read, unused, aFloat}, pure},
	SubFloat:      {"sub.float", operands{written, read, read, unused}, pure},
	SubFromFloatK: {"sub.from.float", operands{written, read, unused, aFloat}, pure},
	MulFloat:      {"mul.float", operands{written, read, read, unused}, pure},
	MulFloatK:     {"mul.float", operands{written, read, unused, aFloat}, pure},
	MulAddFloat:   {"mul.add.float", operands{written, read, read, read}, pure},
	MulSubFloat:   {"mul.sub.float", operands{written, read, read, read}, pure},
	DivFloat:      {"div.float", operands{written, read, read, unused}, pure},
	DivFloatK:     {"div.float", operands{written, read, unused, aFloat}, pure},
	RemFloat:      {"rem.float", operands{written, read, read, unused}, pure},
	NegateFloat:   {"negate.float", operands{written, read, unused, unused}, pure},
	AbsFloat:      {"abs.float", operands{written, read, unused, unused}, pure},
	MinFloat:      {"min.float", operands{written, read, read, unused}, pure},
	MaxFloat:      {"max.float", operands{written, read, read, unused}, pure},
	Sqrt:          {"sqrt", operands{written, read, unused, unused}, pure},
	ToFloat:       {"to.float", operands{written, read, unused, unused}, pure},
	Truncate:      {"truncate", operands{written, read, unused, opaque}, pure},

	Not: {"not", operands{written, read, unused, unused}, pure},
	And: {"and", operands{written, read, read, unused}, pure},
	Or:  {"or", operands{written, read, read, unused}, pure},

	Jump:           {"jump", operands{unused, unused, target, unused}, pure},
	IfTrue:         {"if.true", operands{read, unused, target, unused}, pure},
	IfFalse:        {"if.false", operands{read, unused, target, unused}, pure},
	IfEqual:        {"if.equal", operands{read, read, target, unused}, pure},
	IfUnequal:      {"if.unequal", operands{read, read, target, unused}, pure},
	IfLess:         {"if.less", operands{read, read, target, unused}, pure},
	IfAtMost:       {"if.at.most", operands{read, read, target, unused}, pure},
	IfEqualK:       {"if.equal", operands{read, unused, target, anInt}, pure},
	IfUnequalK:     {"if.unequal", operands{read, unused, target, anInt}, pure},
	IfLessK:        {"if.less", operands{read, unused, target, anInt}, pure},
	IfAtLeastK:     {"if.at.least", operands{read, unused, target, anInt}, pure},
	IfMultipleK:    {"?.no.bits", operands{read, unused, target, anInt}, pure},
	IfEqualFloat:   {"?.equal.float", operands{read, read, target, unused}, pure},
	IfLessFloat:    {"?.less.float", operands{read, read, target, unused}, pure},
	IfAtMostFloat:  {"?.at.most.float", operands{read, read, target, unused}, pure},
	IfLessFloatK:   {"?.less.float", operands{read, unused, target, aFloat}, pure},
	IfAtMostFloatK: {"?.at.most.float", operands{read, unused, target, aFloat}, pure},
	IfMoreFloatK:   {"?.more.float", operands{read, unused, target, aFloat}, pure},
	IfEqualString:  {"?.equal.string", operands{read, read, target, unused}, pure},
	IfEqualStringK: {"?.equal.string", operands{read, unused, target, aString}, pure},
	Equal:          {"equal", operands{written, read, read, aType}, loads},
	Compare:        {"compare", operands{written, read, read, aType}, loads},

	Step:       {"step", operands{updated, read, target, unused}, pure},
	StepAtMost: {"step.at.most", operands{updated, read, target, anInt}, pure},
	StepLess:   {"step.less", operands{updated, read, target, anInt}, pure},
	StepBy:     {"step.by", operands{updated, read, target, read}, pure},
	NextWord:   {"next.word", operands{written, cursor, target, unused}, loads},
	NextByte:   {"next.byte", operands{written, cursor, target, unused}, loads},
	NextValue:  {"next", operands{written, cursor, target, unused}, loads},
	NextChar:   {"next.char", operands{written, cursor, target, unused}, pure},
	NextEntry:  {"next.entry", operands{written, cursor, target, unused}, loads},

	Chars:  {"chars", operands{written, read, unused, unused}, pure},
	CharAt: {"char.at", operands{written, read, read, unused}, pure},
	Ord:    {"ord", operands{written, read, unused, opaque}, pure},
	Join:   {"join", operands{written, read, read, unused}, pure},
	Concat: {"concat", operands{written, spentRow, rowLength, opaque}, pure},

	MakeStruct:   {"make.struct", operands{written, row, rowLength, aType}, pure},
	MakeList:     {"make.list", operands{written, row, rowLength, aType}, pure},
	MakeMap:      {"make.map", operands{written, row, rowLength, aType}, pure},
	Len:          {"len", operands{written, read, unused, unused}, loads},
	ElemWord:     {"elem.word", operands{written, read, read, anInt}, loads},
	ElemByte:     {"elem.byte", operands{written, read, read, anInt}, loads},
	ElemValue:    {"elem", operands{written, read, read, anInt}, loads},
	ElemField:    {"elem.field", operands{written, read, read, fieldOffset}, loads},
	SetElemWord:  {"set.elem.word", operands{read, updated, read, anInt}, stores},
	SetElemByte:  {"set.elem.byte", operands{read, updated, read, anInt}, stores},
	SetElemByteK: {"set.elem.?", operands{unused, updated, read, anInt}, stores},
	SetElemValue: {"set.elem", operands{read, updated, read, anInt}, stores},
	OwnElem:      {"own.elem", operands{written, updated, read, anInt}, stores},
	PushWord:     {"push.word", operands{read, updated, unused, unused}, stores},
	PushByte:     {"push.byte", operands{read, updated, unused, unused}, stores},
	PushValue:    {"push", operands{read, updated, unused, unused}, stores},
	Field:        {"field", operands{written, read, fieldOffset, unused}, loads},
	SetFieldWord: {"set.field.word", operands{read, updated, fieldOffset, unused}, stores},
	SetField:     {"set.field", operands{read, updated, fieldOffset, unused}, stores},
	OwnField:     {"own.field", operands{written, updated, fieldOffset, unused}, stores},
	Key:          {"key", operands{written, read, read, opaque}, loads},
	KeyOr:        {"key.or", operands{written, read, read, read}, loads},
	HasKey:       {"has.key", operands{written, read, read, unused}, loads},
	SetKeyWord:   {"set.key.word", operands{read, updated, read, unused}, stores},
	SetKey:       {"set.key", operands{read, updated, read, unused}, stores},
	OwnKey:       {"own.key", operands{written, updated, read, opaque}, stores},
	KeyPlace:     {"key.place", operands{written, updated, read, opaque}, stores},

	Global:        {"global", operands{written, globalOffset, unused, unused}, loads},
	SetGlobalWord: {"set.global.word", operands{read, globalOffset, unused, unused}, stores},
	OwnGlobal:     {"own.global", operands{written, globalOffset, unused, aType}, stores},
	RefGlobal:     {"ref.global", operands{written, globalOffset, unused, aType}, stores},
	Declared:      {"declared", operands{unused, globalOffset, unused, unused}, stores},
	NeedDeclared:  {"need.declared", operands{unused, globalOffset, unused, aString}, loads},

	MakeCell:        {"make.cell", operands{written, read, unused, aType}, pure},
	Cell:            {"cell", operands{written, read, unused, unused}, loads},
	CellPart:        {"cell.part", operands{written, read, unused, unused}, loads},
	SetCellWord:     {"set.cell.word", operands{read, read, unused, unused}, stores},
	RefCell:         {"ref.cell", operands{written, read, unused, unused}, stores},
	OwnCell:         {"own.cell", operands{written, read, unused, unused}, stores},
	ReleaseCell:     {"release.cell", operands{read, unused, unused, aType}, stores},
	CaptureRef:      {"capture.ref", operands{written, read, unused, aType}, stores},
	MakeClosure:     {"make.closure", operands{written, row, rowLength, opaque}, pure},
	CapturedCell:    {"captured.cell", operands{written, captureNumber, unused, unused}, loads},
	Captured:        {"captured", operands{written, captureNumber, unused, unused}, loads},
	SetCapturedWord: {"set.captured.word", operands{read, captureNumber, unused, unused}, stores},

	RefRegister:  {"ref", operands{written, addressed, unused, unused}, pure},
	RefField:     {"ref.field", operands{written, read, fieldOffset, unused}, pure},
	RefElemWord:  {"ref.elem.word", operands{written, read, read, unused}, loads},
	RefElemByte:  {"ref.elem.byte", operands{written, read, read, unused}, loads},
	RefElemValue: {"ref.elem", operands{written, read, read, unused}, loads},
	RefKey:       {"ref.key", operands{written, link, unused, opaque}, storesAnywhere},
	Deref:        {"deref", operands{written, read, unused, unused}, loads},
	SetRefWord:   {"set.ref.word", operands{read, read, unused, unused}, storesAnywhere},
	SetRef:       {"set.ref", operands{read, read, unused, aType}, storesAnywhere},
	OwnRef:       {"own.ref", operands{written, read, unused, unused}, storesAnywhere},

	Call:          {"call", operands{frame, written, unused, noted}, calls},
	CallValue:     {"call.value", operands{frame, written, read, opaque}, calls},
	Native:        {"native", operands{written, row, rowLength, noted}, stores},
	Return:        {"return", operands{read, unused, unused, unused}, returns},
	ReturnWord:    {"return.word", operands{read, unused, unused, unused}, returns},
	ReturnK:       {"return.word", operands{unused, unused, unused, noted}, returns},
	ReturnVoid:    {"return", operands{unused, unused, unused, unused}, returns},
	ReturnNothing: {"return.nothing", operands{unused, unused, unused, opaque}, returns},

	OpenRecord: {"open.record", operands{written, row, rowLength, opaque}, stores},
	Remember:   {"remember", operands{read, row, rowLength, opaque}, stores},
}

// operands gives the roles of A, B, C and K.
type operands [4]role

// A role is what an operation does with one of its operands.
type role uint8

const (
	unused role = iota

	read      // a register
	written   // a register
	updated   // a register that is read, and may be written
	addressed // a register whose address is taken
	frame     // the register at which a callee's frame starts
	row       // the first of C registers that are read
	spentRow  // a row that may be overwritten
	cursor    // a collection, and after it two registers that are updated
	link      // a reference, and after it a key and a spare register

	rowLength
	target // of a jump
	globalOffset
	captureNumber
	fieldOffset
	number

	// These are only for K.
	anInt
	aFloat
	aString
	aType
	noted  // a constant that the code's Notes describe
	opaque // one that the listing leaves out
)

// An effect is what an operation does beyond its own registers. Any operation may also allocate, or fail.
type effect uint8

const (
	pure           effect = iota
	loads                 // reads objects, cells or globals
	stores                // may also change those
	storesAnywhere        // may also change a register, through a reference
	calls                 // runs other code, which may do all of that
	returns
)

// registers returns how many registers an operand in this role covers, if it is a register at all.
func (r role) registers(in *Instr) (count int32, isRegister bool) {
	switch r {
	case read, written, updated, addressed, frame:
		return 1, true
	case cursor, link:
		return 3, true
	case row, spentRow:
		return in.C, true
	}
	return 0, false
}

// operands returns A, B, C and K, the last as a register or an offset.
func (in *Instr) operands() [4]int32 { return [...]int32{in.A, in.B, in.C, int32(in.K.N)} }
