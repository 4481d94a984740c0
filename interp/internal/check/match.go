package check

import (
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

func (c *context) match(s *ast.Match) ir.Stmt {
	match := &ir.Match{X: c.value(s.X)}
	t := match.X.Type()
	if t.Kind != types.VariantKind && t != types.Invalid {
		t = c.wrong(s.X.Span(), diag.M("match-needs-variant", c.spell(t))).Type()
	}
	var otherwise *ir.Block
	covered, sound := map[*types.Type]bool{}, true
	for _, written := range s.Arms {
		c.poll()
		arm := c.arm(written, t)
		switch sound = sound && arm.Member != types.Invalid; {
		case otherwise != nil && !c.rules.AllowsDeadCases:
			c.errorAt(written.At, diag.M("arm-after-default"))
		case arm.Member == nil && otherwise == nil:
			otherwise = arm.Body
		case arm.Member == nil:
		case !covered[arm.Member] || arm.Member == types.Invalid:
			covered[arm.Member], match.Arms = true, append(match.Arms, arm)
		case !c.rules.AllowsDeadCases:
			c.errorAt(written.Type.At, diag.M("repeated-member", arm.Member.Name))
		}
	}
	var lacking []string
	for _, member := range t.Members {
		if !covered[member] {
			lacking = append(lacking, member.Name)
		}
	}
	if otherwise != nil {
		match.Arms = append(match.Arms, ir.Arm{Body: otherwise})
	} else if len(lacking) > 0 && sound {
		c.errorAt(s.Keyword, diag.M("match-incomplete", strings.Join(lacking, ", "))).Helped(diag.M("add-arm"))
	}
	return match
}

func (c *context) arm(written *ast.Arm, variant *types.Type) (arm ir.Arm) {
	defer c.open()()
	if name := written.Type; name != nil {
		// By name among the members, so that a value of an outdated variant can still be taken apart.
		if member := variant.MemberNamed(name.Name); member != nil {
			arm.Member = member
		} else if arm.Member = types.Invalid; variant != types.Invalid && c.namedType(&ast.NamedType{Extent: name.Extent, Name: name.Name}) != types.Invalid {
			c.errorAt(name.At, diag.M("not-a-member", name.Name, c.spell(variant)))
		}
	}
	if written.Name != nil {
		arm.Var = c.constantNamed(written.Name, arm.Member)
	}
	if _, isBlock := written.Body.(*ast.Block); isBlock {
		defer c.open()()
	}
	arm.Body = c.blockHere(ir.MatchArm, written.Body)
	return arm
}
