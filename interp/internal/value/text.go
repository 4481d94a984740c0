package value

import (
	"strconv"
	"unicode/utf8"

	"penta/interp/internal/types"
)

// A Style is how one language writes values as text.
type Style struct {
	Float       func(float64) string
	True, False string
	// Tags, if set, names each field of a struct and wraps its scalars, as in P(x: integer(1)).
	Tags     map[types.Kind]string
	Spelling *types.Spelling
	// FuncAsType shows a function as its type.
	FuncAsType bool
}

// Text returns a value as print shows it.
func (h *Heap) Text(v Value, t *types.Type, style *Style) string {
	if t == types.String {
		return v.Str()
	}
	w := writer{out: Builder{limits: &h.Limits}, style: style}
	return w.text(v, t, false)
}

// Literal returns a value with its strings quoted. If limit is not 0, a text
// of more bytes is cut and ends in an ellipsis.
func (h *Heap) Literal(v Value, t *types.Type, style *Style, limit int) string {
	w := writer{out: Builder{limits: &h.Limits}, style: style, limit: limit}
	return w.text(v, t, true)
}

// A writer makes the text of one value.
type writer struct {
	style *Style
	limit int // in bytes, or 0
	out   Builder
	// open holds the values that are begun, innermost last. Data may nest too deep for recursion.
	open []compound
}

// A compound is a value whose parts are being written.
type compound struct {
	v       Value
	t       *types.Type
	written int // parts so far; a map's keys and elements each count
	// In a map: where the next entry is, and the element whose key was just written.
	position int
	elem     Value

	closing string
}

func (w *writer) text(v Value, t *types.Type, quoted bool) string {
	w.value(v, t, quoted)
	for len(w.open) > 0 && !w.full() {
		w.out.limits.Poll()
		w.nextPart(&w.open[len(w.open)-1])
	}
	text := w.out.String()
	if !w.full() {
		return text
	}
	end := w.limit // moved back to the start of a character
	for !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "…"
}

func (w *writer) full() bool { return w.limit > 0 && len(w.out.text) > w.limit }

func (w *writer) write(s string) {
	if w.limit > 0 {
		s = s[:min(len(s), w.limit+1)] // enough to be full
	}
	w.out.Add(s)
}

// value writes a scalar, or begins a compound.
func (w *writer) value(v Value, t *types.Type, quoted bool) {
	switch t.Kind {
	case types.IntKind:
		var digits [20]byte
		w.out.Write(strconv.AppendInt(digits[:0], v.Int(), 10))
	case types.FloatKind:
		w.write(w.style.Float(v.Float()))
	case types.BoolKind:
		if v.Bool() {
			w.write(w.style.True)
		} else {
			w.write(w.style.False)
		}
	case types.StringKind:
		if quoted {
			w.quote(v.Str())
		} else {
			w.write(v.Str())
		}
	case types.ListKind:
		w.begin(v, t, "[", "]")
	case types.MapKind:
		w.begin(v, t, "{", "}")
	case types.StructKind, types.VariantKind:
		held := v.Header().Type
		if t != held && w.style.Tags != nil { // a variant shows round its struct
			w.begin(v, held, t.Name+"("+held.Name+"(", "))")
		} else {
			w.begin(v, held, held.Name+"(", ")")
		}
	case types.FuncKind:
		if w.style.FuncAsType {
			w.write(w.style.Spelling.Of(t))
		} else {
			w.write("<func>")
		}
	case types.AnyKind:
		box := As[Box](v)
		w.value(box.Value, box.Type, quoted)
	case types.VoidKind:
		w.write("null")
	default:
		w.write("<" + t.String() + ">")
	}
}

func (w *writer) begin(v Value, t *types.Type, opening, closing string) {
	w.write(opening)
	w.open = append(w.open, compound{v: v, t: t, closing: closing})
}

// nextPart writes one more part of c, or closes it. Writing a part may move c, so that comes last.
func (w *writer) nextPart(c *compound) {
	i := c.written
	c.written++
	switch c.t.Kind {
	case types.ListKind:
		if i < c.v.List().Len() {
			w.separate(i)
			w.value(c.v.List().At(i), c.t.Elem, true)
			return
		}
	case types.MapKind:
		if i%2 == 1 {
			w.write(": ")
			w.value(c.elem, c.t.Elem, true)
			return
		}
		if key, elem, next, ok := c.v.Map().Next(c.position); ok {
			c.elem = elem
			c.position = next
			w.separate(i)
			w.value(key, c.t.Key, true)
			return
		}
	default:
		if i < len(c.t.Fields) {
			w.separate(i)
			w.field(*c.v.Field(i), c.t.Fields[i])
			return
		}
	}
	w.write(c.closing)
	w.open = w.open[:len(w.open)-1]
}

func (w *writer) separate(i int) {
	if i > 0 {
		w.write(", ")
	}
}

func (w *writer) field(v Value, field types.Field) {
	if w.style.Tags != nil {
		w.write(field.Name + ": ")
	}
	tag, tagged := w.style.Tags[field.Type.Kind]
	if !tagged {
		w.value(v, field.Type, true)
		return
	}
	w.write(tag + "(")
	w.value(v, field.Type, false)
	w.write(")")
}

var escapes = [256]string{'\n': `\n`, '\t': `\t`, '\r': `\r`, '\\': `\\`, '"': `\"`}

func (w *writer) quote(s string) {
	w.write(`"`)
	for chunk := range w.out.limits.Chunks(s) {
		plain := 0 // where the text that needs no escapes starts
		for i := range len(chunk) {
			if escape := escapes[chunk[i]]; escape != "" {
				w.write(chunk[plain:i])
				w.write(escape)
				plain = i + 1
			}
		}
		w.write(chunk[plain:])
		if w.full() {
			break
		}
	}
	w.write(`"`)
}
