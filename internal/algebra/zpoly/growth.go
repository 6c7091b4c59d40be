package zpoly

import (
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A growthCheck watches the first terms of a quotient, to refuse one that is bound to be too large.
// It reads the quotient as a series f/g, from the highest term down.
type growthCheck struct {
	fTop     []*big.Int // the terms of f, from the last to the first; the quotient has as many
	nextBits int64      // a term that is longer than this starts the next check

	// The quotient may stay short for long, and only then grow.
	start     int   // the last term that started a check after a long quiet
	startBits int64 // of that term
	lastCheck int   // the term that started the last check
}

// check fails if the known terms, the last of which is the longest so far, show that the quotient
// is too large. It runs each time that the terms have doubled in length.
func (c *growthCheck) check(a *arith, known, g []*big.Int) {
	last := len(known) - 1
	bits := limb.BitLen(known[last])
	c.nextBits = 2*bits + 64
	if last > tuning.ProbeShare*c.lastCheck { // the terms were quiet for a long time before this one
		c.start, c.startBits = last, bits
	}
	c.lastCheck = last

	c.checkFrom(a, known, g, 0, 0)
	if c.start > 0 {
		// From there on the quotient is that of another dividend: f, less g times the terms before.
		c.checkFrom(a, known, g, c.start, float64(c.startBits)+sizes.Growth(g)+math.Log2(float64(len(g))))
	}
}

// checkFrom checks the terms from start on, as a quotient by themselves. Its dividend has up to
// extraBits more than the terms of f.
func (c *growthCheck) checkFrom(a *arith, known, g []*big.Int, start int, extraBits float64) {
	// Terms that would stay small at their present rate need no closer look.
	n, q := len(c.fTop), known[start:]
	rate := float64(limb.BitLen(q[len(q)-1])) / float64(len(q))
	if size.Grown(rate, n-start) < tuning.GrowthCheckBytes {
		return
	}

	// The growth goes on until a term of f is long enough to cancel it. Half as long leaves a margin.
	end := len(known)
	for end < n && float64(limb.BitLen(c.fTop[n-1-end])) < rate*float64(end-start)/2 {
		end++
	}
	fGrowth := sizes.Growth(c.fTop[n-len(known):]) + extraBits
	a.Foresee(size.LeastQuotient(q, fGrowth, g, end-start))
}
