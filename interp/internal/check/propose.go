package check

import "penta/syntax/diag"

// propose notes fixes for a diagnostic, for package repair to try. One without edits is advice in words.
func (c *context) propose(d *diag.Diagnostic, fixes ...diag.Fix) {
	result := &c.pass.result
	if result.Proposals == nil {
		result.Proposals = map[*diag.Diagnostic][]diag.Fix{}
	}
	result.Proposals[d] = append(result.Proposals[d], fixes...)
}
