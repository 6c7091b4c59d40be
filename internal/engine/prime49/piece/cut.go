package piece

// A cut is the tables of one Format. A digit has at most 48 bits, so it can start
// anywhere in the first of four 16-bit words.
//
// Eight pieces fill as many bytes as one has bits, so the kernels work on eight
// at a time, and these tables say where their digits lie.
type cut struct {
	digits    [3]digitTable
	byteMasks [2]uint64 // of the bytes of eight pieces, in two 64-byte vectors
	mask      uint64    // of a digit

	digitCount, digitBits, pieceBits int
}

// A digitTable places one digit of each of eight pieces.
type digitTable struct {
	from   [32]uint16 // the four 16-bit words that cover each digit
	to     [64]uint16 // the opposite, with 32 for a word that none covers
	shift  [8]uint64  // the digit's first bit in those words
	offset [8]uint64  // their first byte
}

func newCut(digitCount, digitBits int) *cut {
	c := &cut{mask: 1<<digitBits - 1, digitCount: digitCount, digitBits: digitBits, pieceBits: digitCount * digitBits}
	for i := range c.pieceBits {
		c.byteMasks[i/64] |= 1 << (i % 64)
	}
	for k := range c.digits {
		for i := range c.digits[k].to {
			c.digits[k].to[i] = 32
		}
	}
	for k := range digitCount {
		for lane := range 8 {
			t, to := &c.digits[k], &c.digits[k].to
			if digitCount == 1 { // neighbours share a word, so odd ones take the next table
				to = &c.digits[lane%2].to
			}
			bit := lane*c.pieceBits + k*digitBits
			t.shift[lane], t.offset[lane] = uint64(bit%16), uint64(bit/16*2)
			for i := range 4 {
				word := bit/16 + i
				if t.from[4*lane+i] = uint16(word % 64); 16*word < bit+digitBits {
					to[word] = uint16(4*lane + i)
				}
			}
		}
	}
	return c
}
