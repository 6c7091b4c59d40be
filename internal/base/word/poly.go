package word

// This file compares, copies and inspects polynomials whose coefficients are single words.

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// pollWords is how many words Equal and Reduce take between polls of their job.
const pollWords = 1 << 16

// Equal reports whether f and g have the same length and the same words.
func Equal(j work.Job, f, g []uint64) bool {
	switch {
	case len(f) != len(g):
		return false
	case len(f) == 0 || &f[0] == &g[0]:
		return true
	case f[0] != g[0]: // as is usual for different polynomials
		return false
	}
	for at := 0; at < len(f); at += pollWords {
		j.Poll()
		end := min(len(f), at+pollWords)
		if !slices.Equal(f[at:end], g[at:end]) {
			return false
		}
	}
	return true
}

// Reduce sets h[:len(f)] to f modulo m, and returns h.
func Reduce(j work.Job, h, f []uint64, m uint64) []uint64 {
	j.Serial().Ranges(1, len(f), pollWords, func(_, from, to int) {
		n := copy(h[from:], f[from:to])
		ReduceAll(h[from:][:n], m)
	})
	return h
}

// Cast returns f as a slice of signed or unsigned words, in the same memory.
func Cast[To, From int64 | uint64](f []From) []To {
	return *(*[]To)(unsafe.Pointer(&f))
}

// Fits reports whether the capacity of dst holds the product of f and g, in memory that
// neither of them uses. f and g must not both be empty.
func Fits(dst, f, g []uint64) bool {
	n := len(f) + len(g) - 1
	return cap(dst) >= n && !limb.Overlap(dst[:n], f) && !limb.Overlap(dst[:n], g)
}

// LooksSparse guesses from a few probes whether nearly all words of x are 0.
// x must not be empty.
func LooksSparse(x []uint64) bool {
	const (
		probes     = 16
		maxNonzero = 2

		// golden is 2^64 divided by the golden ratio. Its multiples, as fractions of 2^64,
		// spread the probes evenly without falling in step with a regular pattern in x.
		golden = 0x9e3779b97f4a7c15
	)
	nonzero := 0
	for i := uint64(1); i <= probes && nonzero <= maxNonzero; i++ {
		at, _ := bits.Mul64(i*golden, uint64(len(x)))
		if x[at] != 0 {
			nonzero++
		}
	}
	return nonzero <= maxNonzero
}

// Nonzero returns the number of words of x that are not 0. It is fastest if they are few.
func Nonzero(j work.Job, x []uint64) (count int) {
	const step = 1 << 18 // words between polls
	for rest := range slices.Chunk(x, step) {
		rest = rest[limb.LowZeros(rest):]
		for len(rest) > 0 {
			// rest[0] is not 0. Skip it, and the zeros after it.
			count++
			rest = rest[1+limb.LowZeros(rest[1:]):]
		}
		j.Poll()
	}
	return count
}
