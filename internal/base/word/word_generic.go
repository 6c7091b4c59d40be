package word

//go:generate go run -C ../../../asm/gen ./word

// maxLanesGeneric sets some of the lanes to words of x, the largest among them. If
// signed is all ones, a negative word counts as its complement. The assembly
// takes a multiple of 32 words.
func maxLanesGeneric(x []uint64, signed uint64, lanes *[8]uint64) {
	var largest uint64
	for _, c := range x {
		largest = max(largest, c^uint64(int64(c)>>63)&signed)
	}
	lanes[0] = largest
}

// subPairsGeneric takes low·f[i+1] + high·f[i] from each h[i], modulo m < 2^62. The assembly
// takes a positive multiple of 4 words.
func subPairsGeneric(h, f []uint64, low, high Factor, m uint64) {
	before := f[0]
	for i, x := range f[1:][:len(h)] {
		h[i], before = Sub(h[i], low.Dot(x, high, before, m), m), x
	}
}
