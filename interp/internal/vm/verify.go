package vm

import "fmt"

// verify checks that no instruction reaches outside its frame, its code, the
// globals or the captured variables. The machine relies on that, and tests none of them.
func (c *Code) verify(globals int) error {
	for i := range c.Instrs {
		if !c.isInBounds(i, globals) {
			name := properties[c.Instrs[i].Op].name
			return fmt.Errorf("instruction %d (%s) of %q is out of bounds", i, name, c.Func.Name)
		}
	}
	last := len(c.Instrs) - 1
	if last < 0 || properties[c.Instrs[last].Op].effect != returns {
		return fmt.Errorf("the code of %q does not end in a return", c.Func.Name)
	}
	return nil
}

func (c *Code) isInBounds(i, globals int) bool {
	in := &c.Instrs[i]
	p := &properties[in.Op]
	if p.name == "" { // one that only the machine makes
		return false
	}
	for n, operand := range in.operands() {
		ok := true
		switch role := p.operands[n]; role {
		case target:
			to := i + int(operand/InstrSize)
			ok = operand%InstrSize == 0 && 0 <= to && to < len(c.Instrs)
		case globalOffset:
			ok = 0 <= operand && int(operand/RegisterSize) < globals
		case captureNumber:
			ok = 0 <= operand && int(operand) < len(c.Func.Captures)
		case rowLength:
			ok = 0 <= operand
		default:
			if count, isRegister := role.registers(in); isRegister {
				ok = operand%RegisterSize == 0 && 0 <= operand && int(operand/RegisterSize+count) <= c.Registers
			}
		}
		if !ok {
			return false
		}
	}
	return true
}
