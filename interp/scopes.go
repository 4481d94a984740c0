package interp

import (
	"slices"
	"strconv"

	"penta/interp/internal/engine"
	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/interp/internal/vm"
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
	DebuggerScope // the variables that entries in a frame have declared
)

var scopeKinds = map[ir.BlockKind]ScopeKind{
	ir.FuncBody: FunctionScope,
	ir.Braces:   BlockScope,
	ir.Branch:   BranchScope,
	ir.LoopHead: LoopScope,
	ir.LoopBody: LoopBodyScope,
	ir.MatchArm: ArmScope,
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
const (
	innerFrames = 6
	outerFrames = 3
)

// Scopes returns every scope from the innermost to the global one. After a
// run-time error, until the next entry, they are as they were at the fault.
func (s *Session) Scopes() (scopes []Scope) {
	s.engine.AtFault(func() {
		visible := map[string]bool{}
		if s.engine.HasFrames() {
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
		if scope.Frame < 0 || scope.Frame == s.driver.Debugger.Chosen() {
			visible := slices.DeleteFunc(scope.Variables, func(v Name) bool { return v.Hidden })
			variables = append(variables, visible...)
		}
	}
	return variables
}

func (s *Session) topScopes(visible map[string]bool) (scopes []Scope) {
	for level := s.engine.Checker.Levels() - 1; level >= 0; level-- {
		scope := Scope{Kind: OpenedScope, Frame: -1}
		if level == 0 {
			scope.Kind = GlobalScope
		}
		for _, symbol := range s.engine.Checker.Symbols(level) {
			if symbol.Var == nil {
				continue
			}
			n := s.name(symbol)
			if n.Value != "" { // else its declaration has not run
				n.Hidden = visible[n.Name] || !s.engine.IsVisible(symbol)
				scope.Variables = append(scope.Variables, n)
			}
		}
		scopes = append(scopes, scope)
	}
	return scopes
}

// frameScopes also notes in visible the names that the chosen frame declares.
func (s *Session) frameScopes(visible map[string]bool) (scopes []Scope) {
	total := s.engine.FrameCount()
	for number, frame := range s.engine.Frames {
		switch {
		case number == s.driver.Debugger.Chosen():
			scopes = append(scopes, s.scopesOf(frame, number, visible)...)
		case number < innerFrames || number >= total-outerFrames:
			scopes = append(scopes, s.scopesOf(frame, number, map[string]bool{})...)
		default:
			scopes[len(scopes)-1].Folded++
		}
	}
	return scopes
}

// scopesOf returns the scopes of a frame, innermost first, and adds the names in them to the seen.
func (s *Session) scopesOf(frame vm.Frame, number int, seen map[string]bool) (scopes []Scope) {
	newScope := func(kind ScopeKind, place source.Span) Scope {
		return Scope{Kind: kind, Frame: number, Function: engine.FunctionName(frame), Place: place}
	}

	declared := newScope(DebuggerScope, source.Span{})
	for _, v := range s.driver.Debugger.Declared(frame) {
		declared.Variables = append(declared.Variables, s.variable(v.Var, *v.Cell.At, true, holdsDepth))
		seen[v.Var.Name] = true
	}
	if declared.Variables != nil {
		scopes = append(scopes, declared)
	}

	captured := newScope(CapturedScope, source.Span{})
	for _, live := range slices.Backward(frame.LiveScopes()) {
		kind, isWritten := scopeKinds[live.Block.Kind]
		scope := newScope(kind, live.Block.Span)
		if kind == FunctionScope {
			scope.Place = s.driver.Debugger.PlaceOf(number, frame)
		}
		// Backwards, since a later variable hides an earlier one.
		for _, local := range slices.Backward(live.Locals) {
			n := s.local(frame, local)
			n.Hidden = seen[n.Name]
			seen[n.Name] = true
			if local.Storage == vm.InCapture {
				captured.Variables = append(captured.Variables, n)
			} else {
				scope.Variables = append(scope.Variables, n)
			}
		}
		slices.Reverse(scope.Variables)
		if isWritten {
			scopes = append(scopes, scope)
		}
	}
	slices.Reverse(captured.Variables)
	if captured.Variables != nil {
		scopes = append(scopes, captured)
	}
	return scopes
}

func (s *Session) local(frame vm.Frame, local vm.Local) Name {
	content, exists := s.engine.Machine.Read(frame, local)
	n := s.variable(local.Var, content, exists, holdsDepth)
	if local.Storage == vm.BehindRef {
		n.RefersTo = s.target(frame, local)
		n.IsReference = n.RefersTo != "" || local.Var.Passing == ir.ByRef
	}
	return n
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
			text += "." + t.Fields[step.Index].Name
			t = t.Fields[step.Index].Type
		case types.ListKind:
			text += "[" + strconv.Itoa(step.Index) + "]"
			t = t.Elem
		default:
			text += "[" + s.engine.Machine.Literal(step.Key, t.Key, s.style(), brief) + "]"
			t = t.Elem
		}
	}
	return text
}

// variableAt finds the variable at an address, and gives its name with that of its function.
func (s *Session) variableAt(address vm.Address) (*ir.Var, string) {
	if global, ok := s.engine.Machine.GlobalAt(address); ok {
		for symbol := range s.engine.Symbols {
			if symbol.Var != nil && symbol.Var.Global == global {
				return symbol.Var, symbol.Name
			}
		}
		return nil, ""
	}
	for _, frame := range s.engine.Frames {
		for _, scope := range frame.LiveScopes() {
			for _, local := range scope.Locals {
				if local.Storage == vm.BehindRef || frame.Address(local) != address {
					continue
				}
				if name := engine.FunctionName(frame); name != "" {
					return local.Var, name + ":" + local.Var.Name
				}
				return local.Var, local.Var.Name
			}
		}
	}
	return nil, ""
}
