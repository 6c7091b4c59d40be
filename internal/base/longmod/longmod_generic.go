package longmod

const (
	digitBits  = 24 // the length of a digit
	blockLimbs = 8  // the width of a column of the table

	// maxRows is how many products of a digit and half a limb can be summed in a word.
	// That many digits fill whole limbs, so each call of the kernel starts at a limb.
	maxRows = 1 << (32 - digitBits)

	lowHalf = 1<<32 - 1 // masks the low half of a limb
)

// A halves is a block of limbs whose carries have not been propagated.
// Limb k has the value low[k] + high[k]·2^32.
type halves struct{ low, high [blockLimbs]uint64 }

// sumRowsGeneric sets sums to the sum, over all i, of digit i of x times row i of rows.
// A row has blockLimbs limbs, and there must be 1 to maxRows rows.
// The assembly loads four bytes for a digit, so x needs a byte to spare after the last one.
func sumRowsGeneric(sums *halves, x, rows []uint64) {
	*sums = halves{}
	for at := uint(0); len(rows) > 0; at += digitBits {
		// The digit starts at bit at, and may end in the next limb. If it does not, the same limb
		// is read twice, and the mask drops the bits of the second reading.
		low := x[at/64] >> (at % 64)
		high := x[(at+digitBits-1)/64] << 1 << (^at % 64)
		digit := (low | high) & (1<<digitBits - 1)

		for k, word := range rows[:blockLimbs] {
			sums.low[k] += digit * (word & lowHalf)
			sums.high[k] += digit * (word >> 32)
		}
		rows = rows[blockLimbs:]
	}
}

// addTo adds carry and the first len(z) limbs of h to z, and returns the carry out of z.
// z may have up to blockLimbs limbs. Both carries are below 2^32.
func (h *halves) addTo(z []uint64, carry uint64) uint64 {
	for k, word := range z {
		// A word of h is at most maxRows·(2^24−1)·(2^32−1) < 2^64 − 2^39, so two more numbers
		// below 2^32 cannot overflow it. The %blockLimbs only saves a bounds check.
		low := h.low[k%blockLimbs] + word&lowHalf + carry
		high := h.high[k%blockLimbs] + word>>32 + low>>32
		z[k] = low&lowHalf | high<<32
		carry = high >> 32
	}
	return carry
}
