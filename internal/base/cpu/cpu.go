// Package cpu chooses the tier of kernels that this process runs.
package cpu

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

//go:generate go run -C ../../../asm/gen ./cpu

// A Tier is a set of kernels. Each tier needs all that the ones below it need.
type Tier int

const (
	Generic Tier = iota
	AVX2
	AVX512
)

// CapVariable names the environment variable that caps the tier.
const CapVariable = "LIMBFFT_KERNELS"

var names = []string{Generic: "generic", AVX2: "avx2", AVX512: "avx512"}

func (t Tier) String() string { return names[t] }

// A feature is something that a tier needs of the processor or of the build.
type feature struct {
	name    string
	tier    Tier
	present bool
}

var (
	best, capErr = choose(features(), os.Getenv(CapVariable))
	active       = best
)

// Active returns the tier in use.
func Active() Tier { return active }

// CapError reports a value of CapVariable that names no tier.
func CapError() error { return capErr }

// Missing lists what tier t needs and this process lacks.
func Missing(t Tier) []string { return missing(features(), t) }

// Available lists the tiers that this process may use, lowest first.
func Available() []Tier { return []Tier{Generic, AVX2, AVX512}[:best+1] }

// With runs f on an available tier. It is for tests and measurements, and
// nothing else may use the library meanwhile.
func With(t Tier, f func()) {
	if t > best {
		panic("cpu: tier " + t.String() + " is not available")
	}
	defer func(previous Tier) { active = previous }(active)
	active = t
	f()
}

// choose returns the highest tier that the features and the cap allow. Whoever
// misspells a cap wanted less assembly, so that gives Generic, and an error.
func choose(features []feature, limit string) (Tier, error) {
	t := AVX512
	if limit = strings.TrimSpace(limit); limit != "" {
		t = Tier(slices.Index(names, strings.ToLower(limit)))
		if t < 0 {
			return Generic, fmt.Errorf("%s is %q, want one of %s", CapVariable, limit, strings.Join(names, ", "))
		}
	}
	for len(missing(features, t)) > 0 {
		t--
	}
	return t, nil
}

func missing(features []feature, t Tier) []string {
	var absent []string
	for _, f := range features {
		if f.tier <= t && !f.present {
			absent = append(absent, f.name)
		}
	}
	return absent
}
