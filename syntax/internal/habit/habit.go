// Package habit proposes repairs for code that is written in the manner of another language.
package habit

import (
	"penta/syntax/diag"
	"penta/syntax/source"
)

// words holds each language's own spelling of foreign words.
var words = map[string]map[string]string{
	"penta":   {"elif": "else if", "double": "float", "let": "var", "True": "true", "False": "false"},
	"tkom":    {"float": "flt", "double": "flt", "return": "ret", "True": "true", "False": "false"},
	"stud":    {"elif": "else if", "double": "float", "True": "true", "False": "false"},
	"tpj":     {"double": "float", "and": "&&", "or": "||", "True": "true", "False": "false"},
	"aspecto": {"double": "float", "and": "&&", "or": "||", "True": "true", "False": "false"},
	"polang":  {"liczba": "numer", "inaczej": "ostatecznie", ">": "większe_niż", "<": "mniejsze_niż"},
}

// Propose returns untried fixes for a fault in a text of the named language, best first.
func Propose(file *source.File, language string, fault source.Span) []diag.Fix {
	word, ok := words[language][fault.Text()]
	if !ok {
		return nil
	}
	edit := diag.Edit{Span: fault, Text: word}
	return []diag.Fix{{Message: diag.M("write-instead", word), Edits: []diag.Edit{edit}, Confidence: diag.Likely}}
}
