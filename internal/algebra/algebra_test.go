package algebra

import (
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// These rings keep the shortcuts of those that they embed, and note the longest product
// that did not take one.
type (
	watchedWords struct {
		Words
		longest *int
	}
	watchedIntegers struct {
		Integers
		longest *int
	}
)

func (r watchedWords) Mul(j work.Job, o spec.Options, h, f, g []uint64, lo int) {
	*r.longest = max(*r.longest, len(h))
	r.Words.Mul(j, o, h, f, g, lo)
}

func (r watchedIntegers) Mul(j work.Job, o spec.Options, h, f, g []*big.Int, lo int) {
	*r.longest = max(*r.longest, len(h))
	r.Integers.Mul(j, o, h, f, g, lo)
}

// underLimits runs an operation with no limit, with twice the memory that it then took,
// and with less. Only the last may leave the shortcut, and none may pass its limit.
func underLimits(t *testing.T, shortest int, operation func(o spec.Options) (longest int)) {
	var usual int64
	for _, tenths := range []int64{0, 20, 7} {
		o, longest := spec.Options{Algorithm: spec.NTT, Threads: 1, MaxMemory: usual * tenths / 10}, 0
		peak := scratch.Audit(func() { longest = operation(o) })
		if usual = max(usual, peak); tenths > 0 && peak > o.MaxMemory {
			t.Errorf("borrowed %d bytes with a limit of %d", peak, o.MaxMemory)
		}
		if took := longest < shortest; took != (tenths != 7) {
			t.Errorf("with a limit of %d, the longest plain product had %d terms", o.MaxMemory, longest)
		}
	}
}

func TestInverseSharesATransform(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		const m, n = 1<<61 - 1, 30_000
		f := limbtest.NewRand(1).UniformWords(n, m)
		underLimits(t, 100, func(o spec.Options) (longest int) {
			h := Inverse(work.Job{}, o, watchedWords{Words{m}, &longest}, f, n)
			for _, k := range []int{0, 1, n / 2, n - 1} { // coefficient k of f·h, by the definition
				sum := new(big.Int)
				for i := range k + 1 {
					sum.Add(sum, new(big.Int).Mul(new(big.Int).SetUint64(f[i]), new(big.Int).SetUint64(h[k-i])))
				}
				limbtest.EqualInts(t, sum.Mod(sum, big.NewInt(m)), big.NewInt(int64(1-min(k, 1))), fmt.Sprint("coefficient ", k))
			}
			return longest
		})
	})
}

func TestPowKeepsDigits(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		f := limbtest.NewRand(2).UniformPoly(6000, 8)
		underLimits(t, 1, func(o spec.Options) (longest int) {
			h := Pow(work.Job{}, o, watchedIntegers{longest: &longest}, f, 5, len(f))
			want := f[:40]
			for range 4 {
				want = limbtest.Product(want, f[:40])[:40]
			}
			limbtest.EqualPolys(t, h[:40], want, "the start of the power")
			return longest
		})
	})
}

func TestSubAndTrim(t *testing.T) {
	f, g, seven := []uint64{1, 5, 3}, []uint64{2, 5, 3, 0}, big.NewInt(7)
	words, integers, residues := make([]uint64, 5), make([]*big.Int, 5), limbtest.Ints(g)
	Words{7}.Sub(work.Job{}, words, f, g)
	Integers{}.Sub(work.Job{}, integers, limbtest.Ints(f), limbtest.Ints(g))
	Integers{M: seven}.Sub(work.Job{}, residues, limbtest.Ints(f), residues)
	got := fmt.Sprint(words, Trim(Words{7}, words), Trim(Integers{}, integers), Trim(Integers{M: seven}, residues))
	if want := "[6 0 0 0 0] [6] [-1] [6]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestInvertNamesTheRole(t *testing.T) {
	if inverse, err := (Words{10}).Invert(work.Job{}, 3, ""); inverse != 7 || err != nil {
		t.Errorf("1/3 modulo 10 is %d, with the error %v", inverse, err)
	}
	_, err := Words{10}.Invert(work.Job{}, 4, "the leading coefficient")
	if want := "series: the leading coefficient is not a unit: 4 shares a factor with the modulus 10"; !errors.Is(err, ErrNotUnit) || err.Error() != want {
		t.Errorf("got the error %v", err)
	}
}

// Each way to reduce takes over at some length of the modulus.
func TestEachReduction(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(3)
		for _, limbs := range []int{1, 5, 140, tuning.Active().NewtonLimbs} {
			m, f := limbtest.Pow2(64*limbs-3, -1), rng.Poly(33, 128*limbs)
			limbtest.EqualPolys(t, reduced(work.Job{}, spec.Options{}, f, m), limbtest.Reduce(f, m), fmt.Sprint(limbs, " limbs"))
		}
	})
}

// The estimate must never pass the real size, however fast the first terms grow.
func TestInverseBytesIsALowerBound(t *testing.T) {
	const n = 6000
	r, euler := Integers{}, make([]int64, n)
	for k := -60; k <= 60; k++ {
		euler[k*(3*k-1)/2] = int64(1 - 2*(k&1))
	}
	run := func(f []*big.Int, order int) []*big.Int { return Inverse(work.Job{}, spec.Options{}, r, f, order) }
	power := func(f []int64, e uint64, order int) []*big.Int {
		return Pow(work.Job{}, spec.Options{}, r, limbtest.Ints(f), e, order)
	}
	for name, c := range map[string]struct {
		f     []*big.Int
		least float64 // of the real size, at an eighth of the order
	}{
		"1 + x":          {limbtest.Ints([]int64{1, 1}), 0.5},
		"1 − 2x":         {limbtest.Ints([]int64{1, -2}), 0.7},
		"1 − 9x³":        {limbtest.Ints([]int64{1, 0, 0, -9}), 0.6},
		"partitions":     {limbtest.Ints(euler), 0},
		"(1 − x)^2000":   {power([]int64{1, -1}, 2000, Whole), 0},
		"(1 − x)^−500":   {run(power([]int64{1, -1}, 500, Whole), n), 0},
		"1/(1 + 3x)^300": {run(power([]int64{1, 3}, 300, Whole), n), 0},
	} {
		g := run(c.f, n)
		for k := 1; k < n; k += 1 + k/3 {
			if got, real := r.InverseBytes(g[:k], c.f, n), r.Bytes(g); got > real || k > n/8 && got < c.least*real {
				t.Errorf("%s: %g bytes from %d terms, and really %g", name, got, k, real)
			}
		}
	}
}
