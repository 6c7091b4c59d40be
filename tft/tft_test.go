package tft_test

import (
	"fmt"
	"math/big"
	"math/bits"
	"strings"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/tft"
)

var splits = []tft.Split{tft.Square, tft.Halving, tft.Eights}

// checkAgainstDefinition runs both transforms for each z and n that pick allows.
// The span is strided, and every cell that is not an input starts as garbage.
func checkAgainstDefinition(t *testing.T, s subject, L int, pick func(int) bool) {
	rng := limbtest.NewRand(uint64(L))
	random := func() *big.Int {
		x := rng.Awkward(s.modulus.BitLen() + 1)
		return x.Mod(x, s.modulus)
	}
	x := tft.Span{Start: 1, Stride: 2, Len: L}
	garbage := limbtest.Fill(2*L+1, random)
	load := func(inputs ...[]*big.Int) {
		i := 0
		for _, part := range inputs {
			for _, v := range part {
				s.set(x.Cell(i), v)
				i++
			}
		}
		for ; i < L; i++ {
			s.set(x.Cell(i), garbage[rng.IntN(len(garbage))])
		}
	}
	read := func(n int) (cells []*big.Int) {
		for i := range n {
			cells = append(cells, s.get(x.Cell(i)))
		}
		return cells
	}
	for i := 0; i <= 2*L; i += 2 {
		s.set(i, garbage[i])
	}

	for z := 1; z <= L; z++ {
		if !pick(z) {
			continue
		}
		weight, zeta := s.weight(rng)
		a := limbtest.Fill(z, random)
		hat := s.dft(a, L, zeta)
		scaled := make([]*big.Int, z) // L·a
		for i := range a {
			scaled[i] = new(big.Int).Mul(a[i], big.NewInt(int64(L)))
			scaled[i].Mod(scaled[i], s.modulus)
		}
		for n := range L + 1 {
			if !pick(n) {
				continue
			}
			for _, split := range splits {
				transform := tft.New(s.ring, split)
				what := fmt.Sprintf("L = %d, split %d, ζ = %d, z = %d, n = %d", L, split, weight, z, n)
				if n >= 1 {
					load(a)
					transform.Forward(x, weight, z, n)
					limbtest.EqualPolys(t, read(n), hat[:n], "Forward with "+what)
				}
				if n >= 1 && n <= z {
					load(hat[:n], scaled[n:])
					transform.Inverse(x, weight, z, n, false)
					limbtest.EqualPolys(t, read(n), scaled[:n], "Inverse with "+what)
				}
				if n < L && n <= z {
					load(hat[:n], scaled[n:])
					transform.Inverse(x, weight, z, n, true)
					limbtest.EqualPolys(t, read(n+1), append(scaled[:n:n], hat[n]), "Inverse with f, "+what)
				}
			}
		}
	}
	for i := 0; i <= 2*L; i += 2 {
		limbtest.EqualInts(t, s.get(i), garbage[i], "a cell outside the span")
	}
}

// longest returns the longest length that a test takes: L, or half of it under -short.
func longest(L int) int {
	if testing.Short() {
		return L / 2
	}
	return L
}

// every picks all values of z and n.
func every(int) bool { return true }

// sample picks, of the values from 0 to L, the ends, the middle and about count others.
func sample(L, count int) func(int) bool {
	rng := limbtest.NewRand(1)
	return func(i int) bool { return i <= 1 || i == L/2+1 || i == L || rng.IntN(L) < count }
}

func TestPrimeField(t *testing.T) {
	for L := 1; L <= longest(64); L *= 2 {
		checkAgainstDefinition(t, primeSubject(2*L+1), L, every)
	}
	for L := 2 * longest(64); L <= longest(1024); L *= 2 {
		checkAgainstDefinition(t, primeSubject(2*L+1), L, sample(L, 4))
	}
}

func TestFermatRing(t *testing.T) {
	for L := 1; L <= longest(64); L *= 2 {
		s := fermatSubject(64, 2*L+1)
		s.ring = unfused{s.ring}
		checkAgainstDefinition(t, s, L, every)
	}
	// The longest transform has √2 itself as its root.
	checkAgainstDefinition(t, fermatSubject(64, 513), 256, sample(256, 4))
}

func TestFusedFermatRing(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		for L := 1; L <= longest(32); L *= 2 {
			checkAgainstDefinition(t, fermatSubject(1856, 2*L+1), L, every)
		}
		checkAgainstDefinition(t, fermatSubject(1856, 257), 128, sample(128, 2))
	})
}

// A counter counts base cases, and does none of them.
type counter struct {
	field
	baseCases int
}

func (c *counter) Twist(int, int, int) int { return 1 }

func (c *counter) visit(x tft.Span) bool {
	if x.Len == 2 {
		c.baseCases++
	}
	return x.Len == 2
}

func (c *counter) FuseForward(x tft.Span, _, _, _ int) bool         { return c.visit(x) }
func (c *counter) FuseInverse(x tft.Span, _, _, _ int, _ bool) bool { return c.visit(x) }

// TestBaseCaseCounts checks the bounds of the paper's Theorems 1 and 2.
func TestBaseCaseCounts(t *testing.T) {
	maxL := 4096
	if testing.Short() {
		maxL = 256
	}
	for L := 2; L <= maxL; L *= 2 {
		l := bits.TrailingZeros(uint(L))
		x := tft.Span{Stride: 1, Len: L}
		pick := sample(L, 64>>(L/1024))
		check := func(name string, z, outputs int, run func(tft.Transform[int])) {
			for _, split := range splits {
				c := &counter{}
				run(tft.New(c, split))
				twiceBound := min((outputs-1)*l+2*(L-1), L*l)
				complete := z == L && outputs == L
				if 2*c.baseCases > twiceBound || complete && 2*c.baseCases != L*l {
					t.Fatalf("%s, L = %d, z = %d, %d outputs: %d base cases, but the bound is %d/2",
						name, L, z, outputs, c.baseCases, twiceBound)
				}
			}
		}
		for z := 1; z <= L; z++ {
			for n := range L + 1 {
				if !pick(z) || !pick(n) {
					continue
				}
				if n >= 1 {
					check("Forward", z, n, func(t tft.Transform[int]) { t.Forward(x, 1, z, n) })
				}
				if n >= 1 && n <= z {
					check("Inverse", z, n, func(t tft.Transform[int]) { t.Inverse(x, 1, z, n, false) })
				}
				if n < L && n <= z {
					check("Inverse with f", z, n+1, func(t tft.Transform[int]) { t.Inverse(x, 1, z, n, true) })
				}
			}
		}
	}
}

// A recorder notes the lengths that it is offered. It declines the whole transform and
// accepts the rest, so it sees the columns and rows of one step.
type recorder struct {
	field
	lengths []int
}

func (r *recorder) FuseForward(x tft.Span, _, _, _ int) bool {
	r.lengths = append(r.lengths, x.Len)
	return len(r.lengths) > 1
}

func (r *recorder) FuseInverse(tft.Span, int, int, int, bool) bool { return false }

func TestSplits(t *testing.T) {
	for split, want := range map[tft.Split][2]int{tft.Square: {8, 16}, tft.Halving: {2, 64}, tft.Eights: {16, 8}} {
		r := &recorder{}
		tft.New(r, split).Forward(tft.Span{Stride: 1, Len: 128}, 1, 128, 128)
		if got := [2]int{r.lengths[1], r.lengths[len(r.lengths)-1]}; got != want {
			t.Errorf("split %d has columns and rows of lengths %v, want %v", split, got, want)
		}
	}
}

func TestMisuse(t *testing.T) {
	transform := tft.New(make(field, 8), tft.Square)
	x := tft.Span{Stride: 1, Len: 8}
	for want, misuse := range map[string]func(){
		"length 6":        func() { transform.Forward(tft.Span{Stride: 1, Len: 6}, 1, 1, 1) },
		"stride":          func() { transform.Forward(tft.Span{Len: 8}, 1, 1, 1) },
		"z = 0":           func() { transform.Forward(x, 1, 0, 1) },
		"n = 9":           func() { transform.Forward(x, 1, 8, 9) },
		"z = 2, n = 3":    func() { transform.Inverse(x, 1, 2, 3, false) },
		"n = 8, f = true": func() { transform.Inverse(x, 1, 8, 8, true) },
		"n = 0, f = fals": func() { transform.Inverse(x, 1, 8, 0, false) },
		"unknown split":   func() { tft.New(field{}, 7) },
	} {
		if got := limbtest.Panics[string](t, misuse); !strings.Contains(got, want) {
			t.Errorf("got the panic %q, want one with %q", got, want)
		}
	}
}
