package vm

import (
	"fmt"
	"math"
	"unsafe"

	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// slow executes the instruction at m.pc in full, and moves m.pc on.
// If it panics with a fault, m.pc shows where.
func (m *Machine) slow(in *Instr, fp unsafe.Pointer) {
	a := reg(fp, in.A)
	b := reg(fp, in.B&maskOfB[in.Real])
	switch in.Real {
	case Release:
		m.Release(*a, typeK(in))
	case Replace:
		m.Replace(a, *b, typeK(in))

	case Add, AddK, Sub, SubFromK, Mul, MulK, MulAdd, MulKAddK, Div, Rem, Negate, Abs,
		Add32, AddK32, Sub32, Mul32, MulK32, Check32:
		a.N = uint64(calculate(in, fp))
	case StepLess, StepAtMost:
		exactly('+', a.Int(), in.K.Int(), 64) // only an overflow leads here
	case StepBy:
		exactly('+', a.Int(), *integer(fp, int32(in.K.N)), 64)
	case DivFloat, RemFloat: // a division gets here only by zero
		if *float(fp, in.C) == 0 {
			panic(value.Fail(diag.M("division-by-zero")))
		}
		*float(fp, in.A) = math.Mod(b.Float(), *float(fp, in.C))

	case IfEqualString:
		m.branch(m.EqualText(a.Str(), b.Str()) == in.Flag)
		return
	case IfEqualStringK:
		m.branch(m.EqualText(a.Str(), in.K.Str()) == in.Flag)
		return
	case Equal:
		*a = value.Bool(m.Equal(*b, *reg(fp, in.C), typeK(in)))
	case Compare:
		*a = value.Int(int64(m.Compare(*b, *reg(fp, in.C), typeK(in))))
	case NextChar:
		m.nextChar(in, fp)
		return
	case NextEntry:
		m.nextEntry(in, fp)
		return

	case CharAt:
		i := value.CheckIndex(*integer(fp, in.C), int(b.Chars()))
		*a = m.Substring(*b, i, i+1)
	case Join:
		*a = m.Concat([]value.Value{*b, *reg(fp, in.C)})
	case Concat:
		*a = m.concat(unsafe.Slice(b, in.C), in.K.N)
	case MakeStruct:
		*a = m.NewStruct(typeK(in), unsafe.Slice(b, in.C))
	case MakeList:
		*a = m.ListOf(typeK(in), unsafe.Slice(b, in.C))
	case MakeMap:
		*a = m.makeMap(typeK(in), unsafe.Slice(b, in.C))

	case ElemWord, ElemByte, ElemValue:
		index(in, fp, *b) // only a bad index leads here
	case ElemField:
		value.CheckIndex(*integer(fp, in.C), b.List().Len())
	case SetElemWord, SetElemByte, SetElemValue:
		i := index(in, fp, *b)
		m.SetElem(m.Own(b).List(), i, *a)
	case SetElemByteK:
		i := index(in, fp, *b)
		m.SetElem(m.Own(b).List(), i, value.Bool(in.Flag))
	case OwnElem:
		i := index(in, fp, *b)
		*a = m.OwnElem(m.Own(b).List(), i)
	case PushWord, PushByte, PushValue:
		m.Push(m.Own(b).List(), *a)
	case SetFieldWord, SetField:
		m.setField(m.Own(b), fieldAt(in.C), *a)
	case OwnField:
		*a = m.ownField(m.Own(b), fieldAt(in.C))
	case Key:
		*a = m.key(*b, *reg(fp, in.C), in.Flag, styleK(in))
	case SetKeyWord, SetKey:
		m.Put(m.Own(b).Map(), *reg(fp, in.C), *a)
	case OwnKey:
		*a = m.Own(m.keyPlace(m.Own(b), *reg(fp, in.C), styleK(in)))
	case KeyPlace:
		*a = value.Of(m.keyPlace(m.Own(b), *reg(fp, in.C), styleK(in)))

	case SetGlobalWord:
		m.saveGlobal(globalAt(in), types.Int).N = a.N
	case OwnGlobal:
		*a = m.Own(m.saveGlobal(globalAt(in), typeK(in)))
	case RefGlobal:
		*a = value.Of(m.saveGlobal(globalAt(in), typeK(in)))
	case Declared:
		m.declare(globalAt(in))
	case NeedDeclared:
		if !m.globals[globalAt(in)].declared {
			panic(value.Fail(diag.M("not-yet-declared", in.K.Str())))
		}

	case MakeCell:
		*a = value.Of(m.NewCell(*b, typeK(in)))
	case SetCellWord:
		m.SaveCell(cell(fp, in.B)).N = a.N
	case SetCapturedWord:
		m.SaveCell(captured(fp, in.B)).N = a.N
	case CellPart:
		*a = m.derefCell(cell(fp, in.B))
	case RefCell:
		*a = m.referToCell(cell(fp, in.B))
	case ReleaseCell:
		m.Release(*cell(fp, in.A).At, typeK(in))
	case OwnCell:
		*a = m.Own(m.SaveCell(cell(fp, in.B)))
	case CaptureRef:
		*a = value.Of(m.capture(*b, typeK(in)))
	case MakeClosure:
		*a = value.Of(newClosure(value.As[Function](in.K), unsafe.Slice(b, in.C)))

	case RefField:
		*a = step(b, toField, fieldAt(in.C))
	case RefElemWord, RefElemByte, RefElemValue:
		*a = step(b, uint64(elemSteps[in.Real]), index(in, fp, m.deref(*b)))
	case RefKey:
		m.keyPlace(m.ownRef(*b), *reg(fp, in.B+RegisterSize), styleK(in))
		*a = value.Value{N: toKey | throughRef, P: unsafe.Pointer(b)}
	case Deref:
		*a = m.deref(*b)
	case SetRefWord:
		m.setRef(*b, *a, types.Int)
	case SetRef:
		m.setRef(*b, *a, typeK(in))
	case OwnRef:
		*a = m.ownRef(*b)

	case Call:
		m.enter(in, value.As[Callee](in.K))
		return
	case CallValue:
		*reg(fp, in.A+closureSlot) = *reg(fp, in.C)
		m.enter(in, &value.As[Closure](*reg(fp, in.C)).Function.Versions[in.K.N])
		return
	case Native:
		*a = m.native(in, unsafe.Slice(b, in.C))
	case Truncate, Ord: // the library has the whole function
		*a = m.native(in, unsafe.Slice(b, 1))
	case ReturnNothing:
		m.returnNothing(in)
	case leaveChunk:
		m.leave()
	case OpenRecord:
		m.openRecord(in, fp)
	case Remember:
		m.remember(in, fp)
	default:
		panic(fmt.Sprintf("operation %d has no slow path", in.Real))
	}
	m.pc = jump(m.pc, InstrSize)
}

// maskOfB clears B where it is no register, so that no pointer outside the stack is ever formed.
var maskOfB = func() (masks [opCount]int32) {
	for op, p := range properties {
		if _, isRegister := p.operands[1].registers(new(Instr)); isRegister {
			masks[op] = -1
		}
	}
	return masks
}()

func typeK(in *Instr) *types.Type   { return value.As[types.Type](in.K) }
func styleK(in *Instr) *value.Style { return value.As[value.Style](in.K) }
func fieldAt(offset int32) int      { return int(offset/RegisterSize) - 1 }
func globalAt(in *Instr) int        { return int(in.B / RegisterSize) }

// branch moves m.pc on from an instruction that may jump.
func (m *Machine) branch(taken bool) {
	if !taken {
		m.pc = jump(m.pc, InstrSize)
		return
	}
	m.pc = jump(m.pc, m.pc.C)
	m.Poll()
}
