package word

//go:generate go run -C ../../../asm/gen ./word

// maxLanesGeneric finds the largest word of x. It overwrites some of the lanes, each with the
// maximum of a part of x, so that the largest of those lanes is the answer. The twin uses only
// lanes[0].
//
// signed is 0 or all ones. If it is all ones, a negative word c counts as its complement, −c−1.
// The assembly needs len(x) to be a positive multiple of 32.
func maxLanesGeneric(x []uint64, signed uint64, lanes *[8]uint64) {
	var largest uint64
	for _, c := range x {
		sign := uint64(int64(c) >> 63)
		largest = max(largest, c^(sign&signed))
	}
	lanes[0] = largest
}

// subPairsGeneric subtracts low·f[i+1] + high·f[i] from each h[i], modulo m < 2^62.
// h and f are reduced, and f is longer than h.
// The assembly needs len(h) to be a positive multiple of 4.
func subPairsGeneric(h, f []uint64, low, high Factor, m uint64) {
	previous := f[0]
	for i, x := range f[1:][:len(h)] {
		h[i] = Sub(h[i], low.Dot(x, high, previous, m), m)
		previous = x
	}
}
