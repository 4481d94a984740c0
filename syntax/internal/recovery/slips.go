package recovery

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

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
	for _, word := range []string{w.expected(), terminator, w.grammar.Separator, "="} {
		switch {
		case word == "" || word == w.grammar.Open: // the layout, or bareBody, finds the closing one too
		case !endsLine && strings.HasPrefix(w.textOf(w.token(0)), "-"): // the sign of a number was meant as an operator
		case word == w.grammar.Separator && w.touchesPrevious(0) && w.token(0).Kind != scan.Symbol && before.Kind != scan.Symbol:
			// What is written as one word is not two items.
		case word == terminator && endsLine:
			found = append(found, w.adding(missingTerminator, word, before))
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
		found = append(found, slip(missingToken, diag.Likely, diag.M("fix-add", "()"), insertion(w.file, before.End, "()")))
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

// missingJoin tries joining a string to what stands beside it. A space at its edge shows that this was meant.
func (w *window) missingJoin() []candidate {
	before, after := w.token(-1), w.token(0)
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

func (w *window) opening(bracket string, offset int) candidate {
	return slip(missingToken, diag.Sure, diag.M("fix-add", bracket), insertion(w.file, offset, bracket))
}

// missingBrackets tries a bracket that has no partner at every place before the error, the nearest first.
func (w *window) missingBrackets(open, close string) (found []candidate) {
	unopened, unclosed := w.unpaired(open, close)
	closeBy := w.endOfLineLeftOpen(open, close)
	for distance := 0; distance >= -min(reach, w.at); distance-- {
		t := w.token(distance)
		if unclosed && distance < 0 && t.End <= closeBy {
			found = append(found, w.adding(missingToken, close, t))
		}
		if unopened && t.Kind != scan.EOF {
			found = append(found, w.opening(open, t.Start))
		}
		if unopened && t.Kind == scan.Name {
			found = append(found, w.openingsAfterOrIn(open, t)...)
		}
	}
	return found
}

// endOfLineLeftOpen returns the end of a line that leaves a bracket open although the next line
// is not indented as its continuation. Without such a line before the error, it is that of the window.
func (w *window) endOfLineLeftOpen(open, close string) int {
	text := w.file.Text
	depth := 0
	for i := max(w.at-reach, 0); i < w.at; i++ {
		t := &w.tokens[i]
		if t.NewLine {
			depth = 0
		}
		switch {
		case t.Is(open):
			depth++
		case t.Is(close):
			depth = max(depth-1, 0)
		}
		next := w.token(i + 1 - w.at)
		isContinued := depthAt(text, next.Start) > depthAt(text, t.Start) || next.Is(close) || t.Is(open)
		if depth > 0 && next.NewLine && !isContinued {
			return t.End
		}
	}
	return len(text)
}

// openingsAfterOrIn tries the bracket of a call or an index, whose loss may have joined two names.
func (w *window) openingsAfterOrIn(open string, name *scan.Token) (found []candidate) {
	const longest = 40
	if next := w.file.Text[name.End:]; strings.HasPrefix(next, "\n") {
		found = append(found, w.opening(open, name.End))
	}
	if len(name.Text) > longest || w.isKnownName(name.Text) {
		return found
	}
	var doubtful []candidate
	for offset := range name.Text {
		c := w.opening(open, name.Start+offset)
		switch {
		case offset == 0:
		case w.isKnownName(name.Text[:offset]) || len(name.Text)-offset > 1 && w.isKnownName(name.Text[offset:]):
			found = append(found, c)
		case offset > 1:
			c.kind = longShot
			doubtful = append(doubtful, c)
		}
	}
	return append(found, doubtful...)
}

// isKnownName reports whether a word is a name elsewhere near the error, or is called anywhere.
func (w *window) isKnownName(word string) bool {
	isUse := func(t scan.Token) bool { return t.IsName(word) && !w.file.SameLine(t.Start, w.stop.Reached) }
	return slices.ContainsFunc(w.tokens, isUse) || len(word) > 2 && w.called()[word]
}

// called returns the names that stand before a parenthesis in the text.
func (r *recoverer) called() map[string]bool {
	if r.calledNames != nil {
		return r.calledNames
	}
	r.calledNames = map[string]bool{}
	for before := range strings.SplitSeq(r.file.Text, "(") {
		start := len(strings.TrimRightFunc(before, scan.IsNamePart))
		r.calledNames[before[start:]] = true
	}
	return r.calledNames
}

// unpaired reports whether the zone has a closing bracket too many, and whether one is open at the error.
func (w *window) unpaired(open, close string) (unopened, unclosed bool) {
	depth := 0
	for i, t := range w.tokens[:min(w.at+reach, len(w.tokens))] {
		if i == w.at {
			unclosed = depth > 0
		}
		switch {
		case t.Is(open):
			depth++
		case t.Is(close) && depth == 0:
			unopened = true
		case t.Is(close):
			depth--
		}
	}
	return unopened, unclosed || w.expected() == close || w.isAtEnd() && depth > 0
}

// wrongAtFault tries other punctuation in place of that at or just before the error.
func (w *window) wrongAtFault() (found []candidate) {
	g := w.grammar
	for distance := 0; distance >= -1; distance-- {
		t := w.token(distance)
		if t.Kind != scan.Symbol && (t.Kind != scan.Invalid || t.End-t.Start > 1) || w.closesBlock(distance) {
			continue
		}
		isInNumber := w.token(distance-1).Kind.IsNumber() && w.touchesPrevious(distance) && w.token(distance+1).Kind.IsNumber() && w.touchesPrevious(distance+1)
		if isInNumber {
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
		first, second := w.token(distance), w.token(distance+1)
		swapped := w.textOf(second) + w.textOf(first)
		_, isOperator := w.grammar.Operators[swapped]
		if isOperator && first.Kind == scan.Symbol && second.Kind == scan.Symbol && first.End == second.Start {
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

// wrongPairs tries other brackets in place of a pair that opens at or just before the error.
func (w *window) wrongPairs() (found []candidate) {
	pairs := [][2]string{{"(", ")"}, {"[", "]"}, {w.grammar.Open, w.grammar.Close}}
	for distance := 0; distance >= -2; distance-- {
		open := w.token(distance)
		written := slices.IndexFunc(pairs, func(pair [2]string) bool { return w.textOf(open) == pair[0] })
		if written < 0 {
			continue
		}
		close := w.partner(w.at+distance, pairs[written])
		for i, pair := range pairs {
			if i == written || close == nil {
				continue
			}
			message := diag.M("fix-replace", pairs[written][0]+"…"+pairs[written][1], pair[0]+"…"+pair[1])
			found = append(found, slip(longShot, diag.Possible, message,
				replacement(w.file, open.Start, open.End, pair[0]),
				replacement(w.file, close.Start, close.End, pair[1]),
			))
		}
	}
	return found
}

// partner returns the token that closes the bracket with the given index, or nil.
func (w *window) partner(open int, pair [2]string) *scan.Token {
	depth := 0
	for i := open; i < len(w.tokens); i++ {
		switch w.textOf(&w.tokens[i]) {
		case pair[0]:
			depth++
		case pair[1]:
			depth--
		}
		if depth == 0 {
			return &w.tokens[i]
		}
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
	open, close := w.grammar.Open, w.grammar.Close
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
		isAtFault := i <= 1 && (t.Kind == scan.Symbol || t.Is(w.grammar.Close) || t.Is(w.grammar.Separator) || t.Kind == scan.Invalid && utf8.RuneCountInString(text) == 1)
		// Without an operator a text may well parse, but it means something else.
		_, isOperator := w.grammar.Operators[t.Text]
		isOperator = isOperator && t.Kind.IsFixed() || strings.ContainsAny(text, "+-*/%!~^&|<>=?")
		if t.Kind == scan.EOF || t.Is(w.grammar.Open) || w.closesBlock(-i) || isOperator || !isRepeated && !isBracket && !isAtFault {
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

// wrongCharacters undoes what a word processor or a web page has done to the line.
func (w *window) wrongCharacters() []candidate {
	text := w.file.Text
	from := max(lineStart(text, w.stop.Reached), w.zone)
	var edits []diag.Edit
	var message diag.Message
	for offset, r := range text[from:lineEnd(text, w.stop.Reached)] {
		plain, isWrong := plainForm(r)
		if !isWrong || !w.isInFaultyToken(from+offset) {
			continue
		}
		span := w.file.Span(from+offset, from+offset+utf8.RuneLen(r))
		edits = append(edits, diag.Edit{Span: span, Text: plain})
		message = diag.M("retype-as", plain)
		if plain == "" {
			message = diag.M("delete-character")
		}
	}
	if edits == nil {
		return nil
	}
	return []candidate{slip(wrongCharacter, diag.Sure, message, edits...)}
}

func (w *window) isInFaultyToken(offset int) bool {
	return slices.ContainsFunc(w.tokens, func(t scan.Token) bool {
		return t.Kind == scan.Invalid && t.Start <= offset && offset < t.End
	})
}

func plainForm(r rune) (plain string, isWrong bool) {
	switch {
	case strings.ContainsRune("“”„‟‘’‚«»″", r):
		return `"`, true
	case r == '−', r != '-' && unicode.Is(unicode.Pd, r):
		return "-", true
	case r == '×':
		return "*", true
	case r == '÷':
		return "/", true
	}
	return "", !unicode.IsGraphic(r) && !unicode.IsSpace(r)
}
