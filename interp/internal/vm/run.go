package vm

import (
	"math"
	"unicode/utf8"
	"unsafe"

	"penta/interp/internal/value"
)

// run executes instructions, starting with op at m.pc, until the run halts or pauses.
//
// Before any call, in and fp go to m, and they are read back after it. So Go
// never spills them, and keeps them in processor registers. A case that meets
// anything unusual changes nothing, and leaves the whole instruction to the slow path.
//
// It is one function because a call for each instruction would cost more than
// most instructions do. It loops with goto because a for statement would add a jump to each.
func (m *Machine) run(op Op) {
	in, fp := m.pc, m.fp
dispatch:
	switch op {
	case Move:
		*reg(fp, in.A) = *reg(fp, in.B)
	case MoveWord:
		*word(fp, in.A) = *word(fp, in.B)
	case Const:
		*reg(fp, in.A) = in.K
	case ConstWord:
		*word(fp, in.A) = in.K.N
	case Hold:
		*reg(fp, in.A) = *reg(fp, in.B)
		reg(fp, in.A).Header().Retain()
	case Release:
		header := reg(fp, in.A).Header()
		if !header.CanDecrement() {
			goto slow
		}
		header.State--

	// Ints.
	case Add:
		x := *integer(fp, in.B)
		y := *integer(fp, in.C)
		if sumWraps(x, y) {
			goto slow
		}
		*integer(fp, in.A) = x + y
	case AddK:
		x := *integer(fp, in.B)
		y := int64(in.K.N)
		if sumWraps(x, y) {
			goto slow
		}
		*integer(fp, in.A) = x + y
	case Sub:
		x := *integer(fp, in.B)
		y := *integer(fp, in.C)
		if differenceWraps(x, y) {
			goto slow
		}
		*integer(fp, in.A) = x - y
	case SubFromK:
		x := int64(in.K.N)
		y := *integer(fp, in.B)
		if differenceWraps(x, y) {
			goto slow
		}
		*integer(fp, in.A) = x - y
	case Mul:
		x := *integer(fp, in.B)
		y := *integer(fp, in.C)
		high, low := product(x, y)
		if productWraps(x, y, high, low) {
			goto slow
		}
		*word(fp, in.A) = low
	case MulK:
		x := *integer(fp, in.B)
		y := int64(in.K.N)
		high, low := product(x, y)
		if productWraps(x, y, high, low) {
			goto slow
		}
		*word(fp, in.A) = low
	case MulAdd:
		x := *integer(fp, in.B)
		y := *integer(fp, in.C)
		z := *integer(fp, int32(in.K.N))
		high, low := product(x, y)
		if productWraps(x, y, high, low) || sumWraps(int64(low), z) {
			goto slow
		}
		*integer(fp, in.A) = int64(low) + z
	case MulKAddK:
		x := *integer(fp, in.B)
		if x<<15>>15 != x { // K has at most 13 bits, so 48 are safe
			goto slow
		}
		*integer(fp, in.A) = x*int64(in.K.N) + int64(in.C)
	case Div:
		y := *integer(fp, in.C)
		if y <= 0 { // one test for the two divisors that can fail
			goto slow
		}
		*integer(fp, in.A) = *integer(fp, in.B) / y
	case DivK:
		*integer(fp, in.A) = *integer(fp, in.B) / int64(in.K.N)
	case DivPower:
		x := *integer(fp, in.B)
		shift := in.K.N & 63
		bias := x >> 63 & (1<<shift - 1) // makes a negative x round towards zero
		*integer(fp, in.A) = (x + bias) >> shift
	case Rem:
		y := *integer(fp, in.C)
		if y <= 0 { // one test for the two divisors that can fail
			goto slow
		}
		*integer(fp, in.A) = *integer(fp, in.B) % y
	case RemK:
		*integer(fp, in.A) = *integer(fp, in.B) % int64(in.K.N)
	case Negate:
		if *integer(fp, in.B) == math.MinInt64 {
			goto slow
		}
		*integer(fp, in.A) = -*integer(fp, in.B)
	case Abs:
		x := *integer(fp, in.B)
		if x == math.MinInt64 {
			goto slow
		}
		*integer(fp, in.A) = max(x, -x)
	case Min:
		*integer(fp, in.A) = min(*integer(fp, in.B), *integer(fp, in.C))
	case Max:
		*integer(fp, in.A) = max(*integer(fp, in.B), *integer(fp, in.C))
	case Add32:
		z := *integer(fp, in.B) + *integer(fp, in.C)
		if z != int64(int32(z)) {
			goto slow
		}
		*integer(fp, in.A) = z
	case AddK32:
		z := *integer(fp, in.B) + int64(in.K.N)
		if z != int64(int32(z)) {
			goto slow
		}
		*integer(fp, in.A) = z
	case Sub32:
		z := *integer(fp, in.B) - *integer(fp, in.C)
		if z != int64(int32(z)) {
			goto slow
		}
		*integer(fp, in.A) = z
	case Mul32:
		z := *integer(fp, in.B) * *integer(fp, in.C)
		if z != int64(int32(z)) {
			goto slow
		}
		*integer(fp, in.A) = z
	case MulK32:
		z := *integer(fp, in.B) * int64(in.K.N)
		if z != int64(int32(z)) {
			goto slow
		}
		*integer(fp, in.A) = z
	case Check32:
		z := *integer(fp, in.B)
		if z != int64(int32(z)) {
			goto slow
		}
		*integer(fp, in.A) = z

	// Floats.
	case AddFloat:
		*float(fp, in.A) = *float(fp, in.B) + *float(fp, in.C)
	case AddFloatK:
		*float(fp, in.A) = *float(fp, in.B) + floatK(in)
	case SubFloat:
		*float(fp, in.A) = *float(fp, in.B) - *float(fp, in.C)
	case SubFromFloatK:
		*float(fp, in.A) = floatK(in) - *float(fp, in.B)
	case MulFloat:
		*float(fp, in.A) = *float(fp, in.B) * *float(fp, in.C)
	case MulFloatK:
		*float(fp, in.A) = *float(fp, in.B) * floatK(in)
	case MulAddFloat: // the conversion makes Go round the product, as two instructions would
		*float(fp, in.A) = float64(*float(fp, in.B)**float(fp, in.C)) + *float(fp, int32(in.K.N))
	case MulSubFloat:
		*float(fp, in.A) = *float(fp, int32(in.K.N)) - float64(*float(fp, in.B)**float(fp, in.C))
	case DivFloat:
		if *word(fp, in.C)<<1 == 0 { // zero of either sign
			goto slow
		}
		*float(fp, in.A) = *float(fp, in.B) / *float(fp, in.C)
	case DivFloatK:
		*float(fp, in.A) = *float(fp, in.B) / floatK(in)
	case NegateFloat:
		*word(fp, in.A) = *word(fp, in.B) ^ 1<<63
	case AbsFloat:
		*word(fp, in.A) = *word(fp, in.B) &^ (1 << 63)
	case MinFloat:
		*float(fp, in.A) = min(*float(fp, in.B), *float(fp, in.C))
	case MaxFloat:
		*float(fp, in.A) = max(*float(fp, in.B), *float(fp, in.C))
	case Sqrt:
		*float(fp, in.A) = math.Sqrt(*float(fp, in.B))
	case ToFloat:
		*float(fp, in.A) = float64(*integer(fp, in.B))
	case Truncate:
		x := *float(fp, in.B)
		if !(-1<<63 < x && x < 1<<63) {
			goto slow
		}
		*integer(fp, in.A) = int64(x)

	// Bools.
	case Not:
		*word(fp, in.A) = *word(fp, in.B) ^ 1
	case And:
		*word(fp, in.A) = *word(fp, in.B) & *word(fp, in.C)
	case Or:
		*word(fp, in.A) = *word(fp, in.B) | *word(fp, in.C)

	// Tests.
	case Jump:
		goto branch
	case IfTrue:
		if *word(fp, in.A) != 0 {
			goto branch
		}
	case IfFalse:
		if *word(fp, in.A) == 0 {
			goto branch
		}
	case IfEqual:
		if *word(fp, in.A) == *word(fp, in.B) {
			goto branch
		}
	case IfUnequal:
		if *word(fp, in.A) != *word(fp, in.B) {
			goto branch
		}
	case IfLess:
		if *integer(fp, in.A) < *integer(fp, in.B) {
			goto branch
		}
	case IfAtMost:
		if *integer(fp, in.A) <= *integer(fp, in.B) {
			goto branch
		}
	case IfEqualK:
		if *word(fp, in.A) == in.K.N {
			goto branch
		}
	case IfUnequalK:
		if *word(fp, in.A) != in.K.N {
			goto branch
		}
	case IfLessK:
		if *integer(fp, in.A) < int64(in.K.N) {
			goto branch
		}
	case IfAtLeastK:
		if *integer(fp, in.A) >= int64(in.K.N) {
			goto branch
		}
	case IfMultipleK:
		if (*word(fp, in.A)&in.K.N == 0) == in.Flag {
			goto branch
		}
	case IfEqualFloat:
		if (*float(fp, in.A) == *float(fp, in.B)) == in.Flag {
			goto branch
		}
	case IfLessFloat:
		if (*float(fp, in.A) < *float(fp, in.B)) == in.Flag {
			goto branch
		}
	case IfAtMostFloat:
		if (*float(fp, in.A) <= *float(fp, in.B)) == in.Flag {
			goto branch
		}
	case IfLessFloatK:
		if (*float(fp, in.A) < floatK(in)) == in.Flag {
			goto branch
		}
	case IfAtMostFloatK:
		if (*float(fp, in.A) <= floatK(in)) == in.Flag {
			goto branch
		}
	case IfMoreFloatK:
		if (*float(fp, in.A) > floatK(in)) == in.Flag {
			goto branch
		}
	case IfEqualString: // only strings of equal size need their bytes compared, and not those of one character
		a := reg(fp, in.A)
		b := reg(fp, in.B)
		if a.N != value.CharWord && a.Bytes() == b.Bytes() {
			goto slow
		}
		if (*a == *b) == in.Flag {
			goto branch
		}
	case IfEqualStringK:
		a := reg(fp, in.A)
		if a.N != value.CharWord && a.Bytes() == in.K.Bytes() {
			goto slow
		}
		if (*a == in.K) == in.Flag {
			goto branch
		}

	// The ends of loops.
	case Step:
		*integer(fp, in.A)++
		if *integer(fp, in.A) < *integer(fp, in.B) {
			goto branch
		}
	case StepLess:
		x := *integer(fp, in.A)
		y := int64(in.K.N)
		if sumWraps(x, y) {
			goto slow
		}
		*integer(fp, in.A) = x + y
		if x+y < *integer(fp, in.B) {
			goto branch
		}
	case StepAtMost:
		x := *integer(fp, in.A)
		y := int64(in.K.N)
		if sumWraps(x, y) {
			goto slow
		}
		*integer(fp, in.A) = x + y
		if x+y <= *integer(fp, in.B) {
			goto branch
		}
	case StepBy:
		x := *integer(fp, in.A)
		y := *integer(fp, int32(in.K.N))
		if sumWraps(x, y) {
			goto slow
		}
		*integer(fp, in.A) = x + y
		if x+y < *integer(fp, in.B) || in.Flag && x+y == *integer(fp, in.B) {
			goto branch
		}
	case NextWord:
		l := list(fp, in.B)
		i := *word(fp, in.B+RegisterSize) + 1
		if l.Has(i) {
			*word(fp, in.A) = *l.Word(i)
			*word(fp, in.B+RegisterSize) = i
			goto branch
		}
	case NextByte:
		l := list(fp, in.B)
		i := *word(fp, in.B+RegisterSize) + 1
		if l.Has(i) {
			*word(fp, in.A) = uint64(*l.Byte(i))
			*word(fp, in.B+RegisterSize) = i
			goto branch
		}
	case NextValue:
		l := list(fp, in.B)
		i := *word(fp, in.B+RegisterSize) + 1
		if l.Has(i) {
			*reg(fp, in.A) = *l.Value(i)
			*word(fp, in.B+RegisterSize) = i
			goto branch
		}
	case NextChar:
		s := reg(fp, in.B)
		offset := word(fp, in.B+2*RegisterSize)
		if *offset < s.Bytes() {
			c := s.Byte(*offset)
			if c >= utf8.RuneSelf {
				goto slow
			}
			*reg(fp, in.A) = value.Char(c)
			*word(fp, in.B+RegisterSize)++
			*offset++
			goto branch
		}

	// Strings.
	case Chars:
		*word(fp, in.A) = reg(fp, in.B).Chars()
	case CharAt:
		s := reg(fp, in.B)
		i := *word(fp, in.C)
		if i >= s.Bytes() || s.Bytes() != s.Chars() {
			goto slow
		}
		*reg(fp, in.A) = value.Char(s.Byte(i))
	case Ord:
		if reg(fp, in.B).N != value.CharWord {
			goto slow
		}
		*word(fp, in.A) = uint64(reg(fp, in.B).Byte(0))

	// Lists and structs. An index that is negative is a large word, and so out of range too.
	case Len:
		*word(fp, in.A) = uint64(list(fp, in.B).Len())
	case ElemWord:
		l := list(fp, in.B)
		i := *word(fp, in.C) + in.K.N
		if !l.Has(i) {
			goto slow
		}
		*word(fp, in.A) = *l.Word(i)
	case ElemByte:
		l := list(fp, in.B)
		i := *word(fp, in.C) + in.K.N
		if !l.Has(i) {
			goto slow
		}
		*word(fp, in.A) = uint64(*l.Byte(i))
	case ElemValue:
		l := list(fp, in.B)
		i := *word(fp, in.C) + in.K.N
		if !l.Has(i) {
			goto slow
		}
		*reg(fp, in.A) = *l.Value(i)
	case ElemField:
		l := list(fp, in.B)
		i := *word(fp, in.C)
		if !l.Has(i) {
			goto slow
		}
		*word(fp, in.A) = *word(l.Value(i).P, int32(in.K.N))
	case SetElemWord:
		l := list(fp, in.B)
		i := *word(fp, in.C) + in.K.N
		if l.State != m.Writable || !l.Has(i) {
			goto slow
		}
		*l.Word(i) = *word(fp, in.A)
	case SetElemByte:
		l := list(fp, in.B)
		i := *word(fp, in.C) + in.K.N
		if l.State != m.Writable || !l.Has(i) {
			goto slow
		}
		*l.Byte(i) = uint8(*word(fp, in.A))
	case SetElemByteK:
		l := list(fp, in.B)
		i := *word(fp, in.C) + in.K.N
		if l.State != m.Writable || !l.Has(i) {
			goto slow
		}
		*(*bool)(unsafe.Pointer(l.Byte(i))) = in.Flag
	case SetElemValue:
		l := list(fp, in.B)
		i := *word(fp, in.C) + in.K.N
		if l.State != m.Writable || !l.Has(i) || in.Flag {
			goto slow
		}
		*l.Value(i) = *reg(fp, in.A)
	case OwnElem:
		l := list(fp, in.B)
		i := *word(fp, in.C) + in.K.N
		if l.Shared() || !l.Has(i) || l.Value(i).Header().Shared() {
			goto slow
		}
		*reg(fp, in.A) = *l.Value(i)
	case PushWord:
		l := list(fp, in.B)
		if l.State != m.Writable || l.Full() {
			goto slow
		}
		*l.Word(l.Grow()) = *word(fp, in.A)
	case PushByte:
		l := list(fp, in.B)
		if l.State != m.Writable || l.Full() {
			goto slow
		}
		*l.Byte(l.Grow()) = uint8(*word(fp, in.A))
	case PushValue:
		l := list(fp, in.B)
		if l.State != m.Writable || l.Full() {
			goto slow
		}
		*l.Value(l.Grow()) = *reg(fp, in.A)
	case Field:
		*reg(fp, in.A) = *reg(reg(fp, in.B).P, in.C)
	case SetFieldWord:
		if reg(fp, in.B).Header().State != m.Writable {
			goto slow
		}
		*word(reg(fp, in.B).P, in.C) = *word(fp, in.A)
	case OwnField:
		if reg(fp, in.B).Header().Shared() || reg(reg(fp, in.B).P, in.C).Header().Shared() {
			goto slow
		}
		*reg(fp, in.A) = *reg(reg(fp, in.B).P, in.C)

	// Maps. Find is a call.
	case Key:
		m.pc, m.fp = in, fp
		place, _ := m.Find(table(fp, in.B), *reg(fp, in.C))
		in, fp = m.pc, m.fp
		if place == nil {
			goto slow
		}
		*reg(fp, in.A) = *place
	case KeyOr:
		m.pc, m.fp = in, fp
		place, _ := m.Find(table(fp, in.B), *reg(fp, in.C))
		in, fp = m.pc, m.fp
		if place == nil {
			place = reg(fp, int32(in.K.N))
		}
		*reg(fp, in.A) = *place
	case HasKey:
		m.pc, m.fp = in, fp
		place, _ := m.Find(table(fp, in.B), *reg(fp, in.C))
		in, fp = m.pc, m.fp
		*word(fp, in.A) = value.Bool(place != nil).N
	case SetKeyWord:
		m.pc, m.fp = in, fp
		place, _ := m.Find(table(fp, in.B), *reg(fp, in.C))
		in, fp = m.pc, m.fp
		if place == nil || table(fp, in.B).State != m.Writable {
			goto slow
		}
		place.N = *word(fp, in.A)
	case KeyPlace:
		m.pc, m.fp = in, fp
		place, _ := m.Find(table(fp, in.B), *reg(fp, in.C))
		in, fp = m.pc, m.fp
		if place == nil || table(fp, in.B).State != m.Writable {
			goto slow
		}
		*reg(fp, in.A) = value.Value{P: unsafe.Pointer(place)}

	// Variables outside the frame. One that was not saved in this epoch is left to the slow path.
	case Global:
		*reg(fp, in.A) = *reg(m.base, in.B)
	case SetGlobalWord:
		if m.globals[uint32(in.B)/uint32(RegisterSize)].saved != m.Journal.Epoch {
			goto slow
		}
		*word(m.base, in.B) = *word(fp, in.A)
	case RefGlobal:
		if m.globals[uint32(in.B)/uint32(RegisterSize)].saved != m.Journal.Epoch {
			goto slow
		}
		*reg(fp, in.A) = value.Value{P: unsafe.Add(m.base, in.B)}
	case OwnGlobal:
		if reg(m.base, in.B).Header().Shared() {
			goto slow
		}
		*reg(fp, in.A) = *reg(m.base, in.B)
	case Cell:
		*reg(fp, in.A) = *cell(fp, in.B).At
	case SetCellWord:
		if cell(fp, in.B).Epoch != m.Journal.Epoch {
			goto slow
		}
		cell(fp, in.B).At.N = *word(fp, in.A)
	case OwnCell:
		if cell(fp, in.B).At.Header().Shared() {
			goto slow
		}
		*reg(fp, in.A) = *cell(fp, in.B).At
	case CapturedCell:
		reg(fp, in.A).P = unsafe.Pointer(captured(fp, in.B))
	case Captured:
		*reg(fp, in.A) = *captured(fp, in.B).At
	case SetCapturedWord:
		c := captured(fp, in.B)
		if c.Epoch != m.Journal.Epoch {
			goto slow
		}
		c.At.N = *word(fp, in.A)

	// References.
	case RefRegister:
		*reg(fp, in.A) = value.Value{P: unsafe.Add(fp, in.B)}
	case RefElemWord, RefElemValue:
		ref := reg(fp, in.B)
		i := *word(fp, in.C)
		if ref.N != direct || !list(ref.P, 0).Has(i) {
			goto slow
		}
		*reg(fp, in.A) = value.Value{N: uint64(elemSteps[op]) | i<<indexShift, P: ref.P}
	case Deref:
		ref := *reg(fp, in.B)
		kind := ref.N & kindMask
		i := ref.N >> indexShift
		switch {
		case ref.N == direct:
			*reg(fp, in.A) = *reg(ref.P, 0)
		case kind == toWordElem && list(ref.P, 0).Has(i):
			*word(fp, in.A) = *list(ref.P, 0).Word(i)
		case kind == toValueElem && list(ref.P, 0).Has(i):
			*reg(fp, in.A) = *list(ref.P, 0).Value(i)
		case kind == toField:
			*reg(fp, in.A) = *reg(ref.P, 0).Field(int(i))
		default:
			goto slow
		}
	case SetRefWord:
		ref := *reg(fp, in.B)
		kind := ref.N & kindMask
		i := ref.N >> indexShift
		switch {
		case ref.N == direct:
			*word(ref.P, 0) = *word(fp, in.A)
		case kind == toWordElem && list(ref.P, 0).State == m.Writable && list(ref.P, 0).Has(i):
			*list(ref.P, 0).Word(i) = *word(fp, in.A)
		case kind == toField && reg(ref.P, 0).Header().State == m.Writable:
			reg(ref.P, 0).Field(int(i)).N = *word(fp, in.A)
		default:
			goto slow
		}
	case OwnRef:
		ref := *reg(fp, in.B)
		place := reg(ref.P, 0)
		l := list(ref.P, 0)
		i := ref.N >> indexShift
		if ref.N&kindMask == toValueElem && !l.Shared() && l.Has(i) {
			place = l.Value(i)
		} else if ref.N != direct {
			goto slow
		}
		if place.Header().Shared() {
			goto slow
		}
		*reg(fp, in.A) = *place

	// Calls. A return goes on after the call that its link points to.
	case Call:
		callee := (*Callee)(in.K.P)
		frame := unsafe.Add(fp, in.A)
		room := *word(fp, linkSlot)
		if uint64(uintptr(frame))+callee.size > m.limit || room == 0 || m.Alarm.Load() {
			goto slow
		}
		*reg(frame, linkSlot) = value.Value{N: room - 1, P: unsafe.Pointer(in)}
		in = callee.start
		fp = frame
		op = in.Op
		goto dispatch
	case CallValue:
		closure := reg(fp, in.C).P
		frame := unsafe.Add(fp, in.A)
		room := *word(fp, linkSlot)
		callee := &(*Closure)(closure).Function.Versions[in.K.N&1] // the mask saves a test of bounds
		if uint64(uintptr(frame))+callee.size > m.limit || room == 0 || m.Alarm.Load() {
			goto slow
		}
		reg(frame, closureSlot).P = closure
		*reg(frame, linkSlot) = value.Value{N: room - 1, P: unsafe.Pointer(in)}
		in = callee.start
		fp = frame
		op = in.Op
		goto dispatch
	case Return:
		result := *reg(fp, in.A)
		in = (*Instr)(reg(fp, linkSlot).P)
		fp = unsafe.Add(fp, -in.A)
		*reg(fp, in.B) = result
	case ReturnWord:
		result := *word(fp, in.A)
		in = (*Instr)(reg(fp, linkSlot).P)
		fp = unsafe.Add(fp, -in.A)
		*word(fp, in.B) = result
	case ReturnK:
		result := in.K.N
		in = (*Instr)(reg(fp, linkSlot).P)
		fp = unsafe.Add(fp, -in.A)
		*word(fp, in.B) = result
	case ReturnVoid:
		in = (*Instr)(reg(fp, linkSlot).P)
		fp = unsafe.Add(fp, -in.A)
	case Remember:
		// The outer call ends later, and would overwrite the memo.
		if !(*Instr)(reg(fp, linkSlot).P).Recursive {
			goto slow
		}

	case Break, halt:
		m.pc, m.fp = in, fp
		return
	default:
		goto slow
	}
	goto next

branch: // every loop passes here, so this is where a run is interrupted
	in = jump(in, in.C)
	if !m.Alarm.Load() {
		op = in.Op
		goto dispatch
	}
	m.pc, m.fp = in, fp
	m.HandleAlarm()
	in, fp = m.pc, m.fp
	op = in.Op
	goto dispatch

slow:
	m.pc, m.fp = in, fp
	m.slow(in, fp)
	in, fp = m.pc, m.fp
	op = in.Op
	goto dispatch

next: // comes last, since Go lets a loop's last way round fall into its head without a jump
	in = jump(in, InstrSize)
	op = in.Op
	goto dispatch
}
