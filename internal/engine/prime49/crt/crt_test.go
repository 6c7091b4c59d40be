package crt

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestPrimes(t *testing.T) {
	for i, p := range primes {
		if !new(big.Int).SetUint64(p).ProbablyPrime(0) || field.LongestTransform(p) < LongestTransform(i+1) || slices.Contains(primes[:i], p) || !field.Suits(p) {
			t.Errorf("%#x is not a prime that the kernels can use", p)
		}
	}
}

// encode returns the lowest or the highest form of v that a transform may leave.
func encode(rng limbtest.Rand, v, p uint64) uint64 {
	high := rng.Uint64N(2)
	switch field.ActiveForm() {
	case field.Float:
		x, step := float64(v), float64(p)*(2*float64(high)-1)
		for math.Abs(x+step) <= 2.4*float64(p) {
			x += step
		}
		return math.Float64bits(x)
	case field.Low52:
		v += rng.Uint64() << 52
	}
	return v + 7*high*p
}

// points returns the residues of n integers, of up to the largest size that a basis
// allows, in memory that starts or ends at an unmapped page.
func points(t *testing.T, rng limbtest.Rand, b *Basis, n int) (residues [][]uint64, values []*big.Int) {
	whole, fraction := math.Modf(Bits(b.count))
	limit, _ := new(big.Float).SetMantExp(big.NewFloat(math.Exp2(fraction)), int(whole)).Int(nil)
	values = limbtest.Fill(n, func() *big.Int {
		if rng.IntN(3) == 0 {
			return rng.Signed(new(big.Int).Set(limit))
		}
		return rng.Signed(rng.Awkward(limit.BitLen() - 1))
	})
	for i, f := range b.Fields {
		row := make([]uint64, n)
		for k, value := range values {
			y := new(big.Int).Mul(value, new(big.Int).SetUint64(b.primes[i].Factor))
			row[k] = encode(rng, y.Mod(y, new(big.Int).SetUint64(f.P())).Uint64(), f.P())
		}
		residues = append(residues, limbtest.Guarded(t, row, rng.IntN(2) == 0))
	}
	return residues, values
}

func TestColumns(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for i := range 2 * MaxPrimes {
			b, width, n := Standard(1+i/2), ColumnBits(1+i/2), Lanes*(1+rng.IntN(1+30/(2+i/8)))
			if i%2 == 0 { // as for the pieces of an integer
				b, width = Standard(2+rng.IntN(4)), 32+rng.IntN(15)
			}
			c := b.Columns(width)
			residues, values := points(t, rng, b, n)
			words := (c.Count()-1)*field.PlaneWords + n
			if spare := SpareWords(b.count); spare > 0 {
				words = c.Count()*field.PlaneWords + spare
			}
			planes := limbtest.Guarded(t, make([]uint64, words), i%4 < 2)
			c.Store(planes, residues, n)
			for i, want := range values {
				got := new(big.Int)
				for j := c.Count() - 1; j >= 0; j-- {
					got.Lsh(got, uint(width)).Add(got, big.NewInt(int64(planes[j*field.PlaneWords+i])))
				}
				limbtest.EqualInts(t, got, want, fmt.Sprintf("the columns of %d primes, %d bits apart", b.count, width))
			}
		}
	})
}

func TestWords(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for i := range 200 {
			b := Standard(1 + i%MaxWordPrimes)
			m := rng.Modulus() * min(1, rng.Uint64N(8)) // sometimes 0, for 2^64
			n := 64 * (1 + rng.IntN(4))
			residues, values := points(t, rng, b, n)
			z := limbtest.Guarded(t, make([]uint64, n), i%8 < 4)
			new(Words).Init(b, m).Store(z, residues)

			modulus := new(big.Int).SetUint64(m - 1)
			modulus.Add(modulus, big.NewInt(1))
			limbtest.EqualPolys(t, limbtest.Ints(z), limbtest.Reduce(values, modulus), fmt.Sprint("words modulo ", m))
		}
	})
}

func TestOwn(t *testing.T) {
	hasBasis := map[uint64]bool{
		998244353:         true,
		65537:             true,
		998244353 * 257:   false, // not a prime
		1<<31 - 1:         false, // too few roots of unity
		1<<64 - 1<<32 + 1: false, // too long
	}
	for m, want := range hasBasis {
		if got := Own(m) != nil; got != want {
			t.Errorf("%d has a basis of its own: %t", m, got)
		}
	}
}
