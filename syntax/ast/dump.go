package ast

import (
	"fmt"
	"io"
	"reflect"
	"strings"
)

// Dump writes a program as an outline: a line for each node, with its place and its plain fields.
// It stops at the first write that fails.
func Dump(w io.Writer, program *Program) {
	for _, stmt := range program.Stmts {
		if dump(w, "", reflect.ValueOf(stmt), 0) != nil {
			return
		}
	}
}

func dump(w io.Writer, role string, v reflect.Value, depth int) error {
	const deepest = 200 // deeper lines would be all indentation
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if v = reflect.Indirect(v); !v.IsValid() {
		return nil
	}
	line := strings.Repeat("  ", depth) + role
	if depth > deepest {
		_, err := fmt.Fprintln(w, line+"…")
		return err
	}
	line += v.Type().Name()
	var children []reflect.StructField
	place := ""
	for field, content := range v.Fields() {
		switch x := content.Interface().(type) {
		case Extent:
			place = fmt.Sprintf("  @%d:%d", x.At.Position().Line, x.At.Position().Column)
		case string:
			line += fmt.Sprintf(" %q", x)
		case int64, float64, Basic:
			line += fmt.Sprint(" ", x)
		case Op, Passing:
			line += strings.TrimRight(fmt.Sprint(" ", x), " ")
		case bool:
			if field.Name == "Value" {
				line += fmt.Sprint(" ", x)
			} else if x {
				line += " " + strings.ToLower(field.Name)
			}
		default:
			if content.Kind() != reflect.Struct {
				children = append(children, field)
			}
		}
	}
	if _, err := fmt.Fprintln(w, line+place); err != nil {
		return err
	}
	for _, field := range children {
		content, role := v.FieldByIndex(field.Index), strings.ToLower(field.Name)
		if content.Kind() != reflect.Slice {
			if err := dump(w, role+": ", content, depth+1); err != nil {
				return err
			}
			continue
		}
		for i := range content.Len() {
			if err := dump(w, fmt.Sprintf("%s[%d]: ", role, i), content.Index(i), depth+1); err != nil {
				return err
			}
		}
	}
	return nil
}

// String returns the type as penta spells it.
func (b Basic) String() string { return [...]string{"void", "int", "float", "bool", "string"}[b] }

// String returns the mark in a word.
func (p Passing) String() string { return [...]string{"", "mutable", "read-only"}[p] }
