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
// approximate, to within 2^−40. It still rounds to k, because [Count] takes enough primes to keep
// |X|/M below 1/2 by more than that error.
//
// [Words] evaluates the formula modulo one word, and [Columns] evaluates it exactly.
package crt

import (
	"math"

	"github.com/limbfft/limbfft/internal/engine/prime49/field"
)

//go:generate go run -C ../../../../asm/gen ./prime49 crt

const (
	// MaxPrimes is the most primes of a Basis.
	MaxPrimes = 88

	// primeBits is the length of each prime.
	primeBits = 49
)

// primes are the standard primes. The first 24 are the largest of the form c·2^34 + 1 below 2^49.
// The others are the largest of the form c·2^32 + 1 that are not of that form.
var primes = [MaxPrimes]uint64{
	0x1fffc00000001, 0x1ff8c00000001, 0x1ff8400000001, 0x1ff5000000001,
	0x1ff3800000001, 0x1ff2400000001, 0x1ff1400000001, 0x1fe7800000001,
	0x1fe7000000001, 0x1fe5800000001, 0x1fe4c00000001, 0x1fe3c00000001,
	0x1fe0000000001, 0x1fdec00000001, 0x1fde800000001, 0x1fd7000000001,
	0x1fce000000001, 0x1fc8000000001, 0x1fc6800000001, 0x1fae800000001,
	0x1fadc00000001, 0x1fa7000000001, 0x1fa5000000001, 0x1fa2800000001,

	0x1fffe00000001, 0x1ffe700000001, 0x1ffe100000001, 0x1ffcf00000001,
	0x1ffbd00000001, 0x1ff9600000001, 0x1ff9200000001, 0x1ff7700000001,
	0x1ff6b00000001, 0x1ff5a00000001, 0x1ff5600000001, 0x1ff4500000001,
	0x1ff2a00000001, 0x1ff2300000001, 0x1feff00000001, 0x1feeb00000001,
	0x1febb00000001, 0x1feab00000001, 0x1fe8d00000001, 0x1fe5100000001,
	0x1fe3f00000001, 0x1fe2a00000001, 0x1fdfe00000001, 0x1fdf700000001,
	0x1fdd900000001, 0x1fd8f00000001, 0x1fd5b00000001, 0x1fd3100000001,
	0x1fd1d00000001, 0x1fd1300000001, 0x1fd0b00000001, 0x1fd0700000001,
	0x1fcfe00000001, 0x1fcf900000001, 0x1fcd700000001, 0x1fcc500000001,
	0x1fcc300000001, 0x1fcb100000001, 0x1fca500000001, 0x1fc9f00000001,
	0x1fc9b00000001, 0x1fc9300000001, 0x1fc6200000001, 0x1fc5d00000001,
	0x1fc5300000001, 0x1fc4d00000001, 0x1fc2100000001, 0x1fc0500000001,
	0x1fbff00000001, 0x1fbc700000001, 0x1fbba00000001, 0x1fbae00000001,
	0x1fb9100000001, 0x1fb8d00000001, 0x1fb7600000001, 0x1fb5e00000001,
	0x1fb3700000001, 0x1fb2b00000001, 0x1fb0f00000001, 0x1fafe00000001,
	0x1fae500000001, 0x1fad700000001, 0x1fab900000001, 0x1fab500000001,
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

// LongestTransform returns the most points of a transform modulo the first count standard primes.
func LongestTransform(count int) int {
	const longPrimes = 24
	if count > longPrimes {
		return min(1<<34, field.MaxPoints)
	}
	return field.MaxPoints
}
