// Package tuning holds the measurements behind every choice between methods: the
// constants of the cost model, and the thresholds. No result depends on them. Each group of
// thresholds names the workloads of the command bench that measure it.
//
// Each algorithm and engine declares its own constants. Its estimates are linear in
// them, so that bench/calibrate can fit them to a machine.
package tuning

import (
	"cmp"
	"maps"
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

// A Constant is the nanoseconds of some step on one thread, for each tier.
type Constant struct {
	Name   string
	Values cpu.PerTier[float64]
}

// Constants lists all that have been declared.
var Constants []*Constant

// Version is part of the key of every remembered plan. Whoever changes a constant or a threshold
// must raise it. Only tests and measurements do so, while nothing else uses the library.
var Version int

// New declares a constant. On a processor where it has not been fitted, it is ratio times its
// neighbour, which should be a step in the same kind of code.
func New(name string, ratio float64, neighbour *Constant) *Constant {
	return declare(name, func(tier cpu.Tier) float64 { return ratio * neighbour.Values[tier] })
}

// yardstick declares a constant that has no neighbour. A new tier starts from the generic fit.
func yardstick(name string) *Constant {
	return declare(name, func(cpu.Tier) float64 { return fitted[name][cpu.Generic.String()] })
}

func declare(name string, unfitted func(cpu.Tier) float64) *Constant {
	c := &Constant{Name: name}
	for _, tier := range cpu.All() {
		c.Values[tier] = cmp.Or(fitted[name][Fit(tier)], unfitted(tier))
	}
	Constants = append(Constants, c)
	return c
}

// Fit names the set of constants that a tier uses on this processor. It is the tier's name,
// with a suffix on processors that run a vector as two halves, as those have a fit of their own.
func Fit(tier cpu.Tier) string {
	if tier != cpu.Generic && splitsVectors {
		return tier.String() + "/split"
	}
	return tier.String()
}

var splitsVectors = cpu.SplitsVectors()

// Fitted returns a copy of all the fits of a constant, by their names.
func (c *Constant) Fitted() map[string]float64 {
	fits := map[string]float64{}
	maps.Copy(fits, fitted[c.Name])
	return fits
}

// Time returns the constant of the tier in use.
func (c *Constant) Time() float64 { return c.Values[cpu.Active()] }

// All other constants descend from these two.
var (
	LimbProduct = yardstick("limbProduct")   // scalar code: a product of two limbs in math/big
	Layer       = yardstick("prime49.layer") // vector code: a point of engine prime49 through a layer
)

// These steps are common to several methods.
var (
	Call        = New("call", 700, LimbProduct)       // checking the arguments, and one plan
	Setup       = New("setup", 700, LimbProduct)      // readying a transform
	ResultWord  = New("resultWord", 0.5, LimbProduct) // allocating a word of a result
	Coefficient = New("coefficient", 50, LimbProduct) // loading and storing a big.Int, besides its limbs
	WordSum     = New("wordSum", 2.6, LimbProduct)    // reducing a sum of one word
	basecase    = New("basecase", 0.75, LimbProduct)  // a product of two limbs in the basecase kernel
	SlotLimb    = New("slotLimb", 1.4, LimbProduct)   // packing, unpacking or adding a limb
	Memory      = New("memory", 0.4, LimbProduct)     // a word, for each doubling past the cache
)

// PackedShare is the share of a Coefficient that a packed one takes. It is too little to fit.
const PackedShare = 0.03

// CachedWordsLog is log2 of the words of an array that stays in the second-level cache, beside
// the others of a product.
const CachedWordsLog = 15

// PastCache returns how many doublings an array of that many words is past the cache.
func PastCache(words float64) float64 { return max(0, math.Log2(words)-CachedWordsLog) }

// SlotSetup is the time of readying a packing.
func SlotSetup() float64 { return Setup.Time() / 2 }

// TwoOfThree is the share of a product's time that is left without one of its
// forward transforms.
const TwoOfThree = 0.72

// Log2 returns the logarithm of n, rounded down.
func Log2(n int) float64 { return float64(bits.Len(uint(n)) - 1) }

// PackTime is the time to move n big.Ints to limbs and back.
func PackTime(n, limbsEach float64) float64 { return SlotsTime(n, Coefficient.Time(), limbsEach) }

// SlotsTime is like PackTime, for coefficients that each take that time besides their limbs.
func SlotsTime(n, each, limbsEach float64) float64 {
	return 2*SlotSetup() + n*(each+limbsEach*SlotLimb.Time())
}

// LimbMul is the time of limb.Mul for operands of a and b limbs.
func LimbMul(a, b float64) float64 {
	// A row of a product costs as much as four more limbs, and the call as one more row. A step of
	// Karatsuba's method saves a quarter of the rows, and adds three.
	const karatsubaLimbs = 40 // from which math/big takes that method
	a, b = max(a, b), min(a, b)
	longer, shorter := int(min(a, 1e9)), int(min(b, 1e9))
	if Basecase(longer, shorter) {
		if Karatsuba(longer, shorter) {
			return basecase.Time() * (a + 4) * (0.75*b + 4)
		}
		return basecase.Time() * (a + 4) * (b + 1)
	}
	if b > karatsubaLimbs {
		root := math.Sqrt(b / karatsubaLimbs)
		b = karatsubaLimbs * root * math.Sqrt(math.Sqrt(root)) // the power 0.625
	}
	return LimbProduct.Time() * (a + 4) * (b + 1)
}
