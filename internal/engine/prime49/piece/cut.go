package piece

// A cut tells the kernels where the digits of a Format lie among the bits of an integer.
//
// Eight pieces fill as many bytes as one has bits, so every group of eight starts on a byte and
// has the same layout. The vector kernels take a group at a time, with a 64-bit lane for each
// piece. They move 16-bit words: a digit has at most 48 bits, so four consecutive words cover it
// wherever in the first it starts.
type cut struct {
	digits    [maxDigits]digitTable
	byteMasks [2]uint64 // a bit for each byte of a group, in two 64-byte vectors
	mask      uint64    // the bits of a digit

	digitCount, digitBits, pieceBits int
}

const (
	groupPieces = 8
	laneWords   = 4                       // the 16-bit words of a lane
	vectorWords = groupPieces * laneWords // and of a vector; a group fills up to two vectors

	// noWord is the entry of digitTable.to for a word that gets nothing. It selects a word from a
	// second vector, of zeros.
	noWord = vectorWords
)

// A digitTable places the same digit of each piece of a group. Lane i is for piece i.
type digitTable struct {
	from   [vectorWords]uint16     // for each word of the lanes, the word of the group to load
	to     [2 * vectorWords]uint16 // for each word of the group, the word of the lanes to store
	shift  [groupPieces]uint64     // the digit's first bit within its lane
	offset [groupPieces]uint64     // the lane's first byte within the group
}

func newCut(digitCount, digitBits int) *cut {
	c := &cut{
		mask:       1<<digitBits - 1,
		digitCount: digitCount,
		digitBits:  digitBits,
		pieceBits:  digitCount * digitBits,
	}
	for i := range c.pieceBits {
		c.byteMasks[i/64] |= 1 << (i % 64)
	}
	for k := range c.digits {
		for i := range c.digits[k].to {
			c.digits[k].to[i] = noWord
		}
	}
	for k := range digitCount {
		for lane := range groupPieces {
			c.place(k, lane)
		}
	}
	return c
}

// place fills in the tables for digit k of the piece in the given lane.
func (c *cut) place(k, lane int) {
	t := &c.digits[k]
	bit := lane*c.pieceBits + k*c.digitBits
	t.shift[lane] = uint64(bit % 16)
	t.offset[lane] = uint64(bit / 16 * 2)

	// A word of the group gets only one word from each table. With one digit to a piece, adjacent
	// lanes share words, so the odd lanes use the next table, which is otherwise idle.
	to := &t.to
	if c.digitCount == 1 {
		to = &c.digits[lane%2].to
	}
	for i := range laneWords {
		word := bit/16 + i
		t.from[laneWords*lane+i] = uint16(word % (2 * vectorWords))
		if 16*word < bit+c.digitBits {
			to[word] = uint16(laneWords*lane + i)
		}
	}
}
