package interp

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// The model: a tree that is copied whole wherever penta copies lazily.

type node struct {
	kind  string // a key of partsOf
	n     int
	parts []*node
	keys  []int // of a map
}

// partsOf gives the type of the elements, or of the fields, of each type that the programs use.
var partsOf = map[string][]string{
	"int": nil, "list<int>": {"int"}, "list<list<int>>": {"list<int>"}, "map<int, list<int>>": {"list<int>"},
	"Point": {"int", "int"}, "list<Point>": {"Point"},
	"Box": {"list<int>", "map<int, list<int>>", "Point"}, "list<Box>": {"Box"},
}

var modelTypes = []string{"int", "list<int>", "list<list<int>>", "map<int, list<int>>", "Point", "list<Point>", "Box", "list<Box>"}

func (v *node) isList() bool { return strings.HasPrefix(v.kind, "list") }
func (v *node) isMap() bool  { return strings.HasPrefix(v.kind, "map") }

func (v *node) clone() *node {
	copied := &node{kind: v.kind, n: v.n, keys: slices.Clone(v.keys)}
	for _, part := range v.parts {
		copied.parts = append(copied.parts, part.clone())
	}
	return copied
}

func (v *node) String() string {
	var parts []string
	for i, part := range v.parts {
		if parts = append(parts, part.String()); v.isMap() {
			parts[i] = fmt.Sprint(v.keys[i], ": ", parts[i])
		}
	}
	switch inner := strings.Join(parts, ", "); {
	case v.kind == "int":
		return strconv.Itoa(v.n)
	case v.isList():
		return "[" + inner + "]"
	case v.isMap():
		return "{" + inner + "}"
	default:
		return v.kind + "(" + inner + ")"
	}
}

// A world is variables in the model, and the source of random statements about them.
type world struct {
	*rand.Rand
	vars []*node
}

func newWorld(seed uint64) *world {
	w := &world{Rand: rand.New(rand.NewPCG(seed, 0))}
	for _, kind := range slices.Concat(modelTypes, modelTypes) {
		w.vars = append(w.vars, w.fresh(kind))
	}
	if seed%4 == 0 { // long enough for single changes to be journaled
		for i := range 600 {
			w.vars[1].parts = append(w.vars[1].parts, &node{kind: "int", n: i})
			w.vars[2].parts = append(w.vars[2].parts, w.fresh("list<int>"))
			w.vars[3].parts, w.vars[3].keys = append(w.vars[3].parts, w.fresh("list<int>")), append(w.vars[3].keys, 100+i)
		}
	}
	return w
}

func (w *world) fresh(kind string) *node {
	v := &node{kind: kind, n: w.IntN(100)}
	if v.isList() || v.isMap() {
		for i := range w.IntN(4) {
			v.parts, v.keys = append(v.parts, w.fresh(partsOf[kind][0])), append(v.keys, i)
		}
		return v
	}
	for _, field := range partsOf[kind] {
		v.parts = append(v.parts, w.fresh(field))
	}
	return v
}

func (w *world) snapshot() (vars []*node) {
	for _, v := range w.vars {
		vars = append(vars, v.clone())
	}
	return vars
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
			T viaClosure#(T x, T y) { T own = x; T get() { return own }; own = y; own = x; return [0].map(func(i) => get())[0] }
			struct Held# { T x }
			variant Holder# { Held# }
			T open#(Holder# h) { match (h) { Held# held -> return held.x } }`)
	}
	return text
}

func (w *world) declarations() (text string) {
	for i, v := range w.vars {
		text += fmt.Sprintf("%s v%d = %v\n", v.kind, i, v)
	}
	return text
}

// printing returns a statement that prints all variables, and what it must print.
func (w *world) printing() (statement, output string) {
	var names, values []string
	for i, v := range w.vars {
		names, values = append(names, fmt.Sprint("v", i)), append(values, v.String())
	}
	return "print(" + strings.Join(names, ", ") + ")", strings.Join(values, " ") + "\n"
}

// place picks a variable or a part of one. The kind may be empty, for any.
func (w *world) place(kind string) (string, *node) {
	for {
		i := w.IntN(len(w.vars))
		text, v := fmt.Sprint("v", i), w.vars[i]
		for len(v.parts) > 0 && v.kind != kind && (kind != "" || w.IntN(2) == 0) {
			switch i = w.IntN(len(v.parts)); {
			case v.isList():
				text += fmt.Sprintf("[%d]", i)
			case v.isMap():
				text += fmt.Sprintf("[%d]", v.keys[i])
			default:
				text += "." + string(rune('a'+i))
			}
			v = v.parts[i]
		}
		if kind == "" || v.kind == kind {
			return text, v
		}
	}
}

// value returns an expression of a type, and a copy of what it gives.
func (w *world) value(kind string) (string, *node) {
	if w.IntN(5) == 0 {
		v := w.fresh(kind)
		return fmt.Sprintf("same%d(%v)", slices.Index(modelTypes, kind), v), v
	}
	text, v := w.place(kind)
	other, _ := w.place(kind)
	forms := []string{"X", "X", "X", "same#(X)", "spoil#(X, Y)", "viaClosure#(X, Y)", "[Y, X][1]", "open#(Held#(X))", "(true ? X : Y)", "bind(same#, X)()", "[X].map(func(e) => e)[0]"}
	return strings.NewReplacer("X", text, "Y", other, "#", strconv.Itoa(slices.Index(modelTypes, kind))).Replace(forms[w.IntN(len(forms))]), v.clone()
}

// statement returns a random statement, and does to the model what it does.
func (w *world) statement() string {
	target, v := w.place("")
	number := slices.Index(modelTypes, v.kind)
	text, given := w.value(v.kind)
	switch choice := w.IntN(10); {
	case choice == 0:
		other, u := w.place(v.kind)
		*v, *u = *u, *v
		return fmt.Sprintf("swap%d(%s, %s)", number, target, other)
	case choice == 1: // the argument is a copy, although the callee changes the original
		*v = *given
		return fmt.Sprintf("{ var before = %s; assert(keep%d(%[1]s, %[1]s, %[3]s) == before) }", target, number, text)
	case choice == 2:
		*v = *given
		return fmt.Sprintf("{ var kept = %s; var set = func() { %s = kept }; set() }", text, target)
	case choice < 5:
	case v.kind == "int":
		v.n = (v.n + given.n) % 100
		return fmt.Sprintf("%s += %s; %[1]s %%= 100", target, text)
	case v.isList() || v.isMap():
		return w.collectionChange(target, v)
	}
	*v = *given
	return target + " = " + text
}

func (w *world) collectionChange(target string, v *node) string {
	text, part := w.value(partsOf[v.kind][0])
	i := w.IntN(len(v.parts) + 1)
	switch choice := w.IntN(4); {
	case v.isMap() && choice == 0 && i < len(v.parts):
		key := v.keys[i]
		v.parts, v.keys = slices.Delete(v.parts, i, i+1), slices.Delete(v.keys, i, i+1)
		return fmt.Sprintf("%s.remove(%d)", target, key)
	case v.isMap():
		if at := slices.Index(v.keys, i); at >= 0 {
			v.parts[at] = part
		} else {
			v.parts, v.keys = append(v.parts, part), append(v.keys, i)
		}
		return fmt.Sprintf("%s[%d] = %s", target, i, text)
	case choice == 0 && i < len(v.parts):
		i = []int{0, i, len(v.parts) - 1}[w.IntN(3)]
		v.parts = slices.Delete(v.parts, i, i+1)
		return fmt.Sprintf("%s.remove(%d)", target, i)
	case choice == 1:
		v.parts = slices.Insert(v.parts, i, part)
		return fmt.Sprintf("%s.insert(%d, %s)", target, i, text)
	case choice == 2 && len(v.parts) < 4: // the loop takes the list once
		v.parts = append(v.parts, v.clone().parts...)
		return fmt.Sprintf("for (e in %s) %[1]s += [e]", target)
	}
	v.parts = append(v.parts, part)
	return fmt.Sprintf("%s.push(%s)", target, text)
}

func seeds() uint64 {
	if testing.Short() {
		return 20
	}
	return 200
}

func TestValuesBehaveAsDeepCopies(t *testing.T) {
	for seed := range seeds() {
		w := newWorld(seed)
		declarations, statements := w.declarations(), ""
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
			if got := newProbe(t).run(prelude() + "\n" + program); got != want {
				t.Fatalf("seed %d, as %s:\n%s\nprinted\n%swant\n%s", seed, where, program, got, want)
			}
		}
	}
}
