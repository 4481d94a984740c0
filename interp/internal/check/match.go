package check

import (
	"strings"

	"penta/interp/internal/ir"
	"penta/interp/internal/types"
	"penta/syntax/ast"
	"penta/syntax/diag"
)

func (c *context) matchStmt(s *ast.Match) ir.Stmt {
	match := &ir.Match{X: c.valueExpr(s.X)}
	variant := match.X.Type()
	if variant.Kind != types.VariantKind && variant != types.Invalid {
		c.errorAt(s.X.Span(), diag.M("match-needs-variant", c.typeString(variant)))
		variant = types.Invalid
	}

	// The default goes last, wherever it stands. Arms that can never run are left out.
	var defaultBody *ir.Block
	covered := map[*types.Type]bool{}
	for _, written := range s.Arms {
		c.pass.poll()
		arm := c.matchArm(written, variant)
		isRepeated := covered[arm.Member] && arm.Member != types.Invalid
		switch {
		case defaultBody != nil && !c.rules.AllowsDeadCases:
			c.mendLateArm(c.errorAt(written.At, diag.M("arm-after-default")), s)
		case arm.Member == nil:
			if defaultBody == nil {
				defaultBody = arm.Body
			}
		case !isRepeated:
			covered[arm.Member] = true
			match.Arms = append(match.Arms, arm)
		case !c.rules.AllowsDeadCases:
			c.mendArmType(c.errorAt(written.Type.At, diag.M("repeated-member", arm.Member.Name)), written.Type, variant)
			covered[types.Invalid] = true
		}
	}

	if defaultBody != nil {
		match.Arms = append(match.Arms, ir.Arm{Body: defaultBody})
	} else if !covered[types.Invalid] { // a faulty arm may have been meant for any member
		c.requireExhaustive(s, variant, covered)
	}
	return match
}

func (c *context) requireExhaustive(s *ast.Match, variant *types.Type, covered map[*types.Type]bool) {
	var lacking []string
	for _, member := range variant.Members {
		if !covered[member] {
			lacking = append(lacking, member.Name)
		}
	}
	if lacking != nil {
		c.errorAt(s.Keyword, diag.M("match-incomplete", strings.Join(lacking, ", "))).Helped(diag.M("add-arm"))
	}
}

func (c *context) matchArm(written *ast.Arm, variant *types.Type) ir.Arm {
	c.openScope(written.At)
	defer c.closeScope()
	var arm ir.Arm
	if written.Type != nil {
		arm.Member = c.armMember(written.Type, variant)
	}
	if written.Name != nil {
		arm.Var = c.declareBound(written.Name, arm.Member, written.Body)
	}
	// A block may declare the bound name again.
	if _, isBlock := written.Body.(*ast.Block); isBlock {
		arm.Body = c.block(ir.MatchArm, written.Body)
	} else {
		arm.Body = c.stmtList(ir.MatchArm, written.Body)
	}
	return arm
}

// armMember returns the member of a variant that an arm names, or Invalid.
func (c *context) armMember(name *ast.Ident, variant *types.Type) *types.Type {
	if variant == types.Invalid {
		return types.Invalid
	}
	// It is found among the members, not in scope, so that a value of an outdated variant can still be taken apart.
	if member := variant.MemberNamed(name.Name); member != nil {
		c.recordTypeUse(name, member)
		return member
	}
	if c.namedType(referenceOf(name)) != types.Invalid {
		c.mendArmType(c.errorAt(name.At, diag.M("not-a-member", name.Name, c.typeString(variant))), name, variant)
	}
	return types.Invalid
}
