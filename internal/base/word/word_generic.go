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
