package check

import (
	"slices"

	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

// This file gathers the uses of each name that does not exist, so that they are one error with one repair.

// A stranger is a name, or a field of some type, that does not exist. Only its first use in a definition is shown.
type stranger struct {
	name string
	of   *types.Type // nil for a name
}

// A sighting is one use of a stranger.
type sighting struct {
	node   ast.Node // the name
	usage  usage
	fault  *diag.Diagnostic
	origin *context
}

// noteStranger records a use of something that does not exist.
func (c *context) noteStranger(who stranger, use sighting) {
	if c.isScratch {
		return
	}
	if c.pass.strangers == nil {
		c.pass.strangers = map[stranger][]sighting{}
	}
	use.origin = c
	c.pass.strangers[who] = append(c.pass.strangers[who], use)
}

// repeatedErrors returns the errors about strangers that an earlier one has told of already.
// A variable may be another in each definition. A function, a type or a field is the same in all.
func (p *pass) repeatedErrors() map[*diag.Diagnostic]bool {
	if !p.root.report.failed() {
		return nil
	}
	isReported := map[*diag.Diagnostic]bool{}
	for _, d := range slices.Concat(p.root.report.list, p.root.report.unknowns) {
		isReported[d] = true
	}
	repeated := map[*diag.Diagnostic]bool{}
	for who, uses := range p.strangers {
		p.poll()
		uses = slices.DeleteFunc(uses, func(use sighting) bool { return !isReported[use.fault] })
		slices.SortStableFunc(uses, func(a, b sighting) int { return int(a.node.Span().Start - b.node.Span().Start) })
		// A type that several names share is resolved for each.
		p.strangers[who] = slices.CompactFunc(slices.Clone(uses), func(a, b sighting) bool { return a.node == b.node })
		told := map[*context]bool{}
		for _, use := range uses {
			repeated[use.fault] = told[use.group()]
			told[use.group()] = true
		}
	}
	return repeated
}

// group returns the definition in which the use shares an error with others, or nil for the whole unit.
func (s sighting) group() *context {
	if s.usage == asValue || s.usage == asTarget {
		return s.origin
	}
	return nil
}

// sightings returns the uses of a stranger that the error stands for, and all its uses in the unit.
func (m *mender) sightings(who stranger) (own, all []sighting) {
	all = m.pass.strangers[who]
	i := slices.IndexFunc(all, func(use sighting) bool { return use.fault == m.fault })
	for _, use := range all {
		if i >= 0 && use.group() == all[i].group() {
			own = append(own, use)
		}
	}
	return own, all
}

func replaceAll(uses []sighting, text string) []diag.Edit {
	edits := make([]diag.Edit, len(uses))
	for i, use := range uses {
		edits[i] = replace(use.node.Span(), text)
	}
	return edits
}
