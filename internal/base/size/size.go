// Package size estimates the memory of polynomials, in bytes, so that a result can be refused
// before it is computed. Estimates are float64, as they may be far past any int.
package size

import (
	"fmt"
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Max is the most bytes of a result: 1 TiB, or 1 GiB on a 32-bit GOARCH. Below it no count of
// bits overflows an int64, and no count of words an int.
const Max = min(1<<40, math.MaxInt/2+1)

// Format writes a number of bytes for a message.
func Format(bytes float64) string {
	scaled := bytes
	for _, unit := range []string{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"} {
		if scaled < 1024 {
			return fmt.Sprintf("%.4g %s", scaled, unit)
		}
		scaled /= 1024
	}
	return fmt.Sprintf("%.3g bytes", bytes)
}

// Whole is the order that cuts nothing off a product or a power.
const Whole = -1

// Truncate returns the terms of f below the order n, which may be Whole.
func Truncate[C any](f []C, n int) []C {
	if n == Whole {
		return f
	}
	return f[:min(n, len(f))]
}

// ProductLen returns the length of a product of a terms and b terms, up to the order n.
func ProductLen(a, b, n int) int {
	switch {
	case a == 0 || b == 0:
		return 0
	case n == Whole:
		return a + b - 1
	}
	return min(n, a+b-1)
}

// Product bounds the memory of the product of the factors, to the order n.
func Product[C any](m Model[C], factors [][]C, n int) float64 {
	if len(factors) == 2 {
		f, g := Truncate(factors[0], n), Truncate(factors[1], n)
		return m.Product(f, g, ProductLen(len(f), len(g), n))
	}
	length, nonzero, bits := 1.0, 1.0, 0.0
	for _, f := range factors {
		length += float64(len(f) - 1)
		nonzero = min(Max, nonzero*countTerms(m, f, len(f)))
		bits += m.Growth(f)
	}
	if n != Whole {
		length = float64(n)
	}
	length = max(0, length)
	return m.Terms(length, min(length, nonzero), bits)
}

// PowerLen returns the length of the e-th power of a polynomial of that length, to the order n.
func PowerLen(length int, e float64, n int) float64 {
	switch {
	case n != Whole:
		return float64(n)
	case length == 0 && e > 0:
		return 0
	}
	const hugeExponent = 1e30 // its powers are past any length, and yet finite
	return min(e, hugeExponent)*float64(length-1) + 1
}

// Power bounds the memory of f^e, to the order n. For a negative e it leaves out the growth of
// the coefficients, which shows only as they are computed.
func Power[C any](m Model[C], f []C, e float64, n int) float64 {
	if e < 0 {
		return Dense(m, max(1, n))
	}
	e = min(e, 1e300) // which keeps the products below finite
	length := PowerLen(len(f), e, n)
	f = Truncate(f, n)
	zeros := m.LowZeros(f)
	if zeros == len(f) {
		return m.Terms(length, 0, 0)
	}

	// With f = x^zeros·F(x^stride), only every stride-th term past the low zeros can be set.
	f = f[zeros:]
	stride := max(1, coeff.Stride(work.Job{}, f, m.LowZeros))
	terms := math.Ceil(max(0, length-e*float64(zeros)) / float64(stride))

	// A power of t terms has at most (e+1)^(t−1). With 64 terms that is past any length.
	nonzero := min(terms, math.Pow(e+1, countTerms(m, f, 64)-1))
	return m.Terms(length, nonzero, PowerBits(e, terms, m.Growth(f[:1]), m.Growth(f)))
}

// PowerBits bounds the bits of the first terms of f^e, given the Growth of the constant term of f
// and of all f. Coefficient k is at most (Σ|f[i]|)^e, and also at most |f[0]|^e·(e·Σ|f[i]|)^k.
func PowerBits(e, terms, constantGrowth, growth float64) float64 {
	return min(e*growth, e*constantGrowth+terms*(math.Log2(e+1)+growth))
}

// countTerms counts the terms of f that are not zero, up to a limit.
func countTerms[C any](m Model[C], f []C, limit int) float64 {
	count := 0
	for f = f[m.LowZeros(f):]; len(f) > 0 && count < limit; count++ {
		f = f[1:]
		f = f[m.LowZeros(f):]
	}
	return float64(count)
}

// Brief writes an integer of any size for a message.
func Brief(x *big.Int) string {
	const longest = 200 // bits
	if bits := limb.BitLen(x); bits > longest {
		return fmt.Sprintf("a number of %d bits", bits)
	}
	return x.String()
}
