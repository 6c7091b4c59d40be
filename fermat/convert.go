package fermat

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
)

// Outside the kernels a residue is "packed": N/64 limbs, a signed overflow word
// that counts 2^N, and padding that the kernels may read and write.

func (r *Ring) packedWords() int { return scratch.RoundUp(r.n/64 + 2) }

// unpack sets z to the packed residue p, whose overflow word is below 2^48 in
// magnitude.
func (r *Ring) unpack(z *Element, p []uint64) {
	r.layout.spread(z.digits, p[:r.packedWords()])
	z.digits[0] -= p[r.n/64]
	z.bound = digitBound + 1
}

// pack sets p to x, in canonical form.
func (r *Ring) pack(p []uint64, x *Element) {
	var left [maxLanes]int64
	r.layout.gather(p[:r.packedWords()], x.digits, &left)
	n := r.n / 64
	p = p[:n+1]
	p[n] = 0
	if left == [maxLanes]int64{} {
		return
	}
	for j, carry := range left[:r.layout.lanes] {
		r.addShifted(p, carry, (j+1)*r.layout.segment)
	}
	r.reduce(p)
}

// reduce puts p, which ends with its overflow word, in canonical form.
func (r *Ring) reduce(p []uint64) {
	n := len(p) - 1
	r.fold(p)
	switch {
	case int64(p[n]) < 0:
		r.fold(p)
	case p[n] == 1 && p[0] != 0:
		// The fold carried out, so it left a single small limb.
		p[0]--
		p[n] = 0
	}
}

// fold subtracts the overflow word from the limbs, which leaves it −1, 0 or 1.
func (r *Ring) fold(p []uint64) {
	overflow := int64(p[len(p)-1])
	p[len(p)-1] = 0
	r.addShifted(p, -overflow, 0)
}

// addShifted adds v·2^s to p, which ends with its overflow word, for s ≤ N.
func (r *Ring) addShifted(p []uint64, v int64, s int) {
	p, b := p[s/64:], uint(s%64)
	var carry uint64
	if p[0], carry = bits.Add64(p[0], uint64(v)<<b, 0); len(p) == 1 {
		return
	}
	p[1], carry = bits.Add64(p[1], uint64(v>>1>>(63-b)), carry)
	// The sign extension of v and the carry usually cancel.
	if step := uint64(v>>63) + carry; step != 0 && len(p) > 2 {
		fill := ^uint64(int64(step) >> 63)
		p[2+r.layout.ripple(p[2:len(p)-1], fill)] += step
	}
}

// Reduce sets z to the canonical form of x: its value in [0, 2^N], as N/64+1
// limbs, lowest first. It panics if z has another length.
func (r *Ring) Reduce(z []uint64, x *Element) {
	r.check(x)
	if len(z) != r.n/64+1 {
		panic(fmt.Sprintf("fermat: Reduce needs %d limbs, but got %d", r.n/64+1, len(z)))
	}
	p := scratch.Get(r.packedWords())
	r.pack(p.Words, x)
	copy(z, p.Words)
	p.Release()
}

// SetInt sets z to x modulo 2^N+1. x may be negative and of any size, and nil
// is zero.
func (r *Ring) SetInt(z *Element, x *big.Int) {
	r.check(z)
	if x == nil {
		r.setWords(z, nil)
		return
	}
	if r.setWords(z, x.Bits()); x.Sign() < 0 {
		r.Neg(z, z)
	}
}

func (r *Ring) setWords(z *Element, words []big.Word) {
	if len(words) == 0 {
		clear(z.digits)
		z.bound = 0
		return
	}
	// Since 2^N = −1, the N-bit digits count with alternating signs.
	size := r.n / 64 * limb.Words
	p := scratch.Get(r.packedWords())
	limb.Set(p.Words, words[:min(size, len(words))])
	r.unpack(z, p.Words)
	for i := 1; i*size < len(words); i++ {
		digit, slab := r.borrow()
		rest := words[i*size:]
		limb.Set(p.Words, rest[:min(size, len(rest))])
		if r.unpack(&digit, p.Words); i%2 == 1 {
			r.Sub(z, z, &digit)
		} else {
			r.Add(z, z, &digit)
		}
		slab.Release()
	}
	p.Release()
}

// Int sets z to the value of x in [0, 2^N] and returns z. If z is nil, it
// allocates one.
func (r *Ring) Int(z *big.Int, x *Element) *big.Int { return r.toInt(z, x, false) }

// SignedInt is like Int, but gives the value in [−2^(N−1), 2^(N−1)].
func (r *Ring) SignedInt(z *big.Int, x *Element) *big.Int { return r.toInt(z, x, true) }

func (r *Ring) toInt(z *big.Int, x *Element, signed bool) *big.Int {
	r.check(x)
	if z == nil {
		z = new(big.Int)
	}
	n := r.n / 64
	slab := scratch.Get(r.packedWords())
	p := slab.Words
	r.pack(p, x)
	// Of the values from 2^(N−1) up, only that one is not above half the modulus.
	negative := signed && (p[n] == 1 || p[n-1] > 1<<63 || p[n-1] == 1<<63 && len(limb.Trim(p[:n-1])) > 0)
	if negative {
		t, slab := r.borrow()
		r.Neg(&t, x)
		r.pack(p, &t)
		slab.Release()
	}
	z.SetBits(append(z.Bits()[:0], limb.ToWords(limb.Trim(p[:n+1]))...))
	slab.Release()
	if negative {
		z.Neg(z)
	}
	return z
}
