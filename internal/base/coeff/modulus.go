package coeff

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/longmod"
)

// A Modulus is a number M > 0 that coefficients are reduced by.
type Modulus struct {
	M *big.Int

	// At most one of these is set. Each does what Remainder does for M, in less time.
	Table *longmod.Modulus
	Fast  func(x, spare *big.Int) []big.Word
}

// Residue is like [Remainder] for m.M, by the fastest way that m has.
func (m *Modulus) Residue(x, spare *big.Int) []big.Word {
	switch {
	case m.Table != nil:
		return m.Table.Residue(x, spare)
	case m.Fast != nil:
		return m.Fast(x, spare)
	}
	return Remainder(x, spare, m.M)
}

// Remainder returns the words of x modulo m, a number in [0, m). It overwrites x and spare,
// and the result may lie in the memory of either.
func Remainder(x, spare, m *big.Int) []big.Word { return limb.Mod(x, m, spare).Bits() }
