package ast

import (
	"fmt"
	"io"
	"iter"
	"reflect"
	"strings"

	"penta/syntax/source"
)

// An OutlineNode is one line of a program's outline.
type OutlineNode struct {
	// Depth is 0 for a statement of the top level, and 1 more for each node above.
	Depth int
	// Role names the field of its parent that holds it, such as "body" or "args[1]".
	Role string
	// Label is its kind and its plain fields, with strings quoted. It is "…" where a deep tree is cut.
	Label string
	// Span is zero for a node without a place of its own.
	Span source.Span
}

// String returns the line as Dump writes it.
func (n OutlineNode) String() string {
	line := strings.Repeat("  ", n.Depth)
	if n.Role != "" {
		line += n.Role + ": "
	}
	line += n.Label
	if n.Span.File != nil {
		at := n.Span.Position()
		line += fmt.Sprintf("  @%d:%d", at.Line, at.Column)
	}
	return line
}

// Outline yields a program's nodes, each before its children.
func Outline(program *Program) iter.Seq[OutlineNode] {
	return func(yield func(OutlineNode) bool) {
		for _, stmt := range program.Stmts {
			if !outline(reflect.ValueOf(stmt), OutlineNode{}, yield) {
				return
			}
		}
	}
}

// Dump writes a program's outline. It stops at the first write that fails.
func Dump(w io.Writer, program *Program) {
	for node := range Outline(program) {
		if _, err := fmt.Fprintln(w, node); err != nil {
			return
		}
	}
}

// outline yields a subtree, whose root has the node's depth and role. It reports whether more is wanted.
func outline(v reflect.Value, node OutlineNode, yield func(OutlineNode) bool) bool {
	const deepest = 200 // deeper lines would be all indentation
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	v = reflect.Indirect(v)
	if !v.IsValid() { // a part that was left out
		return true
	}
	if node.Depth > deepest {
		node.Label = "…"
		return yield(node)
	}
	children := node.describe(v)
	if !yield(node) {
		return false
	}
	for _, field := range children {
		content := v.FieldByIndex(field.Index)
		role := strings.ToLower(field.Name)
		child := OutlineNode{Depth: node.Depth + 1, Role: role}
		if content.Kind() != reflect.Slice {
			if !outline(content, child, yield) {
				return false
			}
			continue
		}
		for i := range content.Len() {
			child.Role = fmt.Sprintf("%s[%d]", role, i)
			if !outline(content.Index(i), child, yield) {
				return false
			}
		}
	}
	return true
}

// describe sets the label and the span from a struct of the tree, and returns the fields that hold its children.
func (n *OutlineNode) describe(v reflect.Value) (children []reflect.StructField) {
	n.Label = v.Type().Name()
	for field, content := range v.Fields() {
		switch x := content.Interface().(type) {
		case Extent:
			n.Span = x.At
		case string:
			n.Label += fmt.Sprintf(" %q", x)
		case int64, float64, Basic:
			n.Label += fmt.Sprint(" ", x)
		case Op, Passing:
			n.Label += strings.TrimRight(fmt.Sprint(" ", x), " ") // the zero ones have no word
		case bool:
			if field.Name == "Value" {
				n.Label += fmt.Sprint(" ", x)
			} else if x {
				n.Label += " " + strings.ToLower(field.Name)
			}
		default:
			if content.Kind() != reflect.Struct {
				children = append(children, field)
			}
		}
	}
	return children
}
