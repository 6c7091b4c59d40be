// Package crt recovers integers from their residues, by the explicit form of the Chinese
// remainder theorem.
//
// Let M be the product of the primes p_i, and C_i = M/p_i their cofactors. Products are
// scaled so that the residues of an integer X come out as y_i = X/C_i modulo p_i. Then
//
//	X = Σ y_i·C_i − k·M, where k is the integer nearest to Σ y_i/p_i.
//
// For example, take the primes 5 and 7, whose cofactors are 7 and 5. X = −4 has y = 3 and 2,
// because 3·7 ≡ −4 modulo 5 and 2·5 ≡ −4 modulo 7. The integer nearest to 3/5 + 2/7 is 1, and
// indeed 3·7 + 2·5 − 1·35 = −4.
//
// The y_i need not be reduced, and X may be negative. Only the sum Σ y_i/p_i = k + X/M is
// approximate, to within 2^−42. It still rounds to k, because [Count] takes enough primes to keep
// |X|/M below 1/2 by more than that error.
//
// [Words] evaluates the formula modulo one word, and [Columns] evaluates it exactly.
package crt

import "math"

//go:generate go run -C ../../../../asm/gen ./prime49 crt

const (
	// MaxPrimes is the most primes of a Basis.
	MaxPrimes = 24

	// primeBits is the length of each prime.
	primeBits = 49
)

// primes are the standard primes: the largest of the form c·2^34 + 1 below 2^49.
var primes = [MaxPrimes]uint64{
	0x1fffc00000001, 0x1ff8c00000001, 0x1ff8400000001, 0x1ff5000000001,
	0x1ff3800000001, 0x1ff2400000001, 0x1ff1400000001, 0x1fe7800000001,
	0x1fe7000000001, 0x1fe5800000001, 0x1fe4c00000001, 0x1fe3c00000001,
	0x1fe0000000001, 0x1fdec00000001, 0x1fde800000001, 0x1fd7000000001,
	0x1fce000000001, 0x1fc8000000001, 0x1fc6800000001, 0x1fae800000001,
	0x1fadc00000001, 0x1fa7000000001, 0x1fa5000000001, 0x1fa2800000001,
}

// productBits[r] is log2 of half the product of the first r primes, less a margin that covers the
// error in Σ y_i/p_i.
var productBits = func() (sizes [MaxPrimes + 1]float64) {
	const margin = 1e-6
	sizes[0] = -1 - margin
	for i, p := range primes {
		sizes[i+1] = sizes[i] + math.Log2(float64(p))
	}
	return sizes
}()

// Bits returns log2 of the largest magnitude that count primes determine.
func Bits(count int) float64 { return productBits[count] }

// Count returns how many primes determine an integer of either sign whose magnitude is at most
// 2^log, or 0 if there are not enough.
func Count(log float64) int {
	const huge = 1 << 20 // far too many bits, but few enough to convert to an int
	least := max(1, int(min(log, huge)/primeBits))
	for r := least; r <= MaxPrimes; r++ {
		if log <= productBits[r] {
			return r
		}
	}
	return 0
}

// GuessCount is a quicker [Count] for an integer of that many bits. It may be one too few.
func GuessCount(bits int) int { return 1 + max(0, bits-3)/primeBits }
