package coeff_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/forms"
)

// The ways into a sink. Each stores f, whose coefficients have up to maxBits bits.
var ways = []struct {
	name    string
	maxBits int
	store   func(sink *coeff.Sink, f []*big.Int)
}{
	{"Keep", 2048, func(sink *coeff.Sink, f []*big.Int) {
		for k, c := range f {
			sink.Keep(k, sink.Next().Set(c))
		}
	}},
	{"PutWords", 63, func(sink *coeff.Sink, f []*big.Int) {
		words := make([]uint64, len(f))
		source := coeff.Ints(f)
		source.ToWords(words)
		sink.PutWords(0, words)
	}},
	{"PutSlots", 2048, func(sink *coeff.Sink, f []*big.Int) {
		slot := int(sink.Bits/64) + 2
		sink.PutSlots(0, asSlots(f, slot), slot, false)
	}},
	{"PutSlots with flip", 2048, func(sink *coeff.Sink, f []*big.Int) {
		negated := make([]*big.Int, len(f))
		for k, c := range f {
			negated[k] = new(big.Int).Neg(c)
		}
		slot := int(sink.Bits/64) + 2
		sink.PutSlots(0, asSlots(negated, slot), slot, true)
	}},
	{"PutDigits", 2048, func(sink *coeff.Sink, f []*big.Int) {
		planes := digit.Planes{Stride: digit.RoundUp(len(f)), Count: int(sink.Bits/40) + 1, Bits: 40}
		planes.Words = make([]uint64, (planes.Count+1)*planes.Stride)
		source := forms.Poly(limbtest.NewRand(uint64(len(f))), f)
		source.Split(planes, len(f), 0)
		sink.PutDigits(0, len(f), planes)
	}},
}

// Each way into a sink gives the same coefficients, whether they are new, added, reduced or
// written over old ones, and whether they are Ints or packed.
func TestSink(t *testing.T) {
	rng := limbtest.NewRand(2)
	for _, way := range ways {
		for i := range 400 {
			n := rng.Size(8)
			bits := min(rng.Size(11), way.maxBits)
			f := limbtest.Range(rng.Poly(n, bits), 0, n)
			out, want := someOutput(rng, f, bits)

			sinks := out.Sinks(1)
			way.store(&sinks.Of[0], f)
			sinks.Release()
			limbtest.EqualPolys(t, forms.Stored(out), want, fmt.Sprint(way.name, ", case ", i))
		}
	}
}

// someOutput returns a random kind of Output for f, whose coefficients have up to the given
// number of bits, and what it should hold once f has been stored.
func someOutput(rng limbtest.Rand, f []*big.Int, bits int) (out coeff.Output, want []*big.Int) {
	out = coeff.Output{H: make([]*big.Int, len(f)), Bits: int64(bits)}
	switch rng.IntN(3) {
	case 1:
		out.Add = true
	case 2:
		out.Reuse = true
	}
	if rng.IntN(3) == 0 {
		out.Reserve = int64(bits + rng.IntN(200))
	}

	want = make([]*big.Int, len(f))
	for k, c := range f {
		want[k] = new(big.Int).Set(c)
		if (out.Add || out.Reuse) && rng.IntN(3) > 0 {
			out.H[k] = rng.Signed(rng.Awkward(rng.Size(8)))
			if out.Add {
				want[k].Add(c, out.H[k])
			}
		}
	}

	old := out.H
	if !out.Reuse && rng.IntN(2) == 0 {
		out = forms.Modular(rng, out, limbtest.Pow2(rng.Size(8), 9))
		want, old = limbtest.Reduce(want, out.Modulus.M), limbtest.Reduce(old, out.Modulus.M)
		for k, c := range out.H {
			if c != nil {
				c.Set(old[k])
			}
		}
	}
	if !out.Reuse && rng.IntN(2) == 0 {
		out.H = nil
		out.Width = limbtest.SignedWidth(slices.Concat(want, old)) + rng.IntN(3)
		if out.Modulus != nil {
			out.Width = limb.Count(limb.BitLen(out.Modulus.M)) + rng.IntN(2)
		}
		out.Limbs = limbtest.Pack(old, out.Width)
		if !out.Add {
			out.Limbs = limbtest.Fill(len(out.Limbs), rng.Uint64)
		}
	}
	return out, want
}

// asSlots returns f as PutSlots takes it, in slots of slot limbs.
func asSlots(f []*big.Int, slot int) []uint64 {
	packed := new(big.Int)
	for _, c := range slices.Backward(f) {
		packed.Lsh(packed, uint(64*slot))
		packed.Add(packed, c)
	}
	packed.And(packed, limbtest.Pow2(64*len(f)*slot, -1)) // in two's complement

	z := make([]uint64, 1+len(f)*slot)
	copy(z[1:], limb.Of(packed))
	return z
}
