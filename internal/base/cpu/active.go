package cpu

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

// CapVariable names the environment variable that caps the tier. If it is set to the name of
// a tier, the process uses only tiers which that tier includes. It is read once, at the start.
const CapVariable = "LIMBFFT_KERNELS"

var (
	best, capErr = choose(hasFeature, os.Getenv(CapVariable))
	active       = best // except during With
)

// HasADX reports whether the processor has the ADX instructions, which add with two separate
// carry flags. No tier demands them, so a kernel that uses them must check HasADX.
var HasADX = hasFeature("ADX")

// Active returns the tier in use.
func Active() Tier { return active }

// Available lists the tiers that this process may use, Generic first.
// The caller must not change the list.
func Available() []Tier { return best.Included() }

// CapError returns an error if CapVariable is set to something that is not the name of a tier.
func CapError() error { return capErr }

// With calls f with t as the active tier. It panics if t is not available.
// It is for tests and measurements: nothing else may use the library meanwhile.
func With(t Tier, f func()) {
	if !slices.Contains(Available(), t) {
		panic("cpu: tier " + t.String() + " is not available")
	}
	previous := active
	defer func() { active = previous }()
	active = t
	f()
}

// choose returns the best tier for a processor whose features has reports, where limit is the
// value of CapVariable. If limit names no tier, choose returns Generic and an error:
// whoever misspells a cap wanted less assembly, not more.
func choose(has func(feature string) bool, limit string) (Tier, error) {
	candidates, err := allowedBy(limit)
	if err != nil {
		return Generic, err
	}
	for _, t := range slices.Backward(candidates) {
		if len(lacking(t, has)) == 0 {
			return t, nil
		}
	}
	return Generic, nil
}

// allowedBy lists the tiers that limit, a value of CapVariable, allows.
// It ignores case and surrounding space. An empty limit allows all tiers.
func allowedBy(limit string) ([]Tier, error) {
	limit = strings.TrimSpace(limit)
	if limit == "" {
		return All(), nil
	}
	var names []string
	for t := range tierCount {
		if strings.ToLower(limit) == t.String() {
			return t.Included(), nil
		}
		names = append(names, t.String())
	}
	return nil, fmt.Errorf("%s is %q, want one of %s", CapVariable, limit, strings.Join(names, ", "))
}
