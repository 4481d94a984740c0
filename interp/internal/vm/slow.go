package vm

import (
	"fmt"
	"math"
	"strconv"
	"unicode/utf8"
	"unsafe"

	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// slow executes the instruction at m.pc in full, and moves m.pc on.
// If it panics with a fault, m.pc shows where.
func (m *Machine) slow(in *Instr, fp unsafe.Pointer) {
	a, b := reg(fp, in.A), reg(fp, in.B&operandMask[in.Real])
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
	case DivFloat, RemFloat:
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
		offset := word(fp, in.B+2*RegisterSize)
		rest := b.Str()[*offset:]
		_, size := utf8.DecodeRuneInString(rest)
		*a = value.Str(rest[:size])
		*word(fp, in.B+RegisterSize)++
		*offset += uint64(size)
		m.branch(true)
		return
	case NextEntry:
		position := integer(fp, in.B+2*RegisterSize)
		key, elem, next, ok := b.Map().Next(int(*position))
		*a, *reg(fp, in.B+RegisterSize), *position = elem, key, int64(next)
		m.branch(ok)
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
		made, parts := m.NewMap(typeK(in)), unsafe.Slice(b, in.C)
		for i := 0; i < len(parts); i += 2 {
			m.Put(made, parts[i], parts[i+1])
		}
		*a = value.Of(made)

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
		if g := &m.globals[globalAt(in)]; !g.declared {
			i := globalAt(in)
			g.declared = true
			m.Journal.Record(func() { m.globals[i].declared = !m.globals[i].declared })
		}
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
		closure := &Closure{Function: value.As[Function](in.K)}
		closure.Cells = closure.few[:0]
		for _, c := range unsafe.Slice(b, in.C) {
			closure.Cells = append(closure.Cells, value.As[value.Cell](c))
		}
		*a = value.Of(closure)

	case RefField:
		*a = step(b, toField, fieldAt(in.C))
	case RefElemWord, RefElemByte, RefElemValue:
		*a = step(b, elemStep(in.Real), index(in, fp, m.deref(*b)))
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
		m.enter(in, value.As[Entry](in.K))
		return
	case CallValue:
		*reg(fp, in.A+closureSlot) = *reg(fp, in.C)
		m.enter(in, &value.As[Closure](*reg(fp, in.C)).Function.Entries[in.K.N])
		return
	case Native:
		*a = m.native(in, unsafe.Slice(b, in.C))
	case Truncate, Ord:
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

// operandMask clears B where it is no register, so that no pointer outside the stack is ever formed.
var operandMask = func() (masks [opCount]int32) {
	for op, form := range forms {
		if form.operands != "" && form.operands[1] != 'g' && form.operands[1] != 'c' {
			masks[op] = -1
		}
	}
	return masks
}()

func typeK(in *Instr) *types.Type   { return value.As[types.Type](in.K) }
func styleK(in *Instr) *value.Style { return value.As[value.Style](in.K) }
func fieldAt(offset int32) int      { return int(offset/RegisterSize) - 1 }
func globalAt(in *Instr) int        { return int(in.B / RegisterSize) }

// index returns the index that an instruction on elements means, if the list has it.
func index(in *Instr, fp unsafe.Pointer, list value.Value) int {
	i := *integer(fp, in.C)
	if in.K.N != 0 {
		i = exactly('+', i, in.K.Int(), 64)
	}
	return value.CheckIndex(i, list.List().Len())
}

func (m *Machine) branch(taken bool) {
	if !taken {
		m.pc = jump(m.pc, InstrSize)
		return
	}
	m.pc = jump(m.pc, m.pc.C)
	m.Poll()
}

func (m *Machine) native(in *Instr, args []value.Value) value.Value {
	m.call.Site, m.call.Args = value.As[lib.Site](in.K), args
	return m.call.Func.Do(&m.call)
}

// concat joins strings and, where ints has a bit set, the digits of ints.
func (m *Machine) concat(parts []value.Value, ints uint64) value.Value {
	const maxDigits = 20
	if cap(m.digits) < maxDigits*len(parts) {
		m.digits = make([]byte, 0, maxDigits*len(parts))
	}
	digits := m.digits[:0]
	for i := range parts {
		if start := len(digits); ints>>i&1 != 0 {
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

func (m *Machine) returnNothing(in *Instr) {
	name := value.As[Function](in.K).Slot.Func.Name
	link := (*Instr)(reg(m.fp, linkSlot).P)
	if !link.Flag {
		m.pc, m.fp = caller(m.fp)
		panic(value.Fail(diag.M("missing-result", name)))
	}
	m.pc, m.fp = link, unsafe.Add(m.fp, -link.A)
	*reg(m.fp, link.B) = value.Value{}
}

func (m *Machine) setField(object value.Value, i int, v value.Value) {
	m.SaveStruct(object)
	m.Replace(object.Field(i), v, object.Header().Type.Fields[i].Type)
}

func (m *Machine) ownField(object value.Value, i int) value.Value {
	if object.Field(i).Header().Shared() {
		m.SaveStruct(object)
	}
	return m.Own(object.Field(i))
}

func (m *Machine) key(table, key value.Value, orZero bool, style *value.Style) value.Value {
	elem, ok := m.Get(table.Map(), key)
	if t := table.Header().Type.Elem; !ok && orZero && t.HasZero() {
		return value.Zero(t)
	} else if !ok {
		panic(m.missingKey(table, key, style))
	}
	return elem
}

// keyPlace returns the place of a key's element, which a missing key starts from zero.
func (m *Machine) keyPlace(table, key value.Value, style *value.Style) *value.Value {
	elem := table.Header().Type.Elem
	if !elem.HasZero() {
		m.key(table, key, false, style)
	}
	place, isNew := m.Slot(table.Map(), key)
	if isNew {
		*place = value.Zero(elem)
	}
	return place
}

func (m *Machine) missingKey(table, key value.Value, style *value.Style) *value.Fault {
	const limit = 60
	return value.Fail(diag.M("missing-key", m.Literal(key, table.Header().Type.Key, style, limit)))
}
