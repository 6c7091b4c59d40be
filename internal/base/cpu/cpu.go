// Package cpu chooses the tier of kernels that this process runs.
//
// A tier is a set of instructions and nothing more: how numbers are kept in its
// registers is for each package with kernels to say. Tiers need not form a chain.
// One tier includes another if it needs every feature that the other needs.
package cpu

import (
	"slices"
	"strings"
)

//go:generate go run -C ../../../asm/gen ./cpu

// A Tier is a set of instructions.
type Tier int

// The tiers, in rising order of preference: the last one that a processor has is used.
const (
	Generic Tier = iota
	AVX2
	AVX512
	tierCount
)

// PerTier has a T for each tier, and is indexed by Tier.
type PerTier[T any] [tierCount]T

var tiers = PerTier[struct{ name, features string }]{
	Generic: {name: "generic"},
	AVX2:    {name: "avx2", features: "AVX2 FMA BMI2"},
	AVX512:  {name: "avx512", features: "AVX2 FMA BMI2 AVX512F AVX512DQ AVX512BW AVX512IFMA"},
}

// All returns a new list of all tiers, Generic first, whether this processor has them or not.
func All() (all []Tier) {
	for t := range tierCount {
		all = append(all, t)
	}
	return all
}

// String returns the name of t, as CapVariable spells it.
func (t Tier) String() string { return tiers[t].name }

// Features returns a new list of the features that t needs of the processor.
func (t Tier) Features() []string { return strings.Fields(tiers[t].features) }

// lacking returns the features that t needs, and for which has returns false.
func lacking(t Tier, has func(feature string) bool) []string {
	return slices.DeleteFunc(t.Features(), has)
}

// Included lists the tiers that run wherever t does, from Generic to t itself.
// The caller must not change the list.
func (t Tier) Included() []Tier { return included[t] }

var included = listIncluded()

// listIncluded computes the result of Included for each tier.
func listIncluded() (lists PerTier[[]Tier]) {
	for t := range tierCount {
		has := func(feature string) bool { return slices.Contains(t.Features(), feature) }
		for other := range tierCount {
			if len(lacking(other, has)) == 0 {
				lists[t] = append(lists[t], other)
			}
		}
	}
	return lists
}
