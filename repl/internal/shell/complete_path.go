package shell

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"penta/interp"
	"penta/syntax"
	"penta/syntax/ast"
	"penta/syntax/source"
	"penta/syntax/source/files"
)

// A pathCompletion is a path that could be meant, before it is spelt for the place where it is wanted.
type pathCompletion struct {
	// text has the folder as it was typed, and ends in a separator if it names one.
	text     string
	isFolder bool
}

// pathsFrom lists the files whose paths start as typed, whatever their accents. A leading ~ is the home folder.
func pathsFrom(typed string) (all []pathCompletion) {
	if typed == "~" {
		return []pathCompletion{{"~" + string(filepath.Separator), true}}
	}
	folder, name := filepath.Split(typed)
	place := files.Find(cmp.Or(ExpandHome(folder), "."))
	entries, _ := os.ReadDir(place) // no folder, no candidates
	name = unaccented(name)
	for _, entry := range entries {
		hidden := name == "" && strings.HasPrefix(entry.Name(), ".")
		if hidden || !canBeTyped(entry.Name()) || !strings.HasPrefix(unaccented(entry.Name()), name) {
			continue
		}
		completion := pathCompletion{text: folder + norm.NFC.String(entry.Name())}
		info, err := os.Stat(place + "/" + entry.Name()) // the entry would not tell of a link to a folder
		if err == nil && info.IsDir() {
			completion.text += "/" // which every system takes, and no string needs to escape
			completion.isFolder = true
		}
		all = append(all, completion)
	}
	return all
}

func canBeTyped(name string) bool {
	return utf8.ValidString(name) && !strings.ContainsFunc(name, unicode.IsControl)
}

// quoted returns a spelling of the path between quotes. A folder's stays open, for the name that will follow.
func (p pathCompletion) quoted(quote, spelling string) string {
	if p.isFolder {
		return quote + spelling
	}
	return quote + spelling + quote
}

// argumentPaths completes a command's path in the manner in which it was begun: quoted, escaped or bare.
func argumentPaths(typed string) (candidates []Candidate) {
	quote := ""
	escaped := false
	switch {
	case strings.HasPrefix(typed, `"`) || strings.HasPrefix(typed, "'"):
		quote = typed[:1]
		typed = typed[1:]
	case strings.Contains(typed, `\`) && runtime.GOOS != "windows":
		escaped = true
		typed = unescapeArgument.Replace(strings.TrimSuffix(typed, `\`))
	}
	for _, path := range pathsFrom(typed) {
		text := path.text
		if ExpandHome(text) != text && !strings.HasPrefix(typed, "~") { // a file that is itself named ~
			text = "./" + text
		}
		spelling := text
		if escaped {
			spelling = escapeArgument.Replace(text)
		}
		if quote != "" || !isBareArgument(spelling, text) {
			spelling = path.quoted(cmp.Or(quote, `"`), text)
		}
		candidates = append(candidates, Candidate{Text: spelling})
	}
	return candidates
}

// isBareArgument reports whether a command would read a spelling without quotes as the given path.
func isBareArgument(spelling, path string) bool {
	hasBlankEnd := spelling != strings.TrimSpace(spelling)
	startsLikeFlagOrQuote := strings.IndexAny(spelling, `-"'`) == 0
	return !hasBlankEnd && !startsLikeFlagOrQuote && pathOf(spelling) == ExpandHome(path)
}

var escapeLiteral = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "${", `\${`)

// literalPaths completes a string literal that is still open.
func literalPaths(literal string, language syntax.Language) (candidates []Candidate) {
	quote := literal[:1]
	typed, ok := valueOfLiteral(literal+quote, language)
	if !ok {
		return nil
	}
	if typed == "~" {
		typed += "/"
	}
	for _, path := range pathsFrom(ExpandHome(typed)) { // to a program, ~ is a name like any other
		// Languages differ in their escapes, so the parser judges each spelling.
		for _, spelling := range []string{path.text, escapeLiteral.Replace(path.text)} {
			if value, _ := valueOfLiteral(quote+spelling+quote, language); value == path.text {
				candidates = append(candidates, Candidate{Text: path.quoted(quote, spelling)})
				break
			}
		}
	}
	return candidates
}

// valueOfLiteral returns the content of a text that is one string literal.
func valueOfLiteral(text string, language syntax.Language) (value string, ok bool) {
	program := syntax.Parse(&source.File{Text: text}, language, syntax.Entry).Program
	if program == nil || len(program.Stmts) != 1 {
		return "", false
	}
	if stmt, ok := program.Stmts[0].(*ast.ExprStmt); ok {
		if literal, ok := stmt.X.(*ast.StringLit); ok {
			return literal.Value, true
		}
	}
	return "", false
}

// wantsPath reports whether the string that starts at an offset of the code stands where a path is taken.
func wantsPath(code string, start int, language syntax.Language) bool {
	var before, after []string
	for t := range syntax.Tokens(code, language) {
		switch {
		case t.Kind == syntax.Comment:
		case t.Start < start:
			before = append(before, code[t.Start:t.End])
		case t.Start > start:
			after = append(after, code[t.Start:t.End])
		}
	}
	last := len(before) - 1
	switch {
	case last >= 0 && before[last] == language.Notation().Import:
		return true
	case last >= 1 && before[last] == "(" && isPathFunction(before[last-1], language):
		return true
	}
	// The string may be the receiver, as in "notes".readFile().
	return len(after) >= 2 && after[0] == "." && isPathFunction(after[1], language)
}

// isPathFunction reports whether a language has a built-in of that name whose first parameter is a path.
func isPathFunction(name string, language syntax.Language) bool {
	return slices.ContainsFunc(interp.Builtins(language), func(b interp.Builtin) bool {
		return b.Name == name && strings.Contains(b.Signature, "(string path")
	})
}
