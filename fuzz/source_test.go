package fuzz

import (
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// A source turns the fuzzer's bytes into operands. Raw bytes would seldom make
// a long carry chain or an edge residue, so each byte chooses among such things.
// When the bytes run out, a generator that they seeded takes over.
type source struct {
	data []byte
	rng  limbtest.Rand
}

// fuzz runs target on the fuzzer's inputs, and on that many seeds.
func fuzz(f *testing.F, seeds int, target func(t *testing.T, s *source)) {
	rng := limbtest.NewRand(7)
	for i := range seeds {
		// The narrow alphabets give long runs of one kind.
		f.Add(limbtest.Fill(4+rng.IntN(60), func() byte { return byte(rng.IntN(256) &^ (i % 8)) }))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var seed uint64
		for _, b := range data {
			seed = seed*257 + uint64(b)
		}
		target(t, &source{data, limbtest.NewRand(seed)})
	})
}

func (s *source) byte() int {
	if len(s.data) == 0 {
		return s.rng.IntN(256)
	}
	b := s.data[0]
	s.data = s.data[1:]
	return int(b)
}

// intn returns a number below n.
func (s *source) intn(n int) int {
	if n <= 256 {
		return s.byte() % n
	}
	return (s.byte() | s.byte()<<8 | s.byte()<<16) % n
}

// size returns a number from 1 to 2^maxLog, as often small as large.
func (s *source) size(maxLog int) int { return 1 + s.intn(1<<s.intn(maxLog+1)) }

// natural returns an integer of at most bits+1 bits.
func (s *source) natural(bits int) *big.Int {
	switch s.intn(8) {
	case 0:
		return limbtest.Pow2(bits, -int64(s.intn(2)))
	case 1:
		return limbtest.Pow2(s.intn(bits+1), -int64(s.intn(2)))
	case 2:
		return s.rng.Uniform(bits)
	}
	x := make([]uint64, 0, (bits+63)/64)
	for len(x) < cap(x) {
		b := s.byte()
		word := []uint64{0, 1<<64 - 1, 1, 1 << 63, 1<<56 - 1, 1<<64 - 2, s.rng.Uint64(), 1<<s.rng.IntN(64) - 1}[b%8]
		for range min(1+b/8*(1+cap(x)/64), cap(x)-len(x)) {
			x = append(x, word)
		}
	}
	z := limb.Int(x)
	return z.Rsh(z, uint(-bits&63))
}

func (s *source) integer(bits int) *big.Int {
	if s.intn(2) == 1 {
		return new(big.Int).Neg(s.natural(bits))
	}
	return s.natural(bits)
}

// poly returns n coefficients of about that many bits, in runs of equal ones.
func (s *source) poly(n, bits int) []*big.Int {
	var c *big.Int
	change := s.size(6)
	return limbtest.Fill(n, func() *big.Int {
		if s.rng.IntN(change) == 0 {
			c = s.integer(bits)
		}
		return c
	})
}

// agree checks the generic path against want, and each other tier against it.
func agree(t *testing.T, want []*big.Int, compute func() []*big.Int) {
	t.Helper()
	reference := "math/big"
	limbtest.EachTier(func(tier cpu.Tier) {
		got := compute()
		limbtest.EqualPolys(t, got, want, tier.String()+" against "+reference)
		if tier == cpu.Generic {
			want, reference = got, "generic"
		}
	})
}

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}
