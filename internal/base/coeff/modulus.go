package coeff

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
)

// A Modulus reduces coefficients.
type Modulus struct {
	M *big.Int
	// Fast, if not nil, is a faster form of Remainder for this M.
	Fast func(x, spare *big.Int) []big.Word
}

// Residue is Remainder by the fastest way.
func (m *Modulus) Residue(x, spare *big.Int) []big.Word {
	if m.Fast != nil {
		return m.Fast(x, spare)
	}
	return Remainder(x, spare, m.M)
}

// Remainder returns the words of the least residue of x that is not negative. They
// may be in the memory of x or of spare, both of which it overwrites.
func Remainder(x, spare, m *big.Int) []big.Word { return limb.Mod(x, m, spare).Bits() }
