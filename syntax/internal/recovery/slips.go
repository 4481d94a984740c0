package recovery

import (
	"slices"
	"strings"
	"unicode/utf8"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
	"penta/syntax/source"
)

// reach is how many tokens before the error a slip is looked for.
const reach = 40

// slips returns the edits of one token that might mend the error.
func (w *window) slips() []candidate {
	return slices.Concat(
		w.wrongCharacters(),
		w.missingAtFault(),
		w.missingBrackets("(", ")"),
		w.missingBrackets("[", "]"),
		w.wrongAtFault(),
		w.misspeltKeywords(),
		w.renamings(),
		w.bareBody(),
		w.extraTokens(),
	)
}

func (w *window) faultSpan() source.Span {
	span := w.stop.Fault.Span
	return w.file.Span(int(span.Start), int(span.End))
}

// expected returns the token that the parser asked for, or "".
func (w *window) expected() string {
	if message := w.stop.Fault.Message; message.Code == "expected-token" {
		return message.Args[0]
	}
	return ""
}

func slip(k kind, confidence diag.Confidence, message diag.Message, edits ...diag.Edit) candidate {
	return candidate{Fix: diag.Fix{Message: message, Edits: edits, Confidence: confidence}, kind: k}
}

// adding returns the candidate that puts a token after another.
func (w *window) adding(k kind, word string, after *scan.Token) candidate {
	text := word
	if isWord(word) || !strings.Contains(")],;.:(", word) {
		text = " " + word
	}
	next := w.file.Text[after.End:]
	if first, _ := utf8.DecodeRuneInString(next); isWord(word) && scan.IsNamePart(first) {
		text += " "
	}
	confidence := confidenceIn(word)
	if k == missingTerminator {
		confidence = diag.Sure
	}
	return slip(k, confidence, diag.M("fix-add", word), insertion(w.file, after.End, text))
}

func (w *window) replacing(k kind, confidence diag.Confidence, t *scan.Token, word string) candidate {
	message := diag.M("fix-replace", w.textOf(t), word)
	if word == "==" {
		message = diag.M("compare-with", word)
	}
	return slip(k, confidence, message, replacement(w.file, t.Start, t.End, word))
}

// missingAtFault tries what the parser asked for, a terminator and a separator where it stopped.
func (w *window) missingAtFault() (found []candidate) {
	before := w.token(-1)
	if before.Kind == scan.EOF {
		return nil
	}
	terminator := w.grammar.Terminator
	endsLine := w.token(0).NewLine || w.isAtEnd() || w.token(0).Is(w.grammar.Close)
	isOneWord := w.touchesPrevious(0) && w.token(0).Kind != scan.Symbol && before.Kind != scan.Symbol
	for _, word := range []string{w.expected(), terminator, w.grammar.Separator, "="} {
		switch {
		case word == "" || word == w.grammar.Open: // the layout, or bareBody, finds the closing one too
		case !endsLine && strings.HasPrefix(w.textOf(w.token(0)), "-"): // the sign of a number was meant as an operator
		case word == w.grammar.Separator && isOneWord:
		case word == terminator && endsLine:
			found = append(found, w.endingLine(before))
		case word == terminator || word == "=" && word != w.expected():
			found = append(found, w.adding(longShot, word, before))
		case word == "(":
			found = append(found, w.opening(word, w.token(0).Start))
		default:
			found = append(found, w.adding(missingToken, word, before))
		}
	}
	found = append(found, w.missingJoin()...)
	if w.token(0).Is(w.grammar.Open) && before.Kind == scan.Name {
		noParameters := insertion(w.file, before.End, "()")
		found = append(found, slip(missingToken, diag.Likely, diag.M("fix-add", "()"), noParameters))
	}
	// The parser may have taken the start of the next line for more of this statement.
	for distance := -1; distance >= -3; distance-- {
		if w.token(distance).NewLine && w.token(distance-1).Kind != scan.EOF {
			found = append(found, w.adding(missingTerminator, terminator, w.token(distance-1)))
			break
		}
	}
	// Or it may have taken two items for one, as in `f(a (b), c)`.
	if earlier := w.token(-2); earlier.Kind != scan.EOF && !w.touchesPrevious(-1) {
		found = append(found, w.adding(longShot, w.grammar.Separator, earlier))
	}
	return found
}

// endingLine returns the candidate that ends a statement with its line, just before the error.
func (w *window) endingLine(last *scan.Token) candidate {
	c := w.adding(missingTerminator, w.grammar.Terminator, last)
	// A deeper line may be the statement's rest, and an operator what is missing.
	if !w.isAtEnd() && depthAt(w.file.Text, w.token(0).Start) > depthAt(w.file.Text, last.Start)+1 {
		c.Confidence = diag.Likely
	}
	return c
}

// missingJoin tries joining a string to what stands beside it. A space at its edge shows that this was meant.
func (w *window) missingJoin() []candidate {
	before := w.token(-1)
	after := w.token(0)
	if after.NewLine || before.Kind != scan.String && after.Kind != scan.String {
		return nil
	}
	join := w.joiner()
	c := w.adding(missingToken, join, before)
	c.Message = diag.M("fix-join", join)
	endsInSpace := before.Kind == scan.String && strings.HasSuffix(before.Text, " ")
	if endsInSpace || after.Kind == scan.String && strings.HasPrefix(after.Text, " ") {
		c.kind = wrongToken
	} else {
		c.kind = longShot
	}
	return []candidate{c}
}

// wrongAtFault tries other punctuation in place of that at or just before the error.
func (w *window) wrongAtFault() (found []candidate) {
	g := w.grammar
	for distance := 0; distance >= -1; distance-- {
		t := w.token(distance)
		if t.Kind != scan.Symbol && (t.Kind != scan.Invalid || t.End-t.Start > 1) || w.closesBlock(distance) {
			continue
		}
		if w.isInNumber(distance) {
			continue
		}
		for _, word := range confusedWith(w.textOf(t), g.Separator, g.Terminator) {
			found = append(found, w.replacing(wrongToken, confidenceIn(word), t, word))
		}
		if word := w.expected(); distance == 0 && word != "" && word != g.Terminator && !t.NewLine {
			found = append(found, w.replacing(longShot, diag.Possible, t, word))
		}
	}
	return slices.Concat(found, w.swappedCharacters(), w.wrongPairs())
}

// isInNumber reports whether a token touches digits on both sides.
func (w *window) isInNumber(distance int) bool {
	isBetweenNumbers := w.token(distance-1).Kind.IsNumber() && w.token(distance+1).Kind.IsNumber()
	return isBetweenNumbers && w.touchesPrevious(distance) && w.touchesPrevious(distance+1)
}

// closesBlock reports whether a token is a block's closer by the looks of its line. A window cannot show its loss.
func (w *window) closesBlock(distance int) bool {
	if !w.token(distance).Is(w.grammar.Close) {
		return false
	}
	for before := distance; !w.token(before).NewLine && w.token(before).Kind != scan.EOF; before-- {
		if w.token(before - 1).Is(w.grammar.Open) {
			return true
		}
	}
	return w.token(distance).NewLine
}

// swappedCharacters tries the two characters of an operator in the other order, as for =<.
func (w *window) swappedCharacters() (found []candidate) {
	if t := w.token(0); t.Kind == scan.Symbol && len(t.Text) == 2 {
		swapped := t.Text[1:] + t.Text[:1]
		if _, isOperator := w.grammar.Operators[swapped]; isOperator && swapped != t.Text {
			found = append(found, w.replacing(wrongCharacter, diag.Likely, t, swapped))
		}
	}
	for distance := 0; distance >= -2; distance-- {
		first := w.token(distance)
		second := w.token(distance + 1)
		swapped := w.textOf(second) + w.textOf(first)
		_, isOperator := w.grammar.Operators[swapped]
		if isOperator && w.isPunctuation(first) && w.isPunctuation(second) && first.End == second.Start {
			message := diag.M("fix-replace", w.file.Text[first.Start:second.End], swapped)
			edit := replacement(w.file, first.Start, second.End, swapped)
			found = append(found, slip(wrongCharacter, diag.Sure, message, edit))
		}
	}
	return found
}

// confidenceIn is that in a token which is put in or put right. A bracket only completes what is there.
func confidenceIn(word string) diag.Confidence {
	if strings.Contains("()[]", word) {
		return diag.Sure
	}
	return diag.Likely
}

// confusedWith returns the tokens that people mean when they write a symbol where it does not fit.
func confusedWith(symbol, separator, terminator string) []string {
	switch symbol {
	case ")", "]", "}":
		return []string{")", "]"}
	case ",", ";", ":", ".":
		return []string{separator, terminator}
	case "=":
		return []string{"=="}
	case "==":
		return []string{"="}
	}
	return nil
}

// nearFault returns the tokens from the start of the line before the error's up to the error, the nearest first.
func (w *window) nearFault() (tokens []*scan.Token) {
	for distance := 0; distance >= -min(reach, w.at); distance-- {
		t := w.token(distance)
		tokens = append(tokens, t)
		if t.NewLine && distance < -1 {
			break
		}
	}
	return tokens
}

func (w *window) misspeltKeywords() (found []candidate) {
	keywords := strings.FieldsSeq(w.grammar.Lexicon.Keywords)
	for _, t := range w.nearFault() {
		if t.Kind != scan.Name {
			continue
		}
		if keyword := diag.Nearest(t.Text, keywords); keyword != "" {
			found = append(found, w.replacing(wrongToken, diag.Likely, t, keyword))
		}
	}
	return found
}

// bareBody puts the rest of the line in a block, where the parser asked for one.
func (w *window) bareBody() []candidate {
	open := w.grammar.Open
	close := w.grammar.Close
	if w.expected() != open || w.isAtEnd() || w.at == 0 {
		return nil
	}
	text := w.file.Text
	first := w.token(0)
	last := w.at
	for ; last+1 < len(w.tokens); last++ {
		next := &w.tokens[last+1]
		isIndented := first.NewLine && depthAt(text, next.Start) > depthAt(text, w.token(-1).Start)
		if next.NewLine && !isIndented || slices.ContainsFunc(w.grammar.ElseWords, next.Is) {
			break
		}
	}
	closing := " " + close
	if first.NewLine {
		closing = "\n" + indentation(text, w.token(-1).Start) + close
	}
	return []candidate{slip(missingToken, diag.Likely, diag.M("fix-block", open, close),
		insertion(w.file, w.token(-1).End, " "+open),
		insertion(w.file, w.tokens[last].End, closing),
	)}
}

// extraTokens tries leaving out punctuation, or a word that was written twice.
func (w *window) extraTokens() (found []candidate) {
	for i, t := range w.nearFault() {
		text := w.textOf(t)
		isRepeated := text == w.textOf(w.token(-i-1))
		isBracket := t.Is("(") || t.Is("[")
		isSuspect := isRepeated || isBracket || i <= 1 && w.isPunctuation(t)
		if !isSuspect || !w.isDispensable(-i) {
			continue
		}
		c := slip(extraToken, diag.Likely, diag.M("fix-remove", text), deletion(w.file, t.Start, t.End))
		switch {
		case isRepeated && i == 0:
			c.kind = wrongToken
		case isBracket:
			c.kind = longShot
		}
		found = append(found, c)
	}
	return found
}

func (w *window) isPunctuation(t *scan.Token) bool {
	isStrayCharacter := t.Kind == scan.Invalid && utf8.RuneCountInString(w.textOf(t)) == 1
	return t.Kind == scan.Symbol || isStrayCharacter || t.Is(w.grammar.Close) || t.Is(w.grammar.Separator)
}

// isDispensable reports whether a token may be left out. Without an operator
// a text may well parse, but it means something else. Blocks are left to the layout.
func (w *window) isDispensable(distance int) bool {
	t := w.token(distance)
	isOperator := w.operatorAt(distance) != ast.NoOp || strings.ContainsAny(w.textOf(t), "+-*/%!~^&|<>=?")
	return t.Kind != scan.EOF && !isOperator && !t.Is(w.grammar.Open) && !w.closesBlock(distance)
}
