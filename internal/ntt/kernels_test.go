package ntt

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// A rig makes the arguments of a kernel on one tier, in memory that starts or
// ends at an unmapped page. Its values depend only on its seed.
type rig struct {
	*Field
	t          *testing.T
	rng, forms limbtest.Rand
	atEnd      bool
}

func (r *rig) words(n int, next func() uint64) []uint64 {
	return limbtest.Guarded(r.t, limbtest.Fill(n, next), r.atEnd)
}

// bits returns words of that many bits, many of them all zeros or all ones.
func (r *rig) bits(n, bits int) []uint64 {
	return r.words(n, func() uint64 { return [...]uint64{0, 1<<64 - 1, r.rng.Uint64()}[r.rng.IntN(3)] >> (64 - bits) })
}

// encode returns the lowest or the highest form of v that the kernels allow.
func (r *rig) encode(v, p uint64, wide bool) uint64 {
	high := r.forms.Uint64N(2)
	switch {
	case r.tier == cpu.AVX2:
		bound := map[bool]float64{false: 1.3, true: 2.4}[wide] * float64(p)
		x, step := float64(v), float64(p)*(2*float64(high)-1)
		for math.Abs(x+step) <= bound {
			x += step
		}
		return math.Float64bits(x)
	case wide:
		high *= 7
	}
	if r.tier == cpu.AVX512 {
		v += r.forms.Uint64() << 52
	}
	return v + high*p
}

func (r *rig) residuesModulo(p uint64, n int, wide bool) []uint64 {
	return r.words(n, func() uint64 {
		return r.encode([...]uint64{0, p - 1, p / 2, r.rng.Uint64N(p), r.rng.Uint64N(p)}[r.rng.IntN(5)], p, wide)
	})
}

func (r *rig) residues(n int, wide bool) []uint64 { return r.residuesModulo(r.p, n, wide) }

func (r *rig) decode(rows ...[]uint64) []uint64 {
	values := slices.Concat(rows...)
	for i, v := range values {
		switch r.tier {
		case cpu.AVX512:
			v &= 1<<52 - 1
		case cpu.AVX2:
			v = uint64(int64(math.Float64frombits(v)) + 16*int64(r.p))
		}
		values[i] = v % r.p
	}
	return values
}

func (r *rig) multiplier() uint64 {
	return [...]uint64{1, r.p - 1, r.p / 2, 1 + r.rng.Uint64N(r.p-1)}[r.rng.IntN(4)]
}

// roots returns exactly count roots, which extendRoots writes to guarded memory.
func (r *rig) roots(count int) *roots {
	size := ceilPow2(count)
	newTable := func(unity []uint64) table {
		t := table{r.bits(size, 64), r.bits(size, 64)}
		r.fill(t, unity)
		return table{limbtest.Guarded(r.t, t.w[:count], r.atEnd), limbtest.Guarded(r.t, t.quotient[:count], r.atEnd)}
	}
	return &roots{newTable(r.unity), newTable(r.unityInverse)}
}

func (r *rig) pass(n int, forward bool) []uint64 {
	p, node := pass{2 << r.rng.IntN(3), n + 64*r.rng.IntN(2), n, 1 + r.rng.IntN(3)}, r.rng.IntN(5)
	x, roots := r.residues((p.blocks*p.radix-1)*p.stride+n, forward), r.roots((node+p.blocks)*p.radix/2)
	if forward {
		r.forwardPass(x, p, &roots.forward, node)
	} else {
		r.inversePass(x, p, &roots.inverse, node)
	}
	return r.decode(x)
}

func (r *rig) cells(n int, wide bool, kernel func([][]uint64, uint8, *[8]factor)) []uint64 {
	cells := limbtest.Fill(2<<r.rng.IntN(3), func() []uint64 { return r.residues(n, wide) })
	kernel(cells, uint8(r.rng.Uint32()&r.rng.Uint32()), (*[8]factor)(limbtest.Fill(8, func() factor { return r.twiddle(r.multiplier()) })))
	return r.decode(cells...)
}

// format returns one that every tier supports.
func (r *rig) format() Format {
	for {
		f := Format{2 + r.rng.IntN(maxPiecePrimes-1), 1 + r.rng.IntN(maxPieceLen)}
		if f.supported(cpu.Generic) && f.supported(cpu.AVX2) && f.supported(cpu.AVX512) {
			return f
		}
	}
}

// points returns the residues of n integers, of up to the largest size that a basis allows.
func (r *rig) points(b *basis, n int) (residues [][]uint64, values []*big.Int) {
	limit, _ := new(big.Float).SetMantExp(big.NewFloat(math.Exp2(math.Mod(productBits[b.count], 1))), int(productBits[b.count])).Int(nil)
	values = limbtest.Fill(n, func() *big.Int {
		if r.rng.IntN(3) == 0 {
			return r.rng.Signed(new(big.Int).Set(limit))
		}
		return r.rng.Signed(r.rng.Awkward(limit.BitLen() - 1))
	})
	for i, f := range b.fields {
		next := 0
		residues = append(residues, r.words(n, func() uint64 {
			y := new(big.Int).Mul(values[next], new(big.Int).SetUint64(b.inverses[i]))
			next++
			return r.encode(y.Mod(y, new(big.Int).SetUint64(f.p)).Uint64(), f.p, r.forms.IntN(2) == 0)
		}))
	}
	return residues, values
}

// kernels run on n ≤ chunkPoints residues, and return what all tiers must agree on.
var kernels = map[string]func(r *rig, n int) []uint64{
	"forward":     func(r *rig, n int) []uint64 { return r.pass(n, true) },
	"inverse":     func(r *rig, n int) []uint64 { return r.pass(n, false) },
	"mulAddCells": func(r *rig, n int) []uint64 { return r.cells(n, true, r.mulAddCells) },
	"addMulCells": func(r *rig, n int) []uint64 { return r.cells(n, false, r.addMulCells) },
	"scale and mix": func(r *rig, n int) []uint64 {
		x, y, z := r.residues(n, true), r.residues(n, true), r.residues(n, true)
		r.scale(z, x, r.twiddle(r.multiplier()))
		r.mix(x, x, y, r.twiddle(r.multiplier()), r.twiddle(r.multiplier()))
		return r.decode(x, z)
	},
	// The tiers order a leaf differently, so its three kernels run together.
	"leaves": func(r *rig, n int) []uint64 {
		n, node := ceilPow2(n)<<r.rng.IntN(6), r.rng.IntN(3)
		x, y, c := r.residues(n, true), r.residues(n, true), r.newConvolver(n, r.multiplier())
		c.ahead = 1 << 14
		roots, ready := r.roots(rootCount(n, node+1)), r.rng.IntN(2) == 0
		if ready {
			c.walk(task{y: y}, node, roots)
		}
		c.walk(task{x, y, ready}, node, roots)
		return r.decode(x)
	},
	"split": func(r *rig, n int) []uint64 {
		p := r.format().pieces(r.tier)
		planes := r.bits((p.cut.digitCount-1)*planeWords+n, 64)
		r.split(planes, n, r.bits(p.limbs(n)+1, 64), p.cut)
		return planes
	},
	"fold and addDigits": func(r *rig, n int) []uint64 {
		powers := limbtest.Fill(r.rng.IntN(3), func() factor { return r.factor(r.multiplier()) })
		z := r.residues(n, false)
		r.fold(z, r.bits(len(powers)*planeWords+n, maxDigitBits), powers)
		r.addDigits(z, r.bits(n, maxDigitBits), new(r.factor(r.multiplier())))
		return r.decode(z)
	},
	"columns": func(r *rig, n int) []uint64 {
		b := standardBasis(1+r.rng.IntN(maxPrimes), r.tier)
		c := newCRT(b, columnBits)
		if r.rng.IntN(2) == 0 {
			p := r.format().pieces(r.tier)
			b, c = p.basis, p.crt
		}
		n -= columnLanes * r.rng.IntN(4)
		residues, values := r.points(b, n)
		planes := limbtest.Guarded(r.t, make([]uint64, c.cofactorDigits*planeWords+n), r.atEnd)
		r.columns(planes, residues, n, b, c)
		for i, want := range values {
			got := new(big.Int)
			for j := c.cofactorDigits; j >= 0; j-- {
				got.Lsh(got, uint(c.digitBits)).Add(got, big.NewInt(int64(planes[j*planeWords+i])))
			}
			limbtest.EqualInts(r.t, got, want, fmt.Sprintf("the columns of %d primes, %d bits apart", b.count, c.digitBits))
		}
		return nil
	},
	"pack": func(r *rig, n int) []uint64 {
		p := r.format().pieces(r.tier)
		size := [...]int{1, 2, 58}[r.rng.IntN(3)] // small columns make long carries
		planes := r.words(2*p.cut.digitCount*planeWords+history+n, func() uint64 { return uint64(int64(r.rng.Uint64()) >> (64 - size)) })
		z := r.bits(p.limbs(n), 64)
		return append([]uint64{uint64(r.pack(z, planes, n, r.rng.Int64N(5)-2, p.cut))}, z...)
	},
	"loadWords": func(r *rig, n int) []uint64 {
		c := wordLoad{digits: 1 + r.rng.IntN(2), offset: r.residue(r.multiplier()), power: r.factor(1 << 32)}
		c.bias = r.rng.Uint64N(2) << [...]int{1: 47, 2: 63}[c.digits]
		z, x := r.residues(n, false), r.bits(n, [...]int{1: 47, 2: 64}[c.digits])
		if c.bias != 0 {
			c.m = x[0]
			x[1], x[2] = c.m/2, c.m/2+1
		}
		r.loadWords(z, x, &c)
		return r.decode(z)
	},
	"storeWords": func(r *rig, n int) []uint64 {
		b, m := standardBasis(1+r.rng.IntN(maxWordPrimes), r.tier), r.rng.Modulus()*min(1, r.rng.Uint64N(8))
		residues, values := r.points(b, n)
		z, modulus := r.bits(n, 64), new(big.Int).SetUint64(m-1)
		r.storeWords(z, residues, b, new(wordCRT).init(b, m))
		limbtest.EqualPolys(r.t, limbtest.Ints(z), limbtest.Reduce(values, modulus.Add(modulus, big.NewInt(1))), fmt.Sprint("words modulo ", m))
		return nil
	},
	"maxWord": func(r *rig, n int) []uint64 {
		x := r.words(n-r.rng.IntN(n), func() uint64 { return uint64(int64(r.rng.Uint64()) >> r.rng.IntN(64)) })
		return []uint64{maxWord(x, 0, r.tier), maxWord(x, 1<<64-1, r.tier)}
	},
}

// TestKernels compares the assembly with its Go twins.
func TestKernels(t *testing.T) {
	for name, kernel := range kernels {
		for seed := range uint64(96) {
			t.Run(fmt.Sprintf("%s/%d", name, seed), func(t *testing.T) {
				var want []uint64
				for _, tier := range cpu.Available() {
					field := standardBasis(maxPrimes, tier).fields[seed/8%2*(maxPrimes-1)]
					got := kernel(&rig{field, t, limbtest.NewRand(seed), limbtest.NewRand(0), seed/4%2 == 0}, 64+64*int(seed%4))
					if tier == cpu.Generic {
						want = got
					}
					limbtest.EqualWords(t, got, want, tier.String())
				}
			})
		}
	}
}
