package ast

// An Op is an operator, however it is spelt.
type Op uint8

// The operators. Add, Sub and Not also serve as prefixes.
const (
	NoOp Op = iota
	Add
	Sub
	Mul
	Div
	Rem
	Join // Polang's złącz
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	And
	Or
	Not
)

// ops holds the properties by which operators are classed. Their order means nothing.
var ops = [...]struct {
	spelling string
	compares bool
}{
	NoOp: {spelling: ""},
	Add:  {spelling: "+"},
	Sub:  {spelling: "-"},
	Mul:  {spelling: "*"},
	Div:  {spelling: "/"},
	Rem:  {spelling: "%"},
	Join: {spelling: "++"},
	Eq:   {spelling: "==", compares: true},
	Ne:   {spelling: "!=", compares: true},
	Lt:   {spelling: "<", compares: true},
	Le:   {spelling: "<=", compares: true},
	Gt:   {spelling: ">", compares: true},
	Ge:   {spelling: ">=", compares: true},
	And:  {spelling: "&&"},
	Or:   {spelling: "||"},
	Not:  {spelling: "!"},
}

// Compares reports whether the operator is one of == != < <= > >=.
func (op Op) Compares() bool { return int(op) < len(ops) && ops[op].compares }

// String returns the operator as penta spells it.
func (op Op) String() string { return ops[op].spelling }
