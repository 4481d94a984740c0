package debug

import (
	"slices"

	"penta/interp/internal/check"
	"penta/interp/internal/ir"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
)

// A Variable is one that an entry in a frame has declared. It lasts as long as that call.
type Variable struct {
	Var  *ir.Var
	Cell *value.Cell
	// hides is the variable of the frame that had its name, if one had.
	hides *ir.Var
}

// A callID tells a call from the others of a run.
type callID struct {
	depth int
	tag   uint64
}

// ownVariables holds the variables that entries have declared in each call.
type ownVariables struct {
	byCall  map[callID][]Variable
	lastTag uint64
}

func (o *ownVariables) add(in *view, declared []Variable) {
	if declared == nil || in.frame.Code == nil {
		return
	}
	if o.byCall == nil {
		o.byCall = map[callID][]Variable{}
	}
	if in.frame.Tag() == 0 {
		o.lastTag++
		in.frame.SetTag(o.lastTag)
	}
	call := callID{in.depth, in.frame.Tag()}
	for _, v := range declared {
		v.hides = in.named[v.Var.Name]
		others := slices.DeleteFunc(o.byCall[call], func(old Variable) bool { return old.Var.Name == v.Var.Name })
		o.byCall[call] = append(others, v)
	}
}

// A view is what an entry sees of a frame. Its variables are stand-ins, on which the checker notes how it uses them.
type view struct {
	frame vm.Frame
	depth int
	// named holds the variable of the frame that each name means.
	named map[string]*ir.Var
	// declared lists the variables of earlier entries that can be seen.
	declared []Variable

	// vars lists the stand-ins, a later one hiding an earlier one. Each is in locals or in own.
	vars   []*ir.Var
	locals map[*ir.Var]vm.Local
	own    map[*ir.Var]*value.Cell
}

func (d *Debugger) viewOf(frame vm.Frame) *view {
	v := &view{
		frame:  frame,
		named:  map[string]*ir.Var{},
		locals: map[*ir.Var]vm.Local{},
		own:    map[*ir.Var]*value.Cell{},
	}
	if frame.Code == nil {
		return v
	}
	for _, scope := range frame.LiveScopes() {
		for _, local := range scope.Locals {
			v.named[local.Var.Name] = local.Var
			v.locals[v.addStandIn(local.Var)] = local
		}
	}
	v.depth = d.engine.Machine.DepthOf(frame)
	for _, declared := range d.own.byCall[callID{v.depth, frame.Tag()}] {
		// If the program has declared the name since, that is what the user expects to see.
		if rival := v.named[declared.Var.Name]; rival == nil || rival == declared.hides {
			v.declared = append(v.declared, declared)
			v.own[v.addStandIn(declared.Var)] = declared.Cell
		}
	}
	return v
}

func (v *view) addStandIn(real *ir.Var) *ir.Var {
	standIn := &ir.Var{Name: real.Name, Type: real.Type, Span: real.Span, Constant: real.Constant, Narrow: real.Narrow}
	v.vars = append(v.vars, standIn)
	return standIn
}

// Declared returns the variables that entries have declared in a frame, oldest first.
func (d *Debugger) Declared(frame vm.Frame) []Variable { return d.viewOf(frame).declared }

// CheckerFrame returns what the checker needs for an entry in the chosen frame.
func (d *Debugger) CheckerFrame() *check.Frame { return &check.Frame{Vars: d.viewOf(d.Frame()).vars} }
