package interp

import (
	"slices"
	"strconv"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/vm"
	"penta/syntax/diag"
	"penta/syntax/source"
)

// A ScopeKind says what opened a scope.
type ScopeKind uint8

// The kinds of scope.
const (
	GlobalScope ScopeKind = iota
	OpenedScope           // by OpenScope
	FunctionScope
	CapturedScope // the variables that a function has from around it
	BlockScope
	BranchScope
	LoopScope
	LoopBodyScope
	ArmScope
)

var scopeKinds = map[ir.BlockKind]ScopeKind{
	ir.FuncBody: FunctionScope, ir.Braces: BlockScope, ir.Branch: BranchScope,
	ir.LoopHead: LoopScope, ir.LoopBody: LoopBodyScope, ir.MatchArm: ArmScope,
}

// A Scope is a block, a call or a level of the top, with its variables.
type Scope struct {
	Kind ScopeKind
	// Frame numbers the call that it belongs to, from 0 for the innermost. It is -1 for a level of the top.
	Frame    int
	Function string
	// Place is where it starts or, for a function, what that is doing.
	Place     source.Span
	Variables []Name
	// Folded counts the calls after this scope that are left out of a deep stack.
	Folded int
}

// A deep stack shows this many of its innermost and outermost calls.
const innerFrames, outerFrames = 6, 3

func functionName(f *ir.Func) string {
	if f.Name == "" && f.Role != ir.TopLevel {
		return "func"
	}
	return f.Name
}

// frames yields the calls that the user wrote, innermost first.
func (s *Session) frames(yield func(int, vm.Frame) bool) {
	number := 0
	for frame := range s.machine.Frames() {
		if frame.Code.Func.Role == ir.Adapter {
			continue
		}
		if !yield(number, frame) {
			return
		}
		number++
	}
}

// placeOf returns what a frame is doing or, where a run has paused, is about to do.
func (s *Session) placeOf(number int, frame vm.Frame) source.Span {
	if number == 0 && s.active != nil && s.active.Pause != nil {
		return s.active.Pause.Place
	}
	return frame.Span()
}

// callStack returns the calls of the run, with repeats and the middle of a deep stack folded.
func (s *Session) callStack() (stack []diag.Frame) {
	const inner, outer = 12, 4
	for _, frame := range s.frames {
		line := diag.Frame{Function: functionName(frame.Code.Func), Span: frame.Span()}
		if last := len(stack) - 1; last >= 0 && stack[last].Span == line.Span && stack[last].Function == line.Function {
			stack[last].Repeats++
			continue
		}
		if stack = append(stack, line); len(stack) > inner+outer {
			stack[inner-1].Repeats += 1 + stack[inner].Repeats
			stack = slices.Delete(stack, inner, inner+1)
		}
	}
	return stack
}

// Scopes returns every scope from the innermost to the global one. After a
// run-time error, until the next entry, they are as they were at the fault.
func (s *Session) Scopes() (scopes []Scope) {
	s.atFault(func() {
		visible := map[string]bool{}
		if s.active != nil || s.fault != nil {
			scopes = s.frameScopes(visible)
		}
		scopes = append(scopes, s.topScopes(visible)...)
	})
	return scopes
}

// Variables returns the variables that the next entry would see, outermost first.
func (s *Session) Variables() (variables []Name) {
	var scopes []Scope
	if s.InFrame() {
		scopes = s.Scopes()
	} else {
		scopes = s.topScopes(map[string]bool{})
	}
	for _, scope := range slices.Backward(scopes) {
		if scope.Frame < 0 || scope.Frame == s.chosen {
			variables = append(variables, slices.DeleteFunc(scope.Variables, func(v Name) bool { return v.Hidden })...)
		}
	}
	return variables
}

func (s *Session) topScopes(visible map[string]bool) (scopes []Scope) {
	for level := s.checker.Levels() - 1; level >= 0; level-- {
		scope := Scope{Kind: OpenedScope, Frame: -1}
		if level == 0 {
			scope.Kind = GlobalScope
		}
		for _, symbol := range s.checker.Symbols(level) {
			if symbol.Var == nil {
				continue
			}
			if n := s.name(symbol); n.Value != "" { // else its declaration has not run
				n.Hidden = visible[n.Name] || s.isHidden(symbol)
				scope.Variables = append(scope.Variables, n)
			}
		}
		scopes = append(scopes, scope)
	}
	return scopes
}

// frameScopes also notes in visible the names that the chosen frame declares.
func (s *Session) frameScopes(visible map[string]bool) (scopes []Scope) {
	total := 0
	for range s.frames {
		total++
	}
	for number, frame := range s.frames {
		switch {
		case number >= innerFrames && number < total-outerFrames && number != s.chosen:
			scopes[len(scopes)-1].Folded++
		case number == s.chosen:
			scopes = append(scopes, s.scopesOf(frame, number, visible)...)
		default:
			scopes = append(scopes, s.scopesOf(frame, number, map[string]bool{})...)
		}
	}
	return scopes
}

// liveScopes returns the blocks that a frame is in, outermost first, with the variables that they have so far.
func liveScopes(frame vm.Frame) (live []vm.Scope) {
	for _, scope := range frame.Code.Scopes {
		if scope.From <= frame.At && frame.At < scope.To {
			locals := slices.DeleteFunc(slices.Clone(scope.Locals), func(l vm.Local) bool { return l.From > frame.At })
			live = append(live, vm.Scope{Block: scope.Block, Locals: locals})
		}
	}
	return live
}

func (s *Session) scopesOf(frame vm.Frame, number int, seen map[string]bool) (scopes []Scope) {
	name := functionName(frame.Code.Func)
	captured := Scope{Kind: CapturedScope, Frame: number, Function: name}
	for _, live := range slices.Backward(liveScopes(frame)) {
		kind, isWritten := scopeKinds[live.Block.Kind]
		scope := Scope{Kind: kind, Frame: number, Function: name, Place: live.Block.Span}
		if kind == FunctionScope {
			scope.Place = s.placeOf(number, frame)
		}
		for _, local := range slices.Backward(live.Locals) {
			content, ok := s.machine.Read(frame, local)
			n := s.variable(local.Var, content, ok, holdsDepth)
			if n.Hidden, seen[n.Name] = seen[n.Name], true; local.Storage == vm.BehindRef {
				n.RefersTo = s.target(frame, local)
				n.IsReference = n.RefersTo != "" || local.Var.Passing == ir.ByRef
			}
			if local.Storage == vm.InCapture {
				captured.Variables = slices.Insert(captured.Variables, 0, n)
			} else {
				scope.Variables = append(scope.Variables, n)
			}
		}
		if slices.Reverse(scope.Variables); isWritten {
			scopes = append(scopes, scope)
		}
	}
	if captured.Variables != nil {
		scopes = append(scopes, captured)
	}
	return scopes
}

// target names the place that a reference leads to, or returns "" for a temporary.
func (s *Session) target(frame vm.Frame, local vm.Local) string {
	address, path := frame.Target(local)
	root, text := s.variableAt(address)
	if root == nil {
		return ""
	}
	t := root.Type
	for _, step := range path {
		switch t.Kind {
		case types.StructKind:
			text, t = text+"."+t.Fields[step.Index].Name, t.Fields[step.Index].Type
		case types.ListKind:
			text, t = text+"["+strconv.Itoa(step.Index)+"]", t.Elem
		default:
			text, t = text+"["+s.machine.Literal(step.Key, t.Key, s.style(), brief)+"]", t.Elem
		}
	}
	return text
}

// variableAt finds the variable at an address, and gives its name with that of its function.
func (s *Session) variableAt(address vm.Address) (*ir.Var, string) {
	if global, ok := s.machine.GlobalAt(address); ok {
		for symbol := range s.symbols {
			if symbol.Var != nil && symbol.Var.Global == global {
				return symbol.Var, symbol.Name
			}
		}
		return nil, ""
	}
	for _, frame := range s.frames {
		for _, scope := range frame.Code.Scopes {
			for _, local := range scope.Locals {
				if local.From > frame.At || frame.At >= scope.To || local.Storage == vm.BehindRef || frame.Address(local) != address {
					continue
				}
				if name := functionName(frame.Code.Func); name != "" {
					return local.Var, name + ":" + local.Var.Name
				}
				return local.Var, local.Var.Name
			}
		}
	}
	return nil, ""
}
