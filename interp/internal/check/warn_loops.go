package check

import (
	"cmp"
	"slices"
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// This file warns of loops that never end or never begin.

// A loopNote is what a watch has seen of a loop with a condition.
type loopNote struct {
	loop      *ir.Loop
	condition ast.Expr
	body      ast.Stmt
	// firstStore is where the stores of its body begin.
	firstStore int
	// calls and exits count those in its body.
	calls int
	exits int
}

// beginLoop is called before the body of a loop with a condition, and its result is for endLoop.
func (w *watch) beginLoop() loopNote {
	if w == nil {
		return loopNote{}
	}
	return loopNote{firstStore: len(w.stores), calls: w.calls, exits: w.exits}
}

func (w *watch) endLoop(before loopNote, loop *ir.Loop, condition ast.Expr, body ast.Stmt) {
	if w == nil {
		return
	}
	w.lastLoop = loopNote{
		loop:       loop,
		condition:  condition,
		body:       body,
		firstStore: before.firstStore,
		calls:      w.calls - before.calls,
		exits:      w.exits - before.exits,
	}
}

// A watchedLoop is a loop with all that its rounds may change.
type watchedLoop struct {
	loopNote
	stmt   ast.Stmt
	stores []store
}

// warnOfLoop is given the statement of the loop that has ended last.
func (w *watch) warnOfLoop(stmt ast.Stmt) {
	// Each loop around a store looks at it again, so a long one is let be.
	const mostStores = 500
	l := watchedLoop{loopNote: w.lastLoop, stmt: stmt}
	if l.condition != nil {
		w.warnOfText(l.condition)
	}
	if l.loop.Cond == nil || len(w.stores)-l.firstStore > mostStores || !isSteady(l.loop.Cond) {
		return
	}
	if w.fn.brokenLoops[l.loop] {
		l.exits++
	}
	// The list is borrowed for the stores of the step.
	count := len(w.stores)
	w.notePost(&l)
	l.stores = w.stores[l.firstStore:]
	if !w.warnOfStandstill(&l) {
		w.warnOfWrongWay(&l)
	}
	w.stores = w.stores[:count]
}

// notePost adds what ends each round to the stores.
func (w *watch) notePost(l *watchedLoop) {
	var written ast.Stmt
	if s, ok := l.stmt.(*ast.For); ok {
		written = s.Post
	}
	walker := ir.Walker{}
	walker.Stmt = func(stmt ir.Stmt) bool {
		if assign, ok := stmt.(*ir.Assign); ok {
			w.stores = append(w.stores, store{variable: ir.Root(assign.Place), stmt: written, value: assign.Value})
		}
		return true
	}
	walker.Expr = func(expr ir.Expr) bool {
		switch x := expr.(type) {
		case *ir.Native:
			if x.Changes {
				w.noteChange(ir.Root(x.Args[0]))
			}
		case *ir.Call:
			l.calls++
			for _, arg := range x.Args {
				if arg.IsPlace {
					w.noteChange(ir.Root(arg.X))
				}
			}
		}
		return true
	}
	walker.WalkStmts(l.loop.Post)
}

func (l *watchedLoop) changes(v *ir.Var) bool {
	return slices.ContainsFunc(l.stores, func(s store) bool { return s.variable == v })
}

// unseenChanges returns a function that tells, at the end of the unit, whether
// the rounds of a loop may change one of some variables without naming it.
func (w *watch) unseenChanges(l *watchedLoop, variables []*ir.Var) func() bool {
	isReference := func(v *ir.Var) bool { return v.Passing != ir.ByValue }
	changesReference := slices.ContainsFunc(l.stores, func(s store) bool { return isReference(s.variable) })
	changesOuter := slices.ContainsFunc(l.stores, func(s store) bool { return s.variable.Func != w.fn.ir })
	hasCalls := l.calls > 0
	mayChange := func(v *ir.Var) bool {
		switch {
		case isReference(v):
			return hasCalls || changesReference || changesOuter
		case isGlobal(v):
			// At the prompt, the function that changes it may be still to come.
			return changesReference || (hasCalls && (v.ChangedByFunc || (w.pass.unit.AtPrompt && w.owner != nil)))
		}
		return hasCalls && v.Captured
	}
	return func() bool { return (hasCalls && w.hasLostChange) || slices.ContainsFunc(variables, mayChange) }
}

// warnOfStandstill warns of a loop that changes nothing in its condition, and reports whether it is one.
func (w *watch) warnOfStandstill(l *watchedLoop) bool {
	// Nearly every loop changes the first thing that it tests.
	t := testOf(l.loop.Cond)
	if v := ir.Root(t.subject); v != nil && l.changes(v) {
		return false
	}
	variables := variablesOf(l.loop.Cond)
	if len(variables) > mostTerms || slices.ContainsFunc(variables, l.changes) {
		return false
	}
	// Constants alone are a way to write `true`. So may be a flag or a guard, if there is another way out.
	isCounting := t.subject.Type() == types.Int && t.holds != equal && t.holds != below|above
	isFlag := t.subject.Type() == types.Bool && ir.Root(t.subject) != nil
	hasWayOut := l.exits > 0 || (isFlag && l.calls > 0)
	isSetting := func(v *ir.Var) bool { return v.Literal != nil && v.Type == types.Bool }
	variables = slices.DeleteFunc(variables, isSetting)
	if len(variables) == 0 || (hasWayOut && !isCounting) {
		return true
	}

	name := variables[0].Name
	found := w.warn(l.condition.Span(), diag.M("loop-stands-still", name), diag.M("change-it-in-the-loop", name))
	found.unless = w.unseenChanges(l, variables)
	w.blameSlipsIn(found, l)
	if counter, ok := t.subject.(*ir.Load); ok && isCounting {
		w.offerStep(found, l, counter.Var, t)
	}
	return true
}

// blameSlipsIn lets a statement of a loop that has a warning of its own explain the loop's.
func (w *watch) blameSlipsIn(found *warning, l *watchedLoop) {
	found.reach = l.stmt.Span()
	found.isCause = func(other *warning) bool { return other.lost != nil || other.Message.Code == "empty-body" }
}

// offerStep proposes the step that a counting loop lacks, or gives to another variable.
func (w *watch) offerStep(found *warning, l *watchedLoop, counter *ir.Var, t test) {
	if s, ok := l.stmt.(*ast.For); ok && s.Post != nil {
		w.offerOwnCounter(found, s, counter, t)
		return
	}
	sign := " + 1"
	if t.holds&above != 0 {
		sign = " - 1"
	}
	step := w.rules.Phrases.assign(counter.Name, counter.Name+sign)
	found.Help[0] = diag.M("add-a-step", counter.Name, step)
	if edit, ok := w.appendTo(l.body, step); ok && !l.loop.Continued {
		found.offer(diag.Possible, found.Help[0], edit)
	}
}

// offerOwnCounter mends a head whose test or step names another variable than it declares.
func (w *watch) offerOwnCounter(found *warning, s *ast.For, tested *ir.Var, t test) {
	decl, declares := s.Init.(*ast.VarDecl)
	step, steps := s.Post.(*ast.Assign)
	if !declares || !steps || len(decl.Vars) != 1 {
		return
	}
	own := decl.Vars[0].Name.Name
	switch {
	case own == tested.Name && step.Op != ast.NoOp:
		found.offer(diag.Likely, diag.M("step-own-counter", own), replace(step.Target.Span(), own))
	case own == nameOf(step.Target):
		found.offer(diag.Likely, diag.M("test-own-counter", own), replace(t.subject.Span(), own))
	}
}

// warnOfWrongWay warns of a loop whose steps all lead away from its bound.
func (w *watch) warnOfWrongWay(l *watchedLoop) {
	comparison, isWritten := unparen(l.condition).(*ast.Binary)
	if !isWritten || !comparison.Op.Compares() || comparison.Op == ast.Eq || comparison.Op == ast.Ne {
		return
	}
	t := testOf(l.loop.Cond)
	if v := ir.Root(t.subject); v == nil || !l.changes(v) {
		t = t.mirrored()
	}
	counter, ok := t.subject.(*ir.Load)
	if !ok {
		return
	}
	way, step := l.wayOf(counter.Var)
	if way == 0 || t.holds&way == 0 {
		return
	}
	others := variablesOf(t.bound)
	if len(others) > mostTerms || slices.ContainsFunc(others, l.changes) {
		return
	}
	// With another way out, `for (i = 1; i > 0; i++)` is a way to count without end.
	start := w.startOf(counter.Var, l)
	bound := knownValue(t.bound)
	if l.exits > 0 && way == above && bound != nil && (start == nil || compareConstants(start, bound) >= 0) {
		return
	}

	message := diag.M("loop-counts-down", counter.Var.Name, shortTextOf(comparison))
	if way == above {
		message = diag.M("loop-counts-up", counter.Var.Name, shortTextOf(comparison))
	}
	found := w.warn(comparison.At, message, diag.M("turn-test-or-step"))
	found.unless = w.unseenChanges(l, append(others, counter.Var))
	w.blameSlipsIn(found, l)
	switch meantWay(start, bound) {
	case 0:
	case way:
		turned := strings.NewReplacer("<", ">", ">", "<").Replace(comparison.OpAt.Text())
		found.Help[0] = diag.M("turn-the-test", turned, comparison.OpAt.Text())
		found.offer(diag.Likely, found.Help[0], replace(comparison.OpAt, turned))
	default:
		if at, ok := signOf(step); ok {
			turned := strings.NewReplacer("+", "-", "-", "+").Replace(at.Text())
			found.Help[0] = diag.M("turn-the-step", turned, at.Text())
			found.offer(diag.Likely, found.Help[0], replace(at, turned))
		}
	}
}

// wayOf returns below or above if all that a loop does to a variable is to move it that way, and else 0.
// If one statement does so, it returns that too.
func (l *watchedLoop) wayOf(v *ir.Var) (way outcomes, step ast.Stmt) {
	for _, s := range l.stores {
		if s.variable != v {
			continue
		}
		this := wayOfStep(v, s.value)
		if this == 0 || (way != 0 && way != this) {
			return 0, nil
		}
		step = nil
		if way == 0 {
			step = s.stmt
		}
		way = this
	}
	return way, step
}

// wayOfStep returns above if a value is like `v + 1`, below if it is like `v - 1`, and else 0.
func wayOfStep(v *ir.Var, value ir.Expr) outcomes {
	sum, ok := value.(*ir.Binary)
	if !ok || (sum.Op != ast.Add && sum.Op != ast.Sub) {
		return 0
	}
	load, ok := sum.Left.(*ir.Load)
	amount := constantOf(sum.Right)
	if !ok || load.Var != v || amount == nil || numberOf(amount) == 0 {
		return 0
	}
	if (numberOf(amount) > 0) == (sum.Op == ast.Add) {
		return above
	}
	return below
}

func numberOf(k *ir.Const) float64 {
	if k.T == types.Float {
		return k.Value.Float()
	}
	return float64(k.Value.Int())
}

// signOf returns the operator that gives a step its direction.
func signOf(step ast.Stmt) (source.Span, bool) {
	assign, ok := step.(*ast.Assign)
	if !ok {
		return source.Span{}, false
	}
	if sum, ok := assign.Value.(*ast.Binary); ok && assign.Op == ast.NoOp {
		return sum.OpAt, true
	}
	return assign.OpAt, assign.Op != ast.NoOp
}

// startOf returns the constant that a variable was given just before a loop, or nil.
func (w *watch) startOf(v *ir.Var, l *watchedLoop) *ir.Const {
	for _, s := range slices.Backward(w.stores[max(w.firstStore, l.firstStore-mostTerms):l.firstStore]) {
		// The step of a loop's head is checked before its body.
		isOfHead := s.stmt == nil || wayOfStep(v, s.value) != 0
		if s.variable != v || (isOfHead && len(l.loop.Post) > 0) {
			continue
		}
		if s.value == nil {
			return nil
		}
		return knownValue(s.value)
	}
	return nil
}

// meantWay tells from where a count starts and ends which way it was meant to go. Either may be unknown, and so nil.
func meantWay(start, bound *ir.Const) outcomes {
	switch {
	case start != nil && bound != nil:
		return [...]outcomes{above, 0, below}[1+cmp.Compare(numberOf(start), numberOf(bound))]
	case start != nil && numberOf(start) <= 1:
		return above
	case bound != nil && numberOf(bound) <= 1:
		return below
	}
	return 0
}

// warnOfRange warns of a range that was meant to count down.
func (w *watch) warnOfRange(s *ast.ForRange, loop *ir.Count) {
	from, startsAtLiteral := loop.From.(*ir.Const)
	to, endsAtLiteral := loop.To.(*ir.Const)
	if !endsAtLiteral {
		return
	}
	isBackwards := startsAtLiteral && from.Value.Int() > to.Value.Int()
	// A variable may be negative, but not a length.
	if length, ok := loop.From.(*ir.Native); ok && length.Func.Form == lib.Length && to.Value.Int() <= 0 {
		isBackwards = true
	}
	if isBackwards {
		w.warn(s.From.Span().To(s.To.Span()), diag.M("range-is-empty"), diag.M("ranges-count-up"))
	}
}
