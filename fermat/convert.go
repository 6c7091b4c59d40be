package fermat

import (
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
)

// SetInt sets z to x modulo 2^N+1. x may be negative and of any size, and nil
// is zero. It takes time O(N) plus the length of x.
func (r *Ring) SetInt(z *Element, x *big.Int) {
	r.check(z)
	if x == nil {
		r.setWords(z, nil)
		return
	}
	r.setWords(z, x.Bits())
	if x.Sign() < 0 {
		r.Neg(z, z)
	}
}

// setWords sets z to the natural number with the given words, modulo 2^N+1.
func (r *Ring) setWords(z *Element, words []big.Word) {
	if len(words) == 0 {
		clear(z.digits)
		z.bound = 0
		return
	}

	// Cut the number into parts of N bits. Most numbers have only the first.
	partWords := r.n / 64 * limb.WordsPerLimb
	packed := scratch.Get(r.packedWords())
	limb.Set(packed.Words, words[:min(partWords, len(words))])
	r.unpack(z, packed.Words)

	// Since 2^N = −1, the parts count with alternating signs.
	for i := 1; i*partWords < len(words); i++ {
		rest := words[i*partWords:]
		limb.Set(packed.Words, rest[:min(partWords, len(rest))])
		part, slab := r.borrow()
		r.unpack(&part, packed.Words)
		if i%2 == 1 {
			r.Sub(z, z, &part)
		} else {
			r.Add(z, z, &part)
		}
		slab.Release()
	}
	packed.Release()
}

// Reduce sets z to the canonical form of x: its value in [0, 2^N], as N/64+1
// limbs, lowest first. It takes time O(N), and panics if z has another length.
func (r *Ring) Reduce(z []uint64, x *Element) {
	r.check(x)
	if len(z) != r.n/64+1 {
		panic(fmt.Sprintf("fermat: Reduce needs %d limbs, but got %d", r.n/64+1, len(z)))
	}
	packed := scratch.Get(r.packedWords())
	r.pack(packed.Words, x)
	copy(z, packed.Words)
	packed.Release()
}

// Int sets z to the value of x in [0, 2^N] and returns z. If z is nil, it
// allocates a new integer, and otherwise it reuses z's memory if the value fits.
// It takes time O(N).
func (r *Ring) Int(z *big.Int, x *Element) *big.Int { return r.toInt(z, x, false) }

// SignedInt is like [Ring.Int], but gives the value in [−2^(N−1), 2^(N−1)].
func (r *Ring) SignedInt(z *big.Int, x *Element) *big.Int { return r.toInt(z, x, true) }

// toInt implements SignedInt if signed is true, and else Int.
func (r *Ring) toInt(z *big.Int, x *Element, signed bool) *big.Int {
	r.check(x)
	if z == nil {
		z = new(big.Int)
	}

	// Pack the magnitude of the result, which is x or −x.
	packed := scratch.Get(r.packedWords())
	magnitude := packed.Words[:r.n/64+1]
	r.pack(packed.Words, x)
	negative := signed && exceedsHalf(magnitude)
	if negative {
		// 2^N + 1 − x is the complement of x, plus 2 + 2^N.
		limb.Xor(magnitude, magnitude, 1<<64-1)
		r.addShifted(magnitude, 2, 0)
		magnitude[r.n/64]++
	}

	words := limb.ToWords(limb.Trim(magnitude))
	z.SetBits(append(z.Bits()[:0], words...))
	packed.Release()
	if negative {
		z.Neg(z)
	}
	return z
}

// exceedsHalf reports whether p is above 2^(N−1), and thus above half the
// modulus. p is canonical, and ends with its overflow word.
func exceedsHalf(p []uint64) bool {
	const topBit = 1 << 63
	n := len(p) - 1
	if p[n-1] != topBit {
		return p[n-1] > topBit || p[n] == 1
	}

	// The top limb is that of 2^(N−1), so any lower bit decides.
	for _, lower := range p[:n-1] {
		if lower != 0 {
			return true
		}
	}
	return false
}
