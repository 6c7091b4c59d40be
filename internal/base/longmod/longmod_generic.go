package longmod

const (
	digitBits  = 24
	blockLimbs = 8

	// maxRows is how many products of a digit and half a limb fit a word. So many
	// digits are whole limbs.
	maxRows = 1 << (32 - digitBits)
)

// halves is a block of limbs, with a word for the low half of each and one for the high.
type halves struct{ low, high [blockLimbs]uint64 }

// sumRowsGeneric sets sums to the sum of each row times that digit of x. There are
// 1 to maxRows rows of blockLimbs, and x has a byte to spare after their digits.
func sumRowsGeneric(sums *halves, x, rows []uint64) {
	*sums = halves{}
	for at := uint(0); len(rows) > 0; at, rows = at+digitBits, rows[blockLimbs:] {
		digit := (x[at/64]>>(at%64) | x[(at+digitBits-1)/64]<<1<<(^at%64)) & (1<<digitBits - 1)
		for k, word := range rows[:blockLimbs] {
			sums.low[k] += digit * (word & (1<<32 - 1))
			sums.high[k] += digit * (word >> 32)
		}
	}
}

// addTo adds the first len(z) limbs of h and a carry to z, and returns the carry out.
func (h *halves) addTo(z []uint64, carry uint64) uint64 {
	for k, word := range z {
		// Each half is below 2^64 − 2^39, and the carry is below 2^32.
		low := h.low[k%blockLimbs] + word&(1<<32-1) + carry
		high := h.high[k%blockLimbs] + word>>32 + low>>32
		z[k], carry = low&(1<<32-1)|high<<32, high>>32
	}
	return carry
}
