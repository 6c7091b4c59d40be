// Package cpu chooses the tier of kernels that this process runs.
//
// A tier is a set of instructions and nothing more: how numbers are kept in its
// registers is for each package with kernels to say. Tiers have no order. One
// includes another if it needs every feature that the other needs.
package cpu

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

//go:generate go run -C ../../../asm/gen ./cpu

// A Tier is a set of instructions.
type Tier int

// Of two tiers that a processor has, the later one here is used.
const (
	Generic Tier = iota
	AVX2
	AVX512
	tierCount
)

// PerTier has a T for each tier.
type PerTier[T any] [tierCount]T

var tiers = PerTier[struct{ name, features string }]{
	Generic: {"generic", ""},
	AVX2:    {"avx2", "AVX2 FMA BMI2"},
	AVX512:  {"avx512", "AVX2 FMA BMI2 AVX512F AVX512DQ AVX512BW AVX512IFMA"},
}

// All lists the tiers of every processor, Generic first.
func All() (all []Tier) {
	for t := range tierCount {
		all = append(all, t)
	}
	return all
}

func (t Tier) String() string { return tiers[t].name }

// Features lists what t needs of the processor.
func (t Tier) Features() []string { return strings.Fields(tiers[t].features) }

var included = func() (lists PerTier[[]Tier]) {
	for t := range tierCount {
		has := func(feature string) bool { return slices.Contains(t.Features(), feature) }
		lists[t] = slices.DeleteFunc(All(), func(u Tier) bool { return len(lacking(u, has)) > 0 })
	}
	return lists
}()

// Included lists the tiers that run wherever t does, from Generic to t itself.
// The caller must not change the list.
func (t Tier) Included() []Tier { return included[t] }

func lacking(t Tier, has func(feature string) bool) []string {
	return slices.DeleteFunc(t.Features(), has)
}

// CapVariable names the environment variable that caps the tier.
const CapVariable = "LIMBFFT_KERNELS"

var (
	best, capErr = choose(hasFeature, os.Getenv(CapVariable))
	active       = best
)

// HasADX reports whether the processor adds with two carry flags. No tier demands
// that, so a kernel that needs it asks.
var HasADX = hasFeature("ADX")

// Active returns the tier in use.
func Active() Tier { return active }

// Available lists the tiers that this process may use, Generic first.
func Available() []Tier { return best.Included() }

// CapError reports a value of CapVariable that names no tier.
func CapError() error { return capErr }

// With runs f on an available tier. It is for tests and measurements, and
// nothing else may use the library meanwhile.
func With(t Tier, f func()) {
	if !slices.Contains(Available(), t) {
		panic("cpu: tier " + t.String() + " is not available")
	}
	defer func(previous Tier) { active = previous }(active)
	active = t
	f()
}

// choose returns the best tier that the processor has and the cap includes. Whoever
// misspells a cap wanted less assembly, so that gives Generic, and an error.
func choose(has func(feature string) bool, limit string) (Tier, error) {
	candidates := All()
	if limit = strings.TrimSpace(limit); limit != "" {
		var names []string
		for _, t := range candidates {
			names = append(names, t.String())
		}
		i := slices.Index(names, strings.ToLower(limit))
		if i < 0 {
			return Generic, fmt.Errorf("%s is %q, want one of %s", CapVariable, limit, strings.Join(names, ", "))
		}
		candidates = candidates[i].Included()
	}
	for _, t := range slices.Backward(candidates) {
		if len(lacking(t, has)) == 0 {
			return t, nil
		}
	}
	return Generic, nil
}
