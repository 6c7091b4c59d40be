package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/limbfft/limbfft/polytext"
)

func (v *invocation) write(result *polytext.Poly) error {
	if cmp.Or(v.to, result.Format) == polytext.FLINT {
		result.Modulus = v.modulus // it has a form for that, which other formats lack
	}
	v.checkOutput(result)
	if !isTerminal(v.out) {
		defer showActivity(v.stderr, "writing")()
	}
	return polytext.Writer{Format: v.to, Descending: v.descending, Threads: v.threads}.Write(guardedOutput{v.out, &v.memory}, result)
}

var (
	gpName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

	// gpWords are the constants and functions of gp that someone might call a variable.
	gpWords = strings.Fields(`I O Pi Euler Catalan oo eta psi zeta gamma theta sigma omega exp log sin sum prod norm sign
		real imag variable length type abs min max lift content factor prime trace shift Mod Pol Ser Vec Set Map Str List Col Mat`)

	// formatsByName has those that a file's extension leads people to expect. The first is the best.
	formatsByName = map[string][]polytext.Format{
		".json": {polytext.JSON, polytext.List}, ".tex": {polytext.LaTeX}, ".csv": {polytext.Lines},
	}
)

// checkOutput warns of a result that will not be what its reader expects.
func (v *invocation) checkOutput(result *polytext.Poly) {
	format, expected := cmp.Or(v.to, result.Format), formatsByName[strings.ToLower(filepath.Ext(v.output))]
	if v.to == polytext.Auto && format != polytext.Auto && expected != nil && !slices.Contains(expected, format) {
		v.warn(fmt.Errorf("%s gets the format %v, which is the first operand's; for %v, use --to %[3]v", v.output, format, expected[0]))
	}
	if name := result.Variable; format == polytext.Expr && name != "" && (!gpName.MatchString(name) || slices.Contains(gpWords, name)) {
		v.warn(fmt.Errorf("gp cannot read the variable %s back; rename it, or use --to list", name))
	}
}
