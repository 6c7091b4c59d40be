package limbtest

import (
	"math/big"
	"math/rand/v2"

	"github.com/limbfft/limbfft/internal/base/limb"
)

// A Rand makes seeded inputs.
type Rand struct{ *rand.Rand }

// NewRand returns the generator with that seed.
func NewRand(seed uint64) Rand { return Rand{rand.New(rand.NewPCG(seed, 0x6c696d62))} }

// Pow2 returns 2^n + c.
func Pow2(n int, c int64) *big.Int {
	x := new(big.Int).Lsh(big.NewInt(1), uint(n))
	return x.Add(x, big.NewInt(c))
}

func fromLimbs(bits int, next func() uint64) *big.Int {
	x := make([]uint64, (bits+63)/64)
	for i := range x {
		x[i] = next()
	}
	if bits%64 != 0 {
		x[len(x)-1] &= 1<<(bits%64) - 1
	}
	return limb.Int(x)
}

// Uniform returns a uniformly random integer below 2^bits.
func (r Rand) Uniform(bits int) *big.Int { return fromLimbs(bits, r.Uint64) }

// Runs returns an integer below 2^bits with long runs of zeros and ones, along
// which carries and borrows travel far.
func (r Rand) Runs(bits int) *big.Int {
	var fill uint64
	rarity := 1 + r.IntN(1+bits/128)
	return fromLimbs(bits, func() uint64 {
		if r.IntN(rarity) > 0 {
			return fill
		}
		fill = ^fill
		return fill ^ (1<<r.IntN(64) - 1)
	})
}

// Awkward returns an integer below 2^bits of one of the kinds that find faults.
func (r Rand) Awkward(bits int) *big.Int {
	if bits == 0 {
		return new(big.Int)
	}
	switch r.IntN(10) {
	case 0:
		return big.NewInt(r.Int64N(2))
	case 1:
		return Pow2(r.IntN(bits), -r.Int64N(2))
	case 2, 3:
		return Pow2(bits, -1-r.Int64N(2))
	case 4:
		return r.Uniform(r.IntN(bits + 1))
	case 5, 6, 7:
		return r.Runs(bits)
	}
	return r.Uniform(bits)
}

// Signed gives x a random sign.
func (r Rand) Signed(x *big.Int) *big.Int {
	if r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

// Fill returns the polynomial of n coefficients that next makes.
func Fill[C any](n int, next func() C) []C {
	f := make([]C, n)
	for i := range f {
		f[i] = next()
	}
	return f
}

// Poly returns n awkward signed coefficients below 2^bits, a few of them nil.
func (r Rand) Poly(n, bits int) []*big.Int {
	return Fill(n, func() *big.Int {
		if r.IntN(30) == 0 {
			return nil
		}
		return r.Signed(r.Awkward(bits))
	})
}

// UniformPoly returns n uniformly random coefficients in [0, 2^bits).
func (r Rand) UniformPoly(n, bits int) []*big.Int {
	return Fill(n, func() *big.Int { return r.Uniform(bits) })
}

// Size returns a number from 1 to 2^maxLog, as often small as large, and often
// near a power of two.
func (r Rand) Size(maxLog int) int {
	size := 1 << r.IntN(maxLog+1)
	if r.IntN(4) == 0 {
		return min(max(1, size+r.IntN(7)-3), 1<<maxLog)
	}
	return size - r.IntN((size+1)/2)
}

// Moduli are at the edges of what a word holds, of what one prime of the
// transforms holds, and of being such a prime.
var Moduli = []uint64{
	1, 2, 3, 17, 256, 257, 7681, 65537, 998244353, 998244353 * 257, 2013265921, 1<<31 - 1, 1 << 31, 1<<32 - 1, 1 << 32, 263882790666241,
	1<<49 - 1, 1 << 49, 0x1fffc00000001, 1<<52 + 1, 1<<63 - 1, 1 << 63, 1<<63 + 1,
	1<<64 - 1<<32 + 1, 1<<64 - 59, 1<<64 - 2, 1<<64 - 1,
}

// Modulus returns one of Moduli, or a random one.
func (r Rand) Modulus() uint64 {
	if r.IntN(2) == 0 {
		return Moduli[r.IntN(len(Moduli))]
	}
	return max(1, r.Uint64()>>r.IntN(64))
}

// UniformWords returns n uniformly random residues.
func (r Rand) UniformWords(n int, m uint64) []uint64 {
	return Fill(n, func() uint64 { return r.Uint64N(m) })
}

// Words returns n awkward coefficients, at times not reduced.
func (r Rand) Words(n int, m uint64) []uint64 {
	switch r.IntN(8) {
	case 0:
		return Fill(n, r.Uint64)
	case 1:
		return Fill(n, func() uint64 { return m - 1 })
	case 2:
		return Fill(n, func() uint64 { return (m - 1) * r.Uint64N(2) })
	case 3: // the largest once it is centred
		return Fill(n, func() uint64 { return m / 2 })
	}
	return r.UniformWords(n, m)
}

// Thin keeps one term of f in about that many, among those whose degree is a multiple of the
// stride. It returns f.
func Thin[C any](r Rand, f []C, stride, rarity int) []C {
	for i := range f {
		if i%stride != 0 || r.IntN(rarity) > 0 {
			clear(f[i : i+1])
		}
	}
	return f
}
