package check

import (
	"reflect"

	"penta/syntax"
)

// A Setting is a rule in which a language differs from the usual choice.
type Setting struct {
	Name     string
	language syntax.Language
	index    []int // of the field in Rules
}

// SettingsOf returns the fields of a language's rules that are not zero. Those of a parameter's rule count singly.
func SettingsOf(language syntax.Language) []Setting {
	var settings []Setting
	rules := reflect.ValueOf(RulesOf(language)).Elem()
	add := func(name string, index ...int) {
		if !rules.FieldByIndex(index).IsZero() {
			settings = append(settings, Setting{Name: name, language: language, index: index})
		}
	}
	for field := range rules.Type().Fields() {
		if field.Type == reflect.TypeFor[paramRule]() {
			for part := range field.Type.Fields() {
				add(field.Name+"."+part.Name, field.Index[0], part.Index[0])
			}
		} else if field.IsExported() {
			add(field.Name, field.Index[0])
		}
	}
	return settings
}

// SwitchOff makes the language do without the setting, in all sessions, until restore is called.
func (s Setting) SwitchOff() (restore func()) {
	rules := *RulesOf(s.language)
	reflect.ValueOf(&rules).Elem().FieldByIndex(s.index).SetZero()

	// These two cannot be nil, and a crash would prove nothing.
	if rules.Style == nil {
		next := (int(s.language) + 1) % len(allRules)
		rules.Style = allRules[next]().Style
	}
	if rules.Builtins == nil {
		rules.Builtins = func() []*builtin { return nil }
	}
	rules.withBuiltinSymbols()

	original := allRules[s.language]
	allRules[s.language] = func() *Rules { return &rules }
	return func() { allRules[s.language] = original }
}
