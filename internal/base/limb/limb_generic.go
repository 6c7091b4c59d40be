package limb

import "math/bits"

//go:generate go run -C ../../../asm/gen ./limb

// basecaseGeneric sets z to x·y, row by row. Neither operand is empty or overlaps z.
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

// addLimbsGeneric sets z to x + y, all of one length, and returns the carry.
func addLimbsGeneric(z, x, y []uint64) uint64 {
	var carry uint64
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], carry = bits.Add64(x[i], y[i], carry)
	}
	return carry
}

// subLimbsGeneric is addLimbsGeneric for x − y and the borrow.
func subLimbsGeneric(z, x, y []uint64) uint64 {
	var borrow uint64
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
	return borrow
}
