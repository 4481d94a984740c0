package habit

import (
	"iter"
	"strings"
	"unicode/utf8"
)

// This file guesses types from the text. Where every type converts to every other, the checker passes them
// all, and so cannot choose the one that was meant. A type is the name of its meaning, and "" is unknown.

var (
	// declaringWords stand before a name that is being declared.
	declaringWords = setOf("var let const val auto func def fn function praca struct variant aspect")
	returnWords    = setOf("return ret zwróć")
	// knownTypes holds the types of common constants, and the results of common functions.
	knownTypes = map[string]string{
		"true": "bool", "false": "bool", "True": "bool", "False": "bool", "prawda": "bool", "fałsz": "bool",
		"len": "int", "length": "int", "size": "int", "increment_v": "int",
		"sqrt": "float", "sqrt_v": "float", "pow": "float", "pi": "float",
		"input": "string", "stdin": "string", "upper": "string", "lower": "string", "trim": "string",
	}
)

// A guesser finds the types of expressions.
type guesser struct {
	// locals holds the types of names that the text does not declare with one.
	locals map[string]string
	// lookups counts the searches for a declaration, which are bounded.
	lookups int
}

// typeOf guesses the type of an expression.
func (g *guesser) typeOf(p phrase) string {
	ends := p.expressionEnds(p.from, logicLevel)
	var types []string
	from := p.from
	for _, end := range ends {
		operator := p.at(from - 1).text
		switch {
		case operator == "?":
			return g.typeOf(p.slice(from, end))
		case operator == "as" || operator == "na" || operator == "->":
			types = types[:len(types)-1]
		case operator == "przez":
			types = append(types, "float")
		case levels[operator] == logicLevel || levels[operator] == comparisonLevel:
			types = append(types, "bool?")
		}
		types = append(types, g.typeOfOperand(p.slice(from, end)))
		from = end + 1
	}
	return widest(types)
}

// widest returns the type that operands give together. "bool?" stands for a comparison among them.
func widest(types []string) string {
	if len(types) == 1 {
		return types[0]
	}
	has := set{}
	for _, t := range types {
		has[t] = true
	}
	for _, t := range []string{"bool?", "list", "string", "float", "", "int", "bool"} {
		if has[t] {
			return strings.TrimSuffix(t, "?")
		}
	}
	return ""
}

func (g *guesser) typeOfOperand(p phrase) string {
	first := p.at(p.from)
	switch {
	case first.text == "!" || first.text == "not" || first.text == "nie":
		return "bool"
	case prefixes[first.text]:
		return g.typeOfOperand(p.slice(p.from+1, p.to))
	case p.isParenthesised():
		return g.typeOf(p.slice(p.from+1, p.to-1))
	}
	last := p.from // the literal, the name or the last member
	for i := p.from; i < p.to; i = p.skip(i) {
		if p.at(i).kind == wordToken || i > p.from && p.at(i).text == "[" {
			last = i
		}
	}
	switch t := p.at(last); {
	case t.kind == stringToken:
		return "string"
	case t.kind == numberToken && strings.ContainsAny(t.text, ".,"):
		return "float"
	case t.kind == numberToken:
		return "int"
	case t.text == "[" && last == p.from:
		return "list"
	case t.kind == wordToken:
		return g.typeOfName(p, t)
	}
	return ""
}

// typeOfName returns the type of a variable, or the result of a function.
func (g *guesser) typeOfName(p phrase, name token) string {
	if t, ok := g.locals[name.text]; ok {
		return t
	}
	const mostLookups = 24
	g.lookups++
	if g.lookups > mostLookups {
		return ""
	}
	for offset := range occurrences(p.text, name.text, name.start) {
		word, ok := declaringWordBefore(p.text, offset, name.text)
		if !ok {
			continue
		}
		if word == "struct" {
			return name.text
		}
		if t := typeNamed(word); t != "" {
			return t
		}
		if isCapitalised(word) {
			return word
		}
		rest := phraseAt(p.language, p.text, offset+len(name.text))
		if rest.at(0).text == "=" {
			return g.typeOf(rest.slice(1, rest.to))
		}
		return typeNamed(rest.at(rest.skip(0) + 1).text) // the result follows the parameters and one token
	}
	if t := typeNamed(name.text); t != "" {
		return t
	}
	if letter, ok := strings.CutPrefix(name.text, "cast"); ok && len(letter) == len("I2F") {
		return map[byte]string{'I': "int", 'F': "float", 'S': "string", 'B': "bool"}[letter[2]]
	}
	return knownTypes[name.text]
}

// typeOfArgument guesses the type of a function's parameter from the calls of the function.
func (g *guesser) typeOfArgument(p phrase, function token, n int) string {
	for offset := range occurrences(p.text, function.text, function.start) {
		line := phraseAt(p.language, p.text, lineStart(p.text, offset))
		i := 0
		for line.at(i).kind != endToken && line.at(i).start < offset {
			i++
		}
		arguments := argumentsAt(line, i)
		if n >= len(arguments) {
			continue
		}
		if t := g.typeOf(arguments[n]); t != "" {
			return t
		}
	}
	return ""
}

// argumentsAt returns the arguments of a call whose callee is at i: f(a, b), or tkom's (a, b) -> f.
func argumentsAt(p phrase, i int) []phrase {
	if p.at(i+1).text == "(" {
		return p.slice(i+2, p.skip(i+1)-1).split(",", p.language.separator)
	}
	if p.at(i-1).text != "->" || i < 2 {
		return nil
	}
	for open := i - 2; open >= 0; open-- {
		if p.at(open).text == "(" && p.skip(open) == i-1 {
			return p.slice(open+1, i-2).split(",")
		}
	}
	return []phrase{p.slice(i-2, i-1)}
}

// typeOfResult guesses what a function's body returns.
func (g *guesser) typeOfResult(body phrase) string {
	var types []string
	for i := body.from; i < body.to; i++ {
		if body.at(i).kind == wordToken && body.at(i+1).text == "=" && g.locals[body.at(i).text] == "" {
			if t := g.typeOf(body.slice(i+2, body.to)); t != "" && typeNamed(body.at(i-1).text) == "" {
				g.locals[body.at(i).text] = t
			}
		}
		if !returnWords[body.at(i).text] {
			continue
		}
		_, isBare := body.terminatorEnd(i + 1)
		switch {
		case body.at(i-1).text == "->":
			types = append(types, g.typeOf(body.slice(i-2, i-1)))
		case !isBare && typeNamed(body.at(i+1).text) != "void":
			types = append(types, g.typeOf(body.slice(i+1, body.to)))
		}
	}
	if types == nil {
		return "void"
	}
	return widest(types)
}

// isDeclared reports whether the text near a word declares it, so that it is the writer's own.
func isDeclared(text string, word token) bool {
	if _, ok := declaringWordBefore(text, word.start, word.text); ok {
		return true
	}
	for offset := range occurrences(text, word.text, word.start) {
		if _, ok := declaringWordBefore(text, offset, word.text); ok {
			return true
		}
	}
	return false
}

// declaringWordBefore returns the type or keyword by which the name at an offset is declared.
func declaringWordBefore(text string, offset int, name string) (string, bool) {
	after := strings.TrimLeft(text[offset+len(name):], " \t")
	if next := after[:wordLength(after)]; next != "" && next != "to" && next != "i" || strings.HasPrefix(after, "[") {
		return "", false // it is a type itself, as in "const double x"
	}
	before := strings.TrimRight(text[lineStart(text, offset):offset], " \t")
	if strings.HasSuffix(before, ">") && strings.Contains(before, "list<") {
		return "list", true
	}
	word := before[len(strings.TrimRightFunc(before, isWordRune)):]
	return word, declaringWords[word] || typeNamed(word) != "" || isCapitalised(word)
}

// occurrences yields the offsets of a word near one of them: those before it, nearest first, then those after.
func occurrences(text, word string, own int) iter.Seq[int] {
	const (
		reach = 4 << 10
		most  = 64
	)
	isWhole := func(offset int) bool {
		before, _ := utf8.DecodeLastRuneInString(text[:offset])
		after, _ := utf8.DecodeRuneInString(text[offset+len(word):])
		return !isWordRune(before) && !isWordRune(after)
	}
	return func(yield func(int) bool) {
		first := max(own-reach, 0)
		count := 0
		for end := own; count < most; {
			i := strings.LastIndex(text[first:end], word)
			if i < 0 {
				break
			}
			end = first + i
			if isWhole(end) {
				count++
				if !yield(end) {
					return
				}
			}
		}
		last := min(own+len(word)+reach, len(text))
		for start := own + len(word); count < 2*most; start += len(word) {
			i := strings.Index(text[start:last], word)
			if i < 0 {
				break
			}
			start += i
			if isWhole(start) {
				count++
				if !yield(start) {
					return
				}
			}
		}
	}
}
