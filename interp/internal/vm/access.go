package vm

import (
	"unsafe"

	"penta/interp/internal/value"
)

// Views of a register, given the frame and the register's offset. Each must be
// tiny, or Go will not inline it into a function as large as run.

func reg(fp unsafe.Pointer, offset int32) *value.Value { return (*value.Value)(unsafe.Add(fp, offset)) }
func word(fp unsafe.Pointer, offset int32) *uint64     { return (*uint64)(unsafe.Add(fp, offset)) }
func integer(fp unsafe.Pointer, offset int32) *int64   { return (*int64)(unsafe.Add(fp, offset)) }
func float(fp unsafe.Pointer, offset int32) *float64   { return (*float64)(unsafe.Add(fp, offset)) }
func list(fp unsafe.Pointer, offset int32) *value.List {
	return (*value.List)((*value.Value)(unsafe.Add(fp, offset)).P)
}
func table(fp unsafe.Pointer, offset int32) *value.Map {
	return (*value.Map)((*value.Value)(unsafe.Add(fp, offset)).P)
}
func cell(fp unsafe.Pointer, offset int32) *value.Cell {
	return (*value.Cell)((*value.Value)(unsafe.Add(fp, offset)).P)
}

func captured(fp unsafe.Pointer, i int32) *value.Cell {
	return (*Closure)((*value.Value)(unsafe.Add(fp, closureSlot)).P).Cells[i]
}

func jump(in *Instr, offset int32) *Instr { return (*Instr)(unsafe.Add(unsafe.Pointer(in), offset)) }
func floatK(in *Instr) float64            { return *(*float64)(unsafe.Pointer(&in.K.N)) }
