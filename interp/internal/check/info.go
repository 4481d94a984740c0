package check

import (
	"iter"
	"slices"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/source"
)

// An Info is what checks have learnt about their texts, right or wrong: the
// meaning of each name, the type of each expression, and the scopes.
//
// Only the maps that are not nil are filled. Several units, such as a file and
// its imports, can share an Info, and then share its Objects. It stays true
// after the checks have been rolled back.
type Info struct {
	// Types holds the types of expressions, and of types as written. A faulty one is Invalid.
	// A name that is only called or assigned is not in it: its Object has the type.
	Types map[ast.Node]*types.Type
	// Defs holds the names that declare something, fields and parameters included.
	Defs map[*ast.Ident]*Object
	// Uses holds the names that refer to something. Each is an Ident or a NamedType.
	Uses map[ast.Node]*Object
	// Unresolved holds the names that were looked up, and mean nothing.
	Unresolved map[ast.Node]bool
	// Selections tells, for each `x.name`, what else could stand after the point.
	Selections map[*ast.Selector]*Selection
	// Scopes holds the top-level scope of each text, which leads to the others.
	Scopes map[*source.File]*Scope

	symbols map[*Symbol]*Object
	fields  map[*types.Field]*Object
	// undescribed lists the symbols whose Objects get their types at the end of the unit.
	undescribed []*Symbol
	// unitScope is that of the unit being checked.
	unitScope *Scope
}

// NewInfo returns an Info that asks for everything.
func NewInfo() *Info {
	return &Info{
		Types:      map[ast.Node]*types.Type{},
		Defs:       map[*ast.Ident]*Object{},
		Uses:       map[ast.Node]*Object{},
		Unresolved: map[ast.Node]bool{},
		Selections: map[*ast.Selector]*Selection{},
		Scopes:     map[*source.File]*Scope{},
	}
}

// A Scope is a stretch of text with the names that are declared in it.
// Around a text's top-level scope lies one without a span, for the session's names and the built-ins.
type Scope struct {
	Parent   *Scope
	Children []*Scope
	Span     source.Span

	names []scopedName
	// seesAllGlobals marks the body of a definition that also sees the variables below it.
	seesAllGlobals bool
}

type scopedName struct {
	object *Object
	from   int32 // the offset from which it is visible
}

// Innermost returns the innermost scope within s that holds an offset, or s itself.
func (s *Scope) Innermost(offset int) *Scope {
	for _, child := range s.Children {
		if int(child.Span.Start) <= offset && offset < int(child.Span.End) {
			return child.Innermost(offset)
		}
	}
	return s
}

// Visible yields what the names mean at an offset in s, innermost first.
// Hidden meanings come too, since a call or a type may look past a variable.
func (s *Scope) Visible(offset int) iter.Seq[*Object] {
	return func(yield func(*Object) bool) {
		seesAll := false
		for scope := s; scope != nil; scope = scope.Parent {
			for _, name := range slices.Backward(scope.names) {
				isDeclared := seesAll || int(name.from) <= offset
				if isDeclared && !yield(name.object) {
					return
				}
			}
			seesAll = seesAll || scope.seesAllGlobals
		}
	}
}

// The rest of this file is how the checker fills an Info. All of it does nothing if that is nil.

// beginUnit opens the scopes around a unit. The session's names are copied, since a rollback will change them.
func (info *Info) beginUnit(root *context) {
	if info == nil || info.Scopes == nil {
		return
	}
	session := new(Scope)
	for _, table := range slices.Backward(root.visibleTables()) {
		for _, s := range table {
			session.names = append(session.names, scopedName{object: info.objectOf(s)})
		}
	}
	span := root.fn.ir.Span
	info.unitScope = &Scope{Parent: session, Span: span}
	info.Scopes[span.File] = info.unitScope
}

// endUnit completes the Objects, whose types may not have been known when they were first met.
func (info *Info) endUnit() {
	if info == nil {
		return
	}
	for _, s := range info.undescribed {
		info.symbols[s].describe(s)
	}
	info.undescribed = nil
}

func (info *Info) objectOf(s *Symbol) *Object {
	object := info.symbols[s]
	if object != nil {
		return object
	}
	if info.symbols == nil {
		info.symbols = map[*Symbol]*Object{}
	}
	object = &Object{Name: s.Name, Language: s.Language, Span: s.Span, Decl: s.Decl}
	info.symbols[s] = object
	info.undescribed = append(info.undescribed, s)
	return object
}

// fieldOf returns the Object for a field of a struct that has all its fields.
func (info *Info) fieldOf(t *types.Type, index int) *Object {
	field := &t.Fields[index]
	object := info.fields[field]
	if object != nil {
		return object
	}
	if info.fields == nil {
		info.fields = map[*types.Field]*Object{}
	}
	object = &Object{Name: field.Name, Kind: FieldObject, Type: field.Type, Span: field.Span}
	info.fields[field] = object
	return object
}

func (info *Info) recordType(node ast.Node, t *types.Type) {
	if info == nil || info.Types == nil {
		return
	}
	if _, isMadeUp := node.(checkedExpr); !isMadeUp {
		info.Types[node] = t
	}
}

func (info *Info) recordDef(name *ast.Ident, s *Symbol) {
	if info == nil || info.Defs == nil {
		return
	}
	object := info.objectOf(s)
	object.Span = name.At // the symbol's may be a whole parameter
	info.Defs[name] = object
}

func (info *Info) recordUse(name ast.Node, s *Symbol) {
	if info != nil && info.Uses != nil {
		info.Uses[name] = info.objectOf(s)
	}
}

// recordTypeUse is recordUse for a type that was not found by its name, and may have lost that.
func (c *context) recordTypeUse(name *ast.Ident, t *types.Type) {
	if c.info == nil {
		return
	}
	for _, level := range c.top.levels {
		if s := level.defs[name.Name]; s != nil && s.Type == t {
			c.info.recordUse(name, s)
		}
	}
}

func (info *Info) recordUnresolved(name ast.Node) {
	if info != nil && info.Unresolved != nil {
		info.Unresolved[name] = true
	}
}

func (info *Info) recordFieldDefs(decl *ast.StructDecl, t *types.Type) {
	if info == nil || info.Defs == nil {
		return
	}
	for i, field := range decl.Fields {
		object := info.fieldOf(t, i)
		object.Span = field.Name.At // the type may be kept from an earlier, equal declaration
		info.Defs[field.Name] = object
	}
}

func (info *Info) recordFieldUse(name *ast.Ident, t *types.Type, index int) {
	if info != nil && info.Uses != nil {
		info.Uses[name] = info.fieldOf(t, index)
	}
}

// recordReceiver notes the value that stands before a point.
func (c *context) recordReceiver(e *ast.Selector, x ir.Expr) {
	if c.info != nil && c.info.Selections != nil {
		c.info.Selections[e] = &Selection{info: c.info, rules: c.rules, receiver: x}
	}
}

// recordAttributes notes what may follow a point that has no value before it.
func (info *Info) recordAttributes(e *ast.Selector, names []string) {
	if info != nil && info.Selections != nil {
		info.Selections[e] = &Selection{attributes: names}
	}
}

// recordedScope returns the innermost open scope of the Info, or nil.
func (c *context) recordedScope() *Scope {
	switch {
	case c.info == nil:
		return nil
	case c.scope != nil:
		return c.scope.recorded
	}
	return c.info.unitScope
}

// recordScope adds a scope within the innermost open one, and returns it.
func (c *context) recordScope(span source.Span) *Scope {
	parent := c.recordedScope()
	if parent == nil || span.File == nil { // the latter is in a function that the checker made up
		return parent
	}
	isBody := c.owner != nil && c.scope == nil
	scope := &Scope{Parent: parent, Span: span, seesAllGlobals: isBody && c.rules.SeesAllGlobals}
	parent.Children = append(parent.Children, scope)
	return scope
}

// recordVisible adds a name to the innermost open scope, from an offset on.
func (c *context) recordVisible(s *Symbol, from int32) {
	if scope := c.recordedScope(); scope != nil {
		scope.names = append(scope.names, scopedName{object: c.info.objectOf(s), from: from})
	}
}
