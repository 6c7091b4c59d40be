package float

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// The proof in bound.go counts roundings. A kernel with one rounding too many would void the
// proof, and still give the right product for any input that a test is likely to try. This file
// therefore has a model of the assembly, which spells out every rounding, and the assembly must
// match it bit for bit. Whoever changes the model must count the roundings again.
//
// In the model, a fused product is a call of math.FMA. Any other product stands in a
// float64 conversion, which forbids the compiler to fuse it.

// modelTimes returns v·u. Each part has one rounded product, and one fused with the sum.
func modelTimes(v, u complex128) complex128 {
	re := math.FMA(real(v), real(u), -float64(imag(v)*imag(u)))
	im := math.FMA(imag(v), real(u), float64(real(v)*imag(u)))
	return complex(re, im)
}

// modelOver returns v times the conjugate of u, with as many roundings as modelTimes.
func modelOver(v, u complex128) complex128 {
	re := math.FMA(real(v), real(u), float64(imag(v)*imag(u)))
	im := math.FMA(imag(v), real(u), -float64(real(v)*imag(u)))
	return complex(re, im)
}

// modelTurn returns z·i^turns, which is exact.
func modelTurn(z complex128, turns int) complex128 {
	for range turns & 3 {
		z = complex(-imag(z), real(z))
	}
	return z
}

// modelAddScaled returns sum + z·c, with one rounding in each part.
func modelAddScaled(sum, z complex128, c float64) complex128 {
	return complex(math.FMA(real(z), c, real(sum)), math.FMA(imag(z), c, imag(sum)))
}

// A modelButterfly maps one value from each part of a node to the values that replace them.
type modelButterfly func(z []complex128, node int) []complex128

// modelPass applies a butterfly throughout x, whose nodes have radix parts of size vectors.
func modelPass(x []vector, radix, size int, butterfly modelButterfly) {
	for node := range len(x) / (radix * size) {
		for i := range size {
			column := x[node*radix*size+i:]
			for lane := range 4 {
				z := make([]complex128, radix)
				for j := range z {
					z[j] = column[j*size].at(lane)
				}
				for j, result := range butterfly(z, node) {
					column[j*size].set(lane, result)
				}
			}
		}
	}
}

func modelForward2(x []vector, roots []root, size int) {
	modelPass(x, 2, size, func(z []complex128, node int) []complex128 {
		a, b := z[0], modelTimes(z[1], roots[node][1])
		return []complex128{a + b, a - b}
	})
}

func modelInverse2(x []vector, roots []root, size int) {
	modelPass(x, 2, size, func(z []complex128, node int) []complex128 {
		return []complex128{z[0] + z[1], modelOver(z[0]-z[1], roots[node][1])}
	})
}

func modelForward4(x []vector, roots []root, size int) {
	modelPass(x, 4, size, func(z []complex128, node int) []complex128 {
		w := roots[node]
		a, b, c, d := z[0], modelTimes(z[1], w[0]), modelTimes(z[2], w[1]), modelTimes(z[3], w[2])
		return []complex128{
			(a + c) + (b + d),
			(a + c) - (b + d),
			(a - c) + modelTurn(b-d, 1),
			(a - c) - modelTurn(b-d, 1),
		}
	})
}

func modelInverse4(x []vector, roots []root, size int) {
	modelPass(x, 4, size, func(z []complex128, node int) []complex128 {
		w := roots[node]
		a, b, c, d := z[0], z[1], z[2], z[3]
		return []complex128{
			(a + b) + (c + d),
			modelOver((a-b)-modelTurn(c-d, 1), w[0]),
			modelOver((a+b)-(c+d), w[1]),
			modelOver((a-b)+modelTurn(c-d, 1), w[2]),
		}
	})
}

// modelDFT returns the discrete Fourier transform of z, whose length is c.radix = 2h+1.
// An input meets at most h+3 roundings, where the proof allows h+4: its sum or difference,
// the constant, h fused steps, and the last sum.
func modelDFT(z []complex128, c *circle) []complex128 {
	r, h := c.radix, c.radix/2
	cosSin := func(k int) (cos, sin float64) { // of 2π·k/r
		k %= r
		if k > h {
			return c.cos[r-k-1][0], -c.sin[r-k-1][0]
		}
		return c.cos[k-1][0], c.sin[k-1][0]
	}
	sum := func(j int) complex128 { return z[j] + z[r-j] }
	difference := func(j int) complex128 { return z[j] - z[r-j] }

	// Output 0 takes the first sum last.
	out := make([]complex128, r)
	out[0] = z[0]
	for j := 2; j <= h; j++ {
		out[0] += sum(j)
	}
	out[0] += sum(1)

	for t := 1; t <= h; t++ {
		cos, sin := cosSin(t)
		cosines := modelAddScaled(z[0], sum(1), cos)
		sines := complex(float64(real(difference(1))*sin), float64(imag(difference(1))*sin))
		for j := 2; j <= h; j++ {
			cos, sin = cosSin(j * t)
			cosines = modelAddScaled(cosines, sum(j), cos)
			sines = modelAddScaled(sines, difference(j), sin)
		}
		out[t] = cosines + modelTurn(sines, 1)
		out[r-t] = cosines - modelTurn(sines, 1)
	}
	return out
}

// In the odd passes, ρ is i^radix.

func modelForwardOdd(x []vector, size int, c *circle) {
	modelPass(x, c.radix, size, func(z []complex128, _ int) []complex128 {
		for j := range z {
			z[j] = modelTurn(z[j], j*c.radix)
		}
		return modelDFT(z, c)
	})
}

func modelInverseOdd(x []vector, size int, c *circle) {
	modelPass(x, c.radix, size, func(z []complex128, _ int) []complex128 {
		slices.Reverse(z[1:])
		z = modelDFT(z, c)
		for j := range z {
			z[j] = modelTurn(z[j], -j*c.radix)
		}
		return z
	})
}

// modelDot returns Σ a[j]·b[j], summed in the order 0, 2, 1, 3. A product meets at most
// four roundings here, and its fifth in modelLeaf.
func modelDot(a, b [4]float64) float64 {
	sum := float64(a[0] * b[0])
	sum = math.FMA(a[2], b[2], sum)
	sum = math.FMA(a[1], b[1], sum)
	return math.FMA(a[3], b[3], sum)
}

// modelLeaf returns x·y modulo t⁴ − w·i^turns.
func modelLeaf(x, y vector, w complex128, turns int) (z vector) {
	for n := range 4 {
		var factors vector // lane j is what x_j is multiplied by in coefficient n
		for j := range 4 {
			if j <= n {
				factors.set(j, y.at(n-j))
			} else {
				factors.set(j, modelTurn(modelTimes(y.at(n-j+4), w), turns))
			}
		}
		z.re[n] = modelDot(x.re, factors.re) - modelDot(x.im, factors.im)
		z.im[n] = modelDot(x.re, factors.im) + modelDot(x.im, factors.re)
	}
	return z
}

func modelMultiplyLeaves(x, y []vector, roots []root) {
	turns := [4]int{0, 2, 1, 3} // for w, −w, iw and −iw
	for i := range x {
		x[i] = modelLeaf(x[i], y[i], roots[i/4][0], turns[i%4])
	}
}

// modelRound returns the integer nearest to v·scale. The product is fused with the sum that
// rounds it, and so is not rounded twice.
func modelRound(v, scale, magic float64) int64 {
	return int64(math.FMA(v, scale, magic) - magic)
}

// coefficient returns the place in x of coefficient j of its polynomial.
func coefficient(x []vector, j int) *float64 {
	half := 4 * len(x)
	if j < half {
		return &x[j/4].re[j%4]
	}
	return &x[(j-half)/4].im[j%4]
}

// sameBits reports whether x and y are equal, down to the signs of their zeros.
func sameBits(x, y []vector) bool {
	for j := range 8 * len(x) {
		if math.Float64bits(*coefficient(x, j)) != math.Float64bits(*coefficient(y, j)) {
			return false
		}
	}
	return true
}

// assemblyTiers runs test on each tier of this processor that has assembly.
func assemblyTiers(t *testing.T, test func(t *testing.T, rng limbtest.Rand)) {
	for _, tier := range limbtest.AssemblyTiers(t) {
		cpu.With(tier, func() {
			t.Run(tier.String(), func(t *testing.T) { test(t, limbtest.NewRand(1)) })
		})
	}
}

// The data fill their mantissas, so that nearly every operation rounds.
func TestPassesMatchTheModel(t *testing.T) {
	assemblyTiers(t, func(t *testing.T, rng limbtest.Rand) {
		check := func(name string, vectors int, kernel, model func(x []vector)) {
			got := randomVectors(t, rng, vectors, rng.NormFloat64)
			want := slices.Clone(got)
			kernel(got)
			model(want)
			if !sameBits(got, want) {
				t.Errorf("%s on %d vectors differs from the model", name, vectors)
			}
		}
		const nodes = 5
		roots := lengthsFrom(256)[0].roots()[100:][:nodes]

		for _, size := range []int{1, 2, 16} { // 1 has kernels of its own
			for _, pass := range []struct {
				name          string
				radix         int
				kernel, model func(x []vector, roots []root, size int)
			}{
				{"forward2", 2, forward2, modelForward2},
				{"inverse2", 2, inverse2, modelInverse2},
				{"forward4", 4, forward4, modelForward4},
				{"inverse4", 4, inverse4, modelInverse4},
			} {
				check(pass.name, nodes*pass.radix*size,
					func(x []vector) { pass.kernel(x, roots, size) },
					func(x []vector) { pass.model(x, roots, size) })
			}
			for radix := 3; radix <= maxOdd; radix += 2 {
				c := &circles[radix/2]
				check("forwardOdd", radix*size,
					func(x []vector) { forwardOdd(x, size, c) },
					func(x []vector) { modelForwardOdd(x, size, c) })
				check("inverseOdd", radix*size,
					func(x []vector) { inverseOdd(x, size, c) },
					func(x []vector) { modelInverseOdd(x, size, c) })
			}
		}

		y := randomVectors(t, rng, 4*nodes, rng.NormFloat64)
		check("multiplyLeaves", len(y),
			func(x []vector) { multiplyLeaves(x, y, roots) },
			func(x []vector) { modelMultiplyLeaves(x, y, roots) })
		check("multiplyLeaves for a square", len(y),
			func(x []vector) { multiplyLeaves(x, x, roots) },
			func(x []vector) { modelMultiplyLeaves(x, x, roots) })
	})
}

// storeVectors is the length that the loads and stores are tested at. It is no power of
// two, so that a product by 1/m is inexact.
const storeVectors = 24

// nearTies returns vectors whose values, divided by storeVectors, are below 2^47 and within a
// few units in the last place of an integer and a half. A second rounding changes many of them.
func nearTies(t *testing.T, rng limbtest.Rand) []vector {
	return randomVectors(t, rng, storeVectors, func() float64 {
		tie := float64(int64(rng.Uint64())>>(17+rng.IntN(40))) + 0.5
		nearby := math.Float64bits(tie*storeVectors) + uint64(rng.IntN(5)) - 2
		return math.Float64frombits(nearby)
	})
}

func TestDigitsMatchTheModel(t *testing.T) {
	assemblyTiers(t, func(t *testing.T, rng limbtest.Rand) {
		for bits := minBits; bits <= maxBits; bits++ {
			g := geometry{length: &lengthsFrom(storeVectors)[0], bits: bits}

			// A load is exact. The operand fills some of the imaginary parts, so that both kernels run.
			x := limbtest.Fill(3*g.limbs()/4, rng.Uint64)
			number := limb.Int(x)
			digits := randomVectors(t, rng, g.m, math.NaN)
			g.load(digits, x, make([]uint64, g.bufferWords()))
			for j := range 8 * g.m {
				want := -int(number.Bit((j+1)*bits-1)) << bits
				for k := range bits {
					want += int(number.Bit(j*bits+k)) << k
				}
				if j > 0 {
					want += int(number.Bit(j*bits - 1))
				}
				if got := *coefficient(digits, j); got != float64(want) {
					t.Fatalf("%v: digit %d is loaded as %v, want %d", g, j, got, want)
				}
			}

			product := nearTies(t, rng)
			want := new(big.Int)
			for j := 8*g.m - 1; j >= 0; j-- {
				digit := modelRound(*coefficient(product, j), 1.0/storeVectors, formats[bits].magic)
				want.Lsh(want, uint(bits))
				want.Add(want, big.NewInt(digit))
			}
			z := make([]uint64, g.limbs())
			got := big.NewInt(g.store(z, product))
			got.Lsh(got, uint(64*len(z)))
			got.Add(got, limb.Int(z))
			if got.Cmp(want) != 0 {
				t.Errorf("%v: storeDigits differs from the model", g)
			}
		}
	})
}

// Only the rounding of a product to an integer is inexact. The conversion of a word, and its
// reduction, must give what integer arithmetic gives.
func TestWordsMatchTheModel(t *testing.T) {
	assemblyTiers(t, func(t *testing.T, rng limbtest.Rand) {
		const n = 4 * storeVectors
		for _, m := range []int64{0, 1, 2, 3, 12289, 1 << 20, 1<<47 + 5, 1<<50 - 1, 1 << 50, 1<<62 + 1} {
			loaded := randomVectors(t, rng, storeVectors, math.NaN)
			product := nearTies(t, rng)
			format := newWordFormat(uint64(m))
			for part := range 2 {
				words := limbtest.Fill(n, func() uint64 {
					if m == 0 {
						return uint64(int64(rng.Uint64()) >> 16)
					}
					return rng.Uint64N(uint64(min(m, 1<<48)))
				})
				loadWords(loaded, words, part, uint64(m))
				for j, word := range words {
					want := int64(word)
					if want > m/2 {
						want -= m
					}
					if got := *coefficient(loaded, part*n+j); got != float64(want) {
						t.Fatalf("modulo %d: %d is loaded as %v, want %d", m, word, got, want)
					}
				}

				storeWords(words, product, part, 1.0/storeVectors, &format)
				for j, got := range words {
					want := modelRound(*coefficient(product, part*n+j), 1.0/storeVectors, roundingMagic)
					if m != 0 {
						want %= m
					}
					if want < 0 {
						want += m
					}
					if int64(got) != want {
						t.Fatalf("modulo %d: storeWords gives %d, and the model %d", m, int64(got), want)
					}
				}
			}
		}
	})
}
