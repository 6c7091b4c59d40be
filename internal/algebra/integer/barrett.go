package integer

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/word"
)

// A barrett multiplies residues modulo a short m, by Barrett's reduction. It allocates nothing, and
// so keeps up with math/big's modular power, which cannot be cancelled.
//
// With n limbs in m, a residue has n limbs too.
type barrett struct {
	m          []uint64
	reciprocal []uint64 // (2^(128n) − 1)/m, in n+1 limbs
	minusM     []uint64 // −m, in n+1 limbs

	product, estimate, multiple []uint64 // scratch
}

func newBarrett(m *big.Int) *barrett {
	b := &barrett{m: limb.Of(m)}
	n := len(b.m)
	ones := new(big.Int).Lsh(one, uint(128*n))
	ones.Sub(ones, one)
	b.reciprocal = padded(ones.Quo(ones, m), n+1)
	power := new(big.Int).Lsh(one, uint(64*(n+1)))
	b.minusM = padded(power.Sub(power, m), n+1)
	b.product, b.estimate, b.multiple = make([]uint64, 2*n), make([]uint64, 2*n+2), make([]uint64, 2*n+2)
	return b
}

// padded returns x ≥ 0 in n new limbs.
func padded(x *big.Int, n int) []uint64 {
	z := make([]uint64, n)
	limb.Set(z, x.Bits())
	return z
}

// mul sets z to x·y modulo m. Any of them may be the same slice.
func (b *barrett) mul(z, x, y []uint64) {
	n := len(b.m)
	limb.Mul(b.product, x, y)

	// The top limbs give a quotient that is at most 3 too small, so the rest fits n+1 limbs.
	limb.Mul(b.estimate, b.product[n-1:], b.reciprocal)
	limb.Mul(b.multiple, b.estimate[n+1:], b.minusM)
	rest := b.multiple[:n+1]
	limb.AddTo(rest, b.product)
	for rest[n] != 0 || !limb.Less(rest[:n], b.m) {
		limb.AddTo(rest, b.minusM)
	}
	copy(z, rest[:n])
}

// shortPowerMod is powerMod for a short modulus.
func (a Arith) shortPowerMod(x, e, m *big.Int) *big.Int {
	width := WindowWidth(e)
	if m.IsUint64() {
		modulus := word.NewModulus(m.Uint64())
		times := func(u, v uint64, _ int) uint64 { return modulus.Mul(u, v) }
		return new(big.Int).SetUint64(Power(a.Job, x.Uint64(), e, width, times))
	}

	b := newBarrett(m)
	n := len(b.m)
	// The first products make the table of odd powers. All later ones overwrite one more residue.
	residues := make([]uint64, (WindowTable(width)+2)*n)
	return limb.Int(Power(a.Job, padded(x, n), e, width, func(u, v []uint64, _ int) []uint64 {
		z := residues[:n:n]
		if len(residues) > n {
			residues = residues[n:]
		}
		b.mul(z, u, v)
		return z
	}))
}
