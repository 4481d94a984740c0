package compile

import (
	"slices"

	"penta/interp/internal/aspect"
	"penta/interp/internal/ir"
	"penta/interp/internal/lib"
	"penta/interp/internal/types"
	"penta/interp/internal/value"
	"penta/interp/internal/vm"
)

// A weave is what is added to a function that aspects match or whose calls are recorded.
// For any other function it is empty, and adds nothing.
type weave struct {
	function *aspect.Function
	aspects  []*ir.Aspect
	// record is nil if the call only leaves a memo. Its arguments are then in the registers from args.
	record *ir.Var
	args   register
	// Every return of a recorded call sets these two, and jumps to the end.
	result, resultName *ir.Var
	end                label
	// rebound has registers for the values that aspects give to parameters which are references.
	rebound map[*ir.Var]register
}

func (w *weave) watched() bool { return w.function != nil }

func (c *Compiler) aspectsOf(f *ir.Func) (matching []*ir.Aspect) {
	for _, a := range c.session.Aspects {
		c.machine.Poll()
		enabled, declared := f.Enabled[a]
		optsOut := declared && !enabled
		if f.History != nil && !optsOut && a.Pattern.MatchString(f.Name) {
			matching = append(matching, a)
		}
	}
	return matching
}

// mayBeRecorded reports whether a call's record could be made. Without a slot, the callee could be any function.
func (c *Compiler) mayBeRecorded(slot *ir.Slot) bool {
	if slot == nil {
		return true
	}
	return slot.Recorded || slot.Remembered || len(c.aspectsOf(slot.Func)) > 0
}

// aspectOp returns a call of one of the operations of package aspect.
func (u *unit) aspectOp(f *lib.Func, result *types.Type, args ...ir.Expr) ir.Expr {
	return &ir.Native{Typed: ir.Typed{T: result, At: u.Func.Span}, Func: f, Args: args}
}

// opaque returns a constant that only those operations understand.
func (u *unit) opaque(v value.Value) ir.Expr { return ir.ConstOf(v, types.Any, u.Func.Span) }

// hidden declares a variable without a name.
func (u *unit) hidden(t *types.Type) *ir.Var {
	v := &ir.Var{Type: t, Func: u.Func, Constant: true}
	u.locations[v] = vm.Location{Index: u.temp()}
	return v
}

// when compiles an if statement.
func (u *unit) when(condition ir.Expr, then ...ir.Stmt) {
	u.stmt(&ir.If{Conds: []ir.Expr{condition}, Bodies: []*ir.Block{{Stmts: then}}})
}

// weaveStart compiles what comes before the body, while the parameters are still as they arrived.
func (u *unit) weaveStart() {
	f := u.Func
	w := &u.weave
	if f.History == nil {
		return
	}
	w.aspects = u.aspectsOf(f)
	remembered := f.Slot != nil && f.Slot.Remembered
	recorded := len(w.aspects) > 0 || f.Slot != nil && f.Slot.Recorded || remembered && f.History.InUse()
	if !recorded && !remembered {
		return
	}
	w.function = &aspect.Function{Name: f.Name, Type: f.Type, History: f.History}
	for _, param := range f.Params {
		w.function.Params = append(w.function.Params, param.Name)
	}
	// The parameters' own registers serve as the arguments, if they hold values that stay.
	needsCopy := func(p *ir.Var) bool { return u.locations[p].Storage != vm.InRegister || u.mayChange(p) }
	if slices.ContainsFunc(f.Params, needsCopy) {
		w.args = u.reserve(len(f.Params))
		for i, param := range f.Params {
			u.into(ir.LoadOf(param, f.Span), nth(w.args, i))
		}
	}
	if recorded {
		u.startCall()
	}
}

func (u *unit) startCall() {
	f := u.Func
	w := &u.weave
	w.record = u.hidden(types.Record)
	w.result = u.hidden(f.Type.Result)
	w.resultName = u.hidden(types.String)
	record := u.locations[w.record].Index
	u.at = f.Span
	u.emit(vm.Instr{Op: vm.OpenRecord, A: record, B: w.args, C: int32(len(f.Params)), K: value.Of(w.function)})

	fired := u.fire(false)
	if !fired {
		return
	}
	w.rebound = map[*ir.Var]register{}
	for i, param := range f.Params {
		if !param.Type.IsScalar() {
			continue
		}
		w.rebound[param] = u.temp()
		number := ir.ConstOf(value.Int(int64(i)), types.Int, f.Span)
		item := u.aspectOp(aspect.Passed, types.RecordItem, ir.LoadOf(w.record, f.Span), number)
		assigned := u.aspectOp(aspect.Assigned, param.Type, item)
		u.when(u.aspectOp(aspect.WasAssigned, types.Bool, item), &ir.Rebind{Param: param, Value: assigned})
	}
}

// rebind gives a parameter another value, and leaves alone a variable that it referred to.
func (u *unit) rebind(s *ir.Rebind) {
	at := u.locations[s.Param]
	if at.Storage == vm.InRegister {
		u.into(s.Value, at.Index)
		return
	}
	u.into(s.Value, u.weave.rebound[s.Param])
	u.emit(vm.Instr{Op: vm.RefRegister, A: at.Index, B: u.weave.rebound[s.Param]})
}

// fire runs the aspects of a call's start or end, and reports whether there are any.
func (u *unit) fire(onEnd bool) (fired bool) {
	at := u.Func.Span
	weaving := u.opaque(value.Of(&u.machine.Weaving))
	record := ir.LoadOf(u.weave.record, at)
	for _, a := range u.weave.aspects {
		if a.OnEnd != onEnd {
			continue
		}
		state := u.opaque(value.Of(&a.Switch))
		optsIn := ir.ConstOf(value.Bool(u.Func.Enabled[a]), types.Bool, at)
		firing := u.aspectOp(aspect.Fire, types.Any, weaving, state, record)
		body := &ir.Call{Typed: ir.Typed{T: types.Void, At: at}, Slot: &a.Body, Args: []ir.Arg{{X: firing}}}
		u.when(u.aspectOp(aspect.MayFire, types.Bool, weaving, state, optsIn),
			&ir.Eval{X: body},
			&ir.Eval{X: u.aspectOp(aspect.Fired, types.Void, weaving)},
		)
		fired = true
	}
	return fired
}

// weaveReturn comes before a return instruction, and reports whether it has taken its place.
func (u *unit) weaveReturn(in vm.Instr, name string) bool {
	w := &u.weave
	switch {
	case !w.watched():
		return false
	case w.record == nil:
		memo := &vm.Memo{Function: w.function, ResultName: name}
		u.emit(vm.Instr{Op: vm.Remember, A: in.A, B: w.args, C: int32(len(u.Func.Params)), K: value.Of(memo)})
		return false
	case in.Op != vm.ReturnVoid:
		u.move(u.locations[w.result].Index, in.A, w.result.Type)
	}
	u.constantInto(value.Str(name), types.String, u.locations[w.resultName].Index)
	u.jump(&w.end, vm.Instr{Op: vm.Jump})
	return true
}

// weaveEnd compiles the one way out of a recorded call.
func (u *unit) weaveEnd() {
	w := &u.weave
	if w.record == nil {
		return
	}
	u.place(&w.end)
	name := ir.LoadOf(w.resultName, u.Func.Span)
	if w.result.Type == types.Void {
		u.endCall(nil, name)
		u.emit(vm.Instr{Op: vm.ReturnVoid})
		return
	}
	u.endCall(ir.LoadOf(w.result, u.Func.Span), name)
	u.emit(vm.Instr{Op: wordOr(w.result.Type, vm.ReturnWord, vm.Return), A: u.locations[w.result].Index})
}

// endCall completes the record, if there is one, and lets the aspects of the call's end change the result.
func (u *unit) endCall(result *ir.Load, name ir.Expr) {
	if u.weave.record == nil {
		return
	}
	record := ir.LoadOf(u.weave.record, u.Func.Span)
	args := []ir.Expr{record, name}
	if result != nil {
		args = append(args, result)
	}
	u.stmt(&ir.Eval{X: u.aspectOp(aspect.SetResult, types.Void, args...)})
	fired := u.fire(true)
	if fired && result != nil && result.T.IsScalar() {
		item := u.aspectOp(aspect.Result, types.RecordItem, record)
		assigned := u.aspectOp(aspect.Assigned, result.T, item)
		u.when(u.aspectOp(aspect.WasAssigned, types.Bool, item), &ir.Assign{Place: result, Value: assigned})
	}
	u.stmt(&ir.Eval{X: u.aspectOp(aspect.Close, types.Void, record)})
}
