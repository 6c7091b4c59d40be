package limb

import "math/bits"

//go:generate go run -C ../../../asm/gen ./limb

// basecaseGeneric sets z to x·y by the schoolbook method, one row for each limb of y.
// z has len(x)+len(y) limbs. Neither operand may be empty, or overlap z.
func basecaseGeneric(z, x, y []uint64) {
	clear(z[:len(x)])
	for j, factor := range y {
		var carry uint64
		for i, word := range x {
			high, low := bits.Mul64(word, factor)
			low, c := bits.Add64(low, carry, 0)
			high += c
			z[i+j], c = bits.Add64(low, z[i+j], 0)
			carry = high + c
		}
		z[len(x)+j] = carry
	}
}

// addLimbsGeneric sets z to the sum of the first len(z) limbs of x and y, and returns the carry.
// z must not be empty. It may be the same slice as x or y.
func addLimbsGeneric(z, x, y []uint64) uint64 {
	var carry uint64
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], carry = bits.Add64(x[i], y[i], carry)
	}
	return carry
}

// subLimbsGeneric is like addLimbsGeneric, but sets z to x − y and returns the borrow.
func subLimbsGeneric(z, x, y []uint64) uint64 {
	var borrow uint64
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
	return borrow
}

// xorVectorsGeneric sets z[i] to x[i] XOR mask. The assembly needs len(z) to be a positive multiple of 8.
func xorVectorsGeneric(z, x []uint64, mask uint64) {
	for i, c := range x[:len(z)] {
		z[i] = c ^ mask
	}
}
