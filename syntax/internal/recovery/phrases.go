package recovery

import (
	"cmp"
	"slices"
	"strings"

	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/internal/scan"
)

// phrases returns the edits for mistakes of several tokens, which come from everyday writing and from mathematics.
func (w *window) phrases() []candidate {
	return slices.Concat(
		w.splitOperator(),
		w.splitNumber(),
		w.impliedProduct(),
		w.impliedOperand(),
		w.partlyBracketedCondition(),
		w.quotesInString(),
		w.impossibleName(),
		w.untypedParameters(),
		w.terminatedHead(),
		w.unbracedBranch(),
	)
}

// phrase returns a candidate that is specific enough to keep its confidence beside rivals.
func phrase(message diag.Message, edits ...diag.Edit) candidate {
	return slip(knownPattern, diag.Likely, message, edits...)
}

func (w *window) touchesPrevious(distance int) bool {
	return w.token(distance).Kind != scan.EOF && w.token(distance-1).End == w.token(distance).Start
}

func (w *window) operatorAt(distance int) ast.Op {
	if t := w.token(distance); t.Kind.IsFixed() {
		return w.grammar.Operators[t.Text].Op
	}
	return ast.NoOp
}

// spellingOf returns the shortest way to write an operator, or "".
func (w *window) spellingOf(op ast.Op) (spelling string) {
	for word, operator := range w.grammar.Operators {
		isShorter := cmp.Or(cmp.Compare(len(word), len(spelling)), strings.Compare(word, spelling)) < 0
		if operator.Op == op && (spelling == "" || isShorter) {
			spelling = word
		}
	}
	return spelling
}

// lineFirst returns the distance of the first token on the error's line.
func (w *window) lineFirst() (distance int) {
	for !w.token(distance).NewLine && w.token(distance-1).Kind != scan.EOF {
		distance--
	}
	return distance
}

// splitOperator mends `a > = b`.
func (w *window) splitOperator() (found []candidate) {
	for distance := 0; distance >= -1; distance-- {
		first := w.token(distance)
		second := w.token(distance + 1)
		joined := w.textOf(first) + w.textOf(second)
		_, isOperator := w.grammar.Operators[joined]
		if isOperator && second.Kind != scan.EOF && first.End < second.Start && !isWord(joined) {
			edit := replacement(w.file, first.Start, second.End, joined)
			found = append(found, slip(wrongCharacter, diag.Sure, diag.M("fix-no-space", joined), edit))
		}
	}
	return found
}

// splitNumber mends `10 000`. Between brackets, a separator is as likely to be missing.
func (w *window) splitNumber() []candidate {
	const groupLength = 3
	isGroup := func(distance int) bool {
		t := w.token(distance)
		before := w.token(distance - 1)
		isThreeDigits := t.Kind.IsNumber() && t.End-t.Start == groupLength
		return isThreeDigits && before.Kind.IsNumber() && w.file.Text[before.End:t.Start] == " "
	}
	if !isGroup(0) || w.expected() == ")" || w.expected() == "]" {
		return nil
	}
	last := 0
	for isGroup(last + 1) {
		last++
	}
	start := w.token(-1).Start
	end := w.token(last).End
	joined := strings.ReplaceAll(w.file.Text[start:end], " ", "")
	return []candidate{phrase(diag.M("fix-no-space", joined), replacement(w.file, start, end, joined))}
}

// impliedProduct mends `2x` and `(a)b`.
func (w *window) impliedProduct() []candidate {
	before := w.token(-1)
	isFactor := before.Kind.IsNumber() || before.Is(")")
	if !isFactor || !w.touchesPrevious(0) || w.token(0).Kind != scan.Name && !w.token(0).Is("(") {
		return nil
	}
	times := w.spellingOf(ast.Mul)
	edit := insertion(w.file, before.End, " "+times+" ")
	return []candidate{slip(missingToken, diag.Likely, diag.M("fix-product", times), edit)}
}

// impliedOperand mends `x > 1 && < 4`.
func (w *window) impliedOperand() []candidate {
	if logic := w.operatorAt(-1); !w.operatorAt(0).Compares() || logic != ast.And && logic != ast.Or {
		return nil
	}
	for distance := -2; distance > w.lineFirst(); distance-- {
		if subject := w.token(distance - 1); w.operatorAt(distance).Compares() && subject.Kind == scan.Name {
			edit := insertion(w.file, w.token(0).Start, subject.Text+" ")
			return []candidate{phrase(diag.M("fix-repeat-operand", subject.Text), edit)}
		}
	}
	return nil
}

// partlyBracketedCondition mends `if (a) && (b) {`.
func (w *window) partlyBracketedCondition() (found []candidate) {
	if !w.token(-1).Is(")") || w.operatorAt(0) == ast.NoOp {
		return nil
	}
	open := w.lineFirst()
	for open < 0 && !w.token(open).Is("(") {
		open++
	}
	if w.token(open-1).Kind != scan.Keyword {
		return nil
	}
	// The condition ends before the block, or else at one of the line's parentheses.
	for last := 1; w.token(last).Kind != scan.EOF && !w.token(last).NewLine; last++ {
		next := w.token(last + 1)
		if next.Is(w.grammar.Open) || next.NewLine || w.token(last).Is(")") && next.Kind != scan.Symbol {
			return append(found, phrase(diag.M("fix-whole-condition"),
				insertion(w.file, w.token(open).Start, "("),
				insertion(w.file, w.token(last).End, ")"),
			))
		}
	}
	return found
}

// quotesInString mends `"a "b" c"`, where b is a value to join in, or else a quotation.
func (w *window) quotesInString() (found []candidate) {
	if w.token(-1).Kind != scan.String || !w.touchesPrevious(0) {
		return nil
	}
	next := 0
	for w.token(next).Kind != scan.String {
		if w.token(next).Kind == scan.EOF || w.token(next).NewLine {
			return nil
		}
		next++
	}
	if next == 0 || !w.touchesPrevious(next) {
		return nil
	}
	closing := w.token(-1).End
	opening := w.token(next).Start
	join := " " + w.joiner() + " "
	found = append(found, phrase(diag.M("fix-join", w.joiner()),
		insertion(w.file, closing, join),
		insertion(w.file, opening, join),
	))
	if w.grammar.Lexicon.Strings.Escapes != "" {
		found = append(found, phrase(diag.M("fix-escape"),
			insertion(w.file, closing-1, `\`),
			insertion(w.file, opening, `\`),
		))
	}
	return found
}

// joiner returns the operator that joins strings.
func (w *window) joiner() string {
	if join := w.spellingOf(ast.Join); join != "" {
		return join
	}
	return w.spellingOf(ast.Add)
}

// impossibleName mends the declaration of `my count`, `my-count` or `2nd`, and the uses that follow it closely.
func (w *window) impossibleName() []candidate {
	isType := func(distance int) bool {
		t := w.token(distance)
		_, isBasic := w.grammar.BasicTypes[t.Text]
		return t.Kind == scan.Keyword && (isBasic || t.Is("var") || t.Is("const"))
	}
	var first, last *scan.Token
	var name string
	switch t := w.token(0); {
	case isType(-1) && t.Kind == scan.Int && w.token(1).Kind == scan.Name && w.touchesPrevious(1):
		first = t
		last = w.token(1)
		name = last.Text + w.textOf(first)
	case isType(-2) && t.Kind == scan.Name && !t.NewLine:
		first = w.token(-1)
		last = t
		name = first.Text + "_" + last.Text
	case isType(-2) && w.textOf(t) == "-" && w.touchesPrevious(0) && w.touchesPrevious(1):
		first = w.token(-1)
		last = w.token(1)
		name = first.Text + "_" + last.Text
	default:
		return nil
	}
	written := w.file.Text[first.Start:last.End]
	var edits []diag.Edit
	for _, t := range w.tokens {
		rest, isUse := strings.CutPrefix(w.file.Text[t.Start:], written)
		if isUse && t.Start >= first.Start && (rest == "" || !isWord(rest[:1])) {
			edits = append(edits, diag.Edit{Span: w.file.Span(t.Start, t.Start+len(written)), Text: name})
		}
	}
	// With a single use, `int a b` more likely lacks a comma.
	kind := knownPattern
	if len(edits) == 1 && last == w.token(0) {
		kind = longShot
	}
	return []candidate{slip(kind, diag.Likely, diag.M("fix-name", written, name), edits...)}
}

// untypedParameters tries each basic type for all the parameters that have none.
func (w *window) untypedParameters() (found []candidate) {
	endsParameter := func(t *scan.Token) bool { return t.Is(w.grammar.Separator) || t.Is(")") }
	if code := w.stop.Fault.Message.Code; code != "expected-name" && code != "expected-type" {
		return nil
	}
	var bare []*scan.Token
	for distance := w.lineFirst(); w.token(distance).Kind != scan.EOF && !w.token(distance).Is(")"); distance++ {
		before := w.token(distance - 1)
		t := w.token(distance)
		startsParameter := before.Is("(") || before.Is(w.grammar.Separator)
		if t.Kind == scan.Name && startsParameter && endsParameter(w.token(distance+1)) {
			bare = append(bare, t)
		}
	}
	for _, basic := range []ast.Basic{ast.Int, ast.String, ast.Float, ast.Bool} {
		word := w.typeWord(basic)
		var edits []diag.Edit
		for _, name := range bare {
			edits = append(edits, insertion(w.file, name.Start, word+" "))
		}
		if edits != nil {
			found = append(found, phrase(diag.M("fix-parameter-type", word+" "+bare[0].Text), edits...))
		}
	}
	return found
}

// typeWord returns the keyword for a basic type.
func (w *window) typeWord(basic ast.Basic) string {
	for word := range strings.FieldsSeq(w.grammar.Lexicon.Keywords) {
		if kind, isType := w.grammar.BasicTypes[word]; isType && kind == basic {
			return word
		}
	}
	return ""
}

// terminatedHead mends a terminator between a head and its block, as in `if (a); { … } else`.
func (w *window) terminatedHead() (found []candidate) {
	for distance := 0; distance >= -w.at; distance-- {
		t := w.token(distance)
		if t.Is(w.grammar.Terminator) && w.token(distance+1).Is(w.grammar.Open) {
			return []candidate{phrase(diag.M("fix-remove-before-block", t.Text), deletion(w.file, t.Start, t.End))}
		}
	}
	return nil
}

// unbracedBranch mends an else after a branch whose several statements are only indented.
func (w *window) unbracedBranch() []candidate {
	g := w.grammar
	text := w.file.Text
	word := w.token(0)
	if !word.NewLine || !slices.ContainsFunc(g.ElseWords, word.Is) {
		return nil
	}
	depth := depthAt(text, word.Start)
	isIndented := func(distance int) bool {
		return w.token(distance).Kind != scan.EOF && depthAt(text, w.token(distance).Start) > depth
	}
	head := -1
	for isIndented(head) {
		head--
	}
	if head == -1 || w.token(head).Kind == scan.EOF {
		return nil
	}
	edits := []diag.Edit{insertion(w.file, w.token(head).End, " "+g.Open), insertion(w.file, word.Start, g.Close+" ")}

	// The branch after it is surely written in the same way.
	last := 0
	for !w.token(last+1).NewLine && w.token(last+1).Kind != scan.EOF {
		last++
	}
	end := last
	for isIndented(end + 1) {
		end++
	}
	if end > last && !w.token(last).Is(g.Open) && !slices.ContainsFunc(g.ElseWords, w.token(end+1).Is) {
		edits = append(edits,
			insertion(w.file, w.token(last).End, " "+g.Open),
			insertion(w.file, lineEnd(text, w.token(end).End), "\n"+indentation(text, word.Start)+g.Close),
		)
	}
	return []candidate{phrase(diag.M("fix-branch-block", g.Open, g.Close), edits...)}
}
