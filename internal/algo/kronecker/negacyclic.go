package kronecker

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/fermatplan"
)

// This is the two-point substitution of David Harvey, "Faster polynomial
// multiplication via multipoint Kronecker substitution". A polynomial h is
// evaluated at 2^b and at −2^b, where b is only half a slot. The sum of the two
// values shows its even coefficients, and their difference the odd ones.
//
// For even d, both points are roots of y^d + 1 modulo 2^(d·b) + 1. So products
// in that ring give h modulo y^d + 1, with no work spent on the upper half.

// A NegacyclicPlan multiplies in (Z/m)[y]/(y^d + 1), for a power of two d ≥ 2.
type NegacyclicPlan struct {
	Time    float64
	Scratch int64 // bytes for each thread
	d, b    int
	m       uint64
	bits    int // of a coefficient with its bias
}

// PlanNegacyclic returns the plan for d and m.
func PlanNegacyclic(d int, m uint64) NegacyclicPlan {
	// A coefficient is within d·(m−1)² of zero. Its bias is d·(m−1)·m.
	p := NegacyclicPlan{Time: math.Inf(1), d: d, m: m, bits: 2*bits.Len64(m) + bits.Len(uint(d))}
	for _, n := range fermatplan.Rings(int64(d)*int64((p.bits+1)/2), int64(max(64, d))) {
		product := fermatplan.Product(n)
		if time := 2*product.Time + 12*fermatplan.Layer(n) + 1.3*wordSlotsTime(d, p.bits); time < p.Time {
			p.Time, p.b, p.Scratch = time, int(n/int64(d)), 16*(product.ScratchWords+12*fermatplan.ElementWords(n))
		}
	}
	return p
}

// A Negacyclic runs a plan on one thread.
type Negacyclic struct {
	NegacyclicPlan
	modulus     word.Modulus
	ring        *fermat.Ring
	bias, spare fermat.Element
	values      [2][2]fermat.Element // of each operand, at 2^b and −2^b
	evenMask    []uint64             // the bits of the even terms at 2^b

	limbs, oddLimbs []uint64
}

// New readies the plan, in memory from arena.
func (p NegacyclicPlan) New(arena *scratch.Arena) *Negacyclic {
	ring, err := fermat.NewRing(p.d * p.b)
	if err != nil {
		panic(err) // the plan chose it
	}
	k := &Negacyclic{NegacyclicPlan: p, modulus: word.NewModulus(p.m), ring: ring, limbs: arena.Take(ring.N()/64 + 1 + slotPadding)}
	for _, x := range []*fermat.Element{&k.bias, &k.spare, &k.values[0][0], &k.values[0][1], &k.values[1][0], &k.values[1][1]} {
		*x = ring.Place(arena.Take(ring.Words()))
	}
	k.evenMask, k.oddLimbs = arena.Take(ring.N()/64), arena.Take(ring.N()/64)
	clear(k.evenMask)
	for at, ones := 0, uint64(1)<<bits.Len64(p.m)-1; at < ring.N(); at += 2 * p.b {
		k.evenMask[at/64] |= ones << (at % 64)
		if spill := ones >> (64 - at%64); spill != 0 {
			k.evenMask[at/64+1] |= spill
		}
	}
	m := new(big.Int).SetUint64(p.m)
	bias := new(big.Int).Mul(m, m)
	bias.Lsh(bias.Sub(bias, m), uint(bits.Len(uint(p.d))-1))
	ring.SetInt(&k.bias, bias)
	for slots := 1; slots < p.d/2; slots *= 2 {
		ring.Shift(&k.spare, &k.bias, 2*p.b*slots)
		ring.Add(&k.bias, &k.bias, &k.spare)
	}
	return k
}

// Mul sets x = x·y. Both are reduced, and y may be x.
func (k *Negacyclic) Mul(x, y []uint64) {
	r, a, b := k.ring, &k.values[0], &k.values[0]
	if k.evaluate(a, x); &x[0] != &y[0] {
		b = &k.values[1]
		k.evaluate(b, y)
	}
	r.Mul(&a[0], &a[0], &b[0])
	r.Mul(&a[1], &a[1], &b[1])
	r.Butterfly(&a[0], &k.spare, &a[0], &a[1], -k.b-1)
	r.Shift(&a[1], &a[0], -1)
	k.read(x, &a[1])
	k.read(x[1:], &k.spare)
}

// evaluate packs x once, as a residue fits half a slot, and masks its even and its
// odd terms apart.
func (k *Negacyclic) evaluate(values *[2]fermat.Element, x []uint64) {
	n := len(k.evenMask)
	even, odd := k.limbs[:n], k.oddLimbs[:n]
	packWords(odd, x, uint(k.b))
	for i, mask := range k.evenMask {
		even[i], odd[i] = odd[i]&mask, odd[i]&^mask
	}
	var packed big.Int
	k.ring.SetInt(&values[0], packed.SetBits(limb.ToWords(even)))
	k.ring.SetInt(&k.spare, packed.SetBits(limb.ToWords(odd)))
	k.ring.Butterfly(&values[0], &values[1], &values[0], &k.spare, 0)
}

// read sets every other word of h to the slots of value.
func (k *Negacyclic) read(h []uint64, value *fermat.Element) {
	k.ring.Add(value, value, &k.bias)
	k.ring.Reduce(k.limbs[:k.ring.N()/64+1], value)
	unpackWords(h, 2, k.limbs, 0, uint64(2*k.b), uint(k.bits), &k.modulus)
}
