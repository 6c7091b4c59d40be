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
