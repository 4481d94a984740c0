package interp

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A node is a value in the model: a tree that is copied whole wherever penta copies lazily.
type node struct {
	typ   string  // a key of partsOf
	n     int     // of an int
	parts []*node // the elements or the fields
	keys  []int   // of a map
}

// partsOf gives the type of the elements, or of the fields, of each type that the programs use.
var partsOf = map[string][]string{
	"int":                 nil,
	"list<int>":           {"int"},
	"list<list<int>>":     {"list<int>"},
	"map<int, list<int>>": {"list<int>"},
	"Point":               {"int", "int"},
	"list<Point>":         {"Point"},
	"Box":                 {"list<int>", "map<int, list<int>>", "Point"},
	"list<Box>":           {"Box"},
}

// modelTypes orders the types. The names of a type's functions in the prelude end with its index here.
var modelTypes = []string{
	"int", "list<int>", "list<list<int>>", "map<int, list<int>>", "Point", "list<Point>", "Box", "list<Box>",
}

func (v *node) isList() bool { return strings.HasPrefix(v.typ, "list") }
func (v *node) isMap() bool  { return strings.HasPrefix(v.typ, "map") }

func (v *node) clone() *node {
	return &node{typ: v.typ, n: v.n, parts: cloneAll(v.parts), keys: slices.Clone(v.keys)}
}

func cloneAll(nodes []*node) []*node {
	var clones []*node
	for _, v := range nodes {
		clones = append(clones, v.clone())
	}
	return clones
}

// add appends an element. A list ignores the key.
func (v *node) add(key int, part *node) {
	v.keys = append(v.keys, key)
	v.parts = append(v.parts, part)
}

// String returns the value as penta prints it, which is also how a program writes it.
func (v *node) String() string {
	var parts []string
	for i, part := range v.parts {
		text := part.String()
		if v.isMap() {
			text = fmt.Sprint(v.keys[i], ": ", text)
		}
		parts = append(parts, text)
	}
	inner := strings.Join(parts, ", ")
	switch {
	case v.typ == "int":
		return strconv.Itoa(v.n)
	case v.isList():
		return "[" + inner + "]"
	case v.isMap():
		return "{" + inner + "}"
	default:
		return v.typ + "(" + inner + ")"
	}
}

// A world is variables in the model, and the source of random statements about them.
type world struct {
	*rand.Rand
	vars []*node
}

func newWorld(seed uint64) *world {
	w := &world{Rand: rand.New(rand.NewPCG(seed, 0))}
	for _, typ := range slices.Concat(modelTypes, modelTypes) {
		w.vars = append(w.vars, w.fresh(typ))
	}
	if seed%4 == 0 { // long enough for single changes to be journaled
		list := w.vars[1]
		lists := w.vars[2]
		table := w.vars[3]
		for i := range 600 {
			list.parts = append(list.parts, &node{typ: "int", n: i})
			lists.parts = append(lists.parts, w.fresh("list<int>"))
			table.add(100+i, w.fresh("list<int>"))
		}
	}
	return w
}

// fresh returns a random value of a type.
func (w *world) fresh(typ string) *node {
	v := &node{typ: typ, n: w.IntN(100)}
	if v.isList() || v.isMap() {
		for i := range w.IntN(4) {
			v.add(i, w.fresh(partsOf[typ][0]))
		}
		return v
	}
	for _, field := range partsOf[typ] {
		v.parts = append(v.parts, w.fresh(field))
	}
	return v
}

// prelude has the types, and for each type functions that pass it around.
func prelude() string {
	text := "struct Point { int a, int b }\nstruct Box { list<int> a, map<int, list<int>> b, Point c }\n"
	for i, t := range modelTypes {
		text += strings.NewReplacer("T", t, "#", strconv.Itoa(i)).Replace(`
			T same#(T x) { return x }
			T keep#(T x, ref T other, T next) { other = next; return x }
			void swap#(ref T x, ref T y) { T t = x; x = y; y = t }
			T spoil#(T x, T y) { T old = x; x = y; return old }
			T viaClosure#(T x, T y) {
				T own = x; T get() { return own }; own = y; own = x; return [0].map(func(i) => get())[0]
			}
			struct Held# { T x }
			variant Holder# { Held# }
			T open#(Holder# h) { match (h) { Held# held -> return held.x } }`)
	}
	return text
}

func (w *world) declarations() (text string) {
	for i, v := range w.vars {
		text += fmt.Sprintf("%s v%d = %v\n", v.typ, i, v)
	}
	return text
}

// printing returns a statement that prints all variables, and what it must print.
func (w *world) printing() (statement, output string) {
	var names, values []string
	for i, v := range w.vars {
		names = append(names, fmt.Sprint("v", i))
		values = append(values, v.String())
	}
	statement = "print(" + strings.Join(names, ", ") + ")"
	output = strings.Join(values, " ") + "\n"
	return statement, output
}

// place picks a variable or a part of one. The type may be empty, for any.
func (w *world) place(typ string) (string, *node) {
	for {
		i := w.IntN(len(w.vars))
		text := fmt.Sprint("v", i)
		v := w.vars[i]
		// Go down until the type fits or, if any will do, until a coin says stop.
		for len(v.parts) > 0 && v.typ != typ && (typ != "" || w.IntN(2) == 0) {
			i = w.IntN(len(v.parts))
			switch {
			case v.isList():
				text += fmt.Sprintf("[%d]", i)
			case v.isMap():
				text += fmt.Sprintf("[%d]", v.keys[i])
			default:
				text += "." + string(rune('a'+i))
			}
			v = v.parts[i]
		}
		if typ == "" || v.typ == typ {
			return text, v
		}
	}
}

// passingForms are expressions that give the value of X. Y is another place of its type, and # the type's index.
var passingForms = []string{
	"X", "X", "X", "same#(X)", "spoil#(X, Y)", "viaClosure#(X, Y)", "[Y, X][1]", "open#(Held#(X))",
	"(true ? X : Y)", "bind(same#, X)()", "[X].map(func(e) => e)[0]",
}

// value returns an expression of a type, and a copy of what it gives.
func (w *world) value(typ string) (string, *node) {
	index := slices.Index(modelTypes, typ)
	if w.IntN(5) == 0 {
		v := w.fresh(typ)
		return fmt.Sprintf("same%d(%v)", index, v), v
	}
	text, v := w.place(typ)
	other, _ := w.place(typ)
	form := passingForms[w.IntN(len(passingForms))]
	return strings.NewReplacer("X", text, "Y", other, "#", strconv.Itoa(index)).Replace(form), v.clone()
}

// statement returns a random statement, and does to the model what it does.
func (w *world) statement() string {
	target, v := w.place("")
	number := slices.Index(modelTypes, v.typ)
	text, given := w.value(v.typ)
	choice := w.IntN(10)
	switch {
	case choice == 0:
		other, u := w.place(v.typ)
		*v, *u = *u, *v
		return fmt.Sprintf("swap%d(%s, %s)", number, target, other)
	case choice == 1: // the argument is a copy, although the callee changes the original
		*v = *given
		return fmt.Sprintf("{ var before = %s; assert(keep%d(%[1]s, %[1]s, %[3]s) == before) }", target, number, text)
	case choice == 2:
		*v = *given
		return fmt.Sprintf("{ var kept = %s; var set = func() { %s = kept }; set() }", text, target)
	case choice < 5: // a plain assignment, below
	case v.typ == "int":
		v.n = (v.n + given.n) % 100
		return fmt.Sprintf("%s += %s; %[1]s %%= 100", target, text)
	case v.isList() || v.isMap():
		return w.collectionChange(target, v)
	}
	*v = *given
	return target + " = " + text
}

// collectionChange is like statement, for the list or map v at target.
func (w *world) collectionChange(target string, v *node) string {
	text, part := w.value(partsOf[v.typ][0])
	i := w.IntN(len(v.parts) + 1)
	choice := w.IntN(4)
	switch {
	case v.isMap() && choice == 0 && i < len(v.parts):
		key := v.keys[i]
		v.keys = slices.Delete(v.keys, i, i+1)
		v.parts = slices.Delete(v.parts, i, i+1)
		return fmt.Sprintf("%s.remove(%d)", target, key)
	case v.isMap():
		if at := slices.Index(v.keys, i); at >= 0 {
			v.parts[at] = part
		} else {
			v.add(i, part)
		}
		return fmt.Sprintf("%s[%d] = %s", target, i, text)
	case choice == 0 && i < len(v.parts):
		i = []int{0, i, len(v.parts) - 1}[w.IntN(3)] // favour the two ends
		v.parts = slices.Delete(v.parts, i, i+1)
		return fmt.Sprintf("%s.remove(%d)", target, i)
	case choice == 1:
		v.parts = slices.Insert(v.parts, i, part)
		return fmt.Sprintf("%s.insert(%d, %s)", target, i, text)
	case choice == 2 && len(v.parts) < 4: // the loop takes the list once
		v.parts = append(v.parts, cloneAll(v.parts)...)
		return fmt.Sprintf("for (e in %s) %[1]s += [e]", target)
	}
	v.parts = append(v.parts, part)
	return fmt.Sprintf("%s.push(%s)", target, text)
}

func TestValuesBehaveAsDeepCopies(t *testing.T) {
	for seed := range seeds() {
		w := newWorld(seed)
		declarations := w.declarations()
		statements := ""
		for range 80 {
			statements += w.statement() + "\n"
		}
		printing, want := w.printing()
		for where, program := range map[string]string{
			"globals":           declarations + statements + printing,
			"locals":            "void run() {\n" + declarations + statements + printing + "}\nrun()",
			"globals elsewhere": declarations + "void run() {\n" + statements + "}\nrun()\n" + printing,
			"captured":          "{\n" + declarations + "void run() {\n" + statements + "}\nrun()\n" + printing + "}",
		} {
			got := newProbe(t).run(prelude() + "\n" + program)
			if got != want {
				t.Fatalf("seed %d, as %s:\n%s\nprinted\n%swant\n%s", seed, where, program, got, want)
			}
		}
	}
}
