package vm

import (
	"unsafe"

	"penta/interp/internal/value"
)

// The sizes in bytes of an instruction and of a register.
const (
	InstrSize    = int32(unsafe.Sizeof(Instr{}))
	RegisterSize = int32(value.Size)
)

// An Instr is one instruction. A, B and C are in bytes, so that finding a
// register or the target of a jump is one addition.
type Instr struct {
	// Op is what runs: Real, or Break while the debugger wants to stop here.
	Op, Real Op
	// Flag is the outcome on which a test jumps, or as the operation describes.
	Flag bool
	// Recursive marks a function's call of itself.
	Recursive bool
	A, B, C   int32
	K         value.Value
}

// An Op is the operation of an instruction.
type Op uint8

// The operations. Unless said otherwise, A gets the result of B and C. K in a
// name is a constant operand; D is a fourth register, kept in K. Operations on
// a Word move ints, floats and bools, and leave a register's pointer alone.
// Their order means nothing: see properties.
const (
	Move Op = iota
	MoveWord
	Const
	ConstWord
	Hold    // A = B, with one more holder
	Release // lets go of A, of type K
	Replace // A = B, letting go of what A held

	Add
	AddK
	Sub
	SubFromK
	Mul
	MulK
	MulAdd   // B*C + D
	MulKAddK // B*K + the number C
	Div
	DivK
	DivPower // B / 2^K
	Rem
	RemK
	Negate
	Abs
	Min
	Max
	Add32 // these fail unless the result fits in 32 bits
	AddK32
	Sub32
	Mul32
	MulK32
	Check32

	AddFloat
	AddFloatK
	SubFloat
	SubFromFloatK
	MulFloat
	MulFloatK
	MulAddFloat // B*C + D
	MulSubFloat // D - B*C
	DivFloat
	DivFloatK
	RemFloat
	NegateFloat
	AbsFloat
	MinFloat
	MaxFloat
	Sqrt
	ToFloat
	Truncate

	Not
	And
	Or

	Jump // by C, as all jumps
	IfTrue
	IfFalse
	IfEqual
	IfUnequal
	IfLess
	IfAtMost
	IfEqualK
	IfUnequalK
	IfLessK
	IfAtLeastK
	IfMultipleK // of the power of two K+1
	IfEqualFloat
	IfLessFloat
	IfAtMostFloat
	IfLessFloatK
	IfAtMostFloatK
	IfMoreFloatK
	IfEqualString
	IfEqualStringK
	Equal   // deeply, for type K
	Compare // as value.Compare, for type K

	Step       // A++, and jump if A < B
	StepAtMost // A += K, and jump if A <= B
	StepLess   // A += K, and jump if A < B
	StepBy     // A += D, and jump if A < B or, with Flag, if A <= B
	// These take the next part of B into A and jump. The register after B is the index or key.
	NextWord
	NextByte
	NextValue
	NextChar
	NextEntry

	Chars
	CharAt
	Ord
	Join
	Concat // the C registers from B; the bits of K mark the ints

	MakeStruct // of type K, from the C registers from B
	MakeList
	MakeMap
	Len
	// Elements are at index C + K of list B. An Own operation makes a part its
	// holder's own and gives it, on the way to changing something within it.
	ElemWord
	ElemByte
	ElemValue
	ElemField // field K of element C
	SetElemWord
	SetElemByte
	SetElemByteK // stores Flag
	SetElemValue // with Flag, lets go of the old element
	OwnElem
	PushWord // A to list B
	PushByte
	PushValue
	Field // C is the field's offset
	SetFieldWord
	SetField // with Flag, lets go of the old value
	OwnField
	Key   // with Flag, a missing key gives the zero value
	KeyOr // gives D for a missing key
	HasKey
	SetKeyWord
	SetKey
	OwnKey
	KeyPlace // a reference that is good until the map next changes

	Global // B is the global's offset
	SetGlobalWord
	OwnGlobal
	RefGlobal
	Declared
	NeedDeclared

	MakeCell
	Cell
	CellPart // Cell, for one that may stand for an element or a field
	SetCellWord
	RefCell
	OwnCell
	ReleaseCell // lets go of what cell A holds
	CaptureRef  // the cell that reference B stands for
	MakeClosure // of function K, with the C cells from B
	CapturedCell
	Captured
	SetCapturedWord

	RefRegister
	RefField
	RefElemWord
	RefElemByte
	RefElemValue
	RefKey // the key is in the register after B
	Deref
	SetRefWord
	SetRef
	OwnRef

	// A call starts a frame at A and puts the result in B. Flag marks a result that is dropped.
	Call      // entry K
	CallValue // version K of the function in C
	Native    // site K, with the C registers from B
	Return
	ReturnWord
	ReturnK
	ReturnVoid
	ReturnNothing

	OpenRecord // of function K, from the registers from B
	Remember   // result A and the registers from B, as memo K

	crossing   // the link of the first frame in a chunk of the stack
	leaveChunk // follows it
	halt
	end // follows a function's last instruction; K is its code
	opCount

	// Break is the largest Op, so that the inner loop's table covers them all and needs no test of bounds.
	Break Op = 255
)
