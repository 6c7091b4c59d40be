package spec

// A Range is the terms Lo to Hi−1 of the product of two sequences.
type Range struct {
	Lens   [2]int
	Lo, Hi int
	Square bool // the second sequence is the first

	// Over Z, the terms below Hi have that many bits fewer than the largest terms of
	// the sequences allow. It is at most the bits of either, so that the terms of the
	// sequences fit wherever those of the product do. A Part does not inherit it.
	Slack int64
}

// Whole returns the window of a whole product of two nonempty sequences.
func Whole(a, b int, square bool) Range {
	return Range{Lens: [2]int{a, b}, Hi: a + b - 1, Square: square}
}

// Len returns the number of terms.
func (w Range) Len() int { return w.Hi - w.Lo }

// A Part is a window on parts of two sequences, which is a summand of a window
// on all of them.
type Part struct {
	Range
	Starts [2]int // of the parts in the sequences
	Offset int    // of this window in that one
}

// Part returns what the terms of each sequence from starts to ends contribute
// to w, without those that contribute nothing. Its window may be empty.
func (w Range) Part(starts, ends [2]int) Part {
	p := Part{Range: Range{Square: w.Square && starts[0] == starts[1] && ends[0] == ends[1]}}
	for k := range 2 {
		p.Starts[k] = max(starts[k], w.Lo-(ends[1-k]-1))
		if p.Lens[k] = min(ends[k], w.Hi-starts[1-k]) - p.Starts[k]; p.Lens[k] <= 0 {
			return Part{}
		}
	}
	shift := p.Starts[0] + p.Starts[1]
	p.Lo, p.Hi = max(0, w.Lo-shift), min(w.Hi-shift, p.Lens[0]+p.Lens[1]-1)
	p.Offset = shift + p.Lo - w.Lo
	return p
}

// Clip returns the part that is all of w. It stops at the product's end.
func (w Range) Clip() Part { return w.Part([2]int{}, w.Lens) }

// Slice returns the terms of f and g that p is on, and those of h that it adds to.
func Slice[T any](p Part, h, f, g []T) (_, _, _ []T) {
	return h[p.Offset:][:p.Len()], f[p.Starts[0]:][:p.Lens[0]], g[p.Starts[1]:][:p.Lens[1]]
}

// Pairs returns how many pairs of terms contribute to w.
func (w Range) Pairs() float64 {
	a, b := float64(w.Lens[0]), float64(w.Lens[1])
	if w.Len() == w.Lens[0]+w.Lens[1]-1 {
		return a * b
	}
	triangle := func(k float64) float64 { return max(k, 0) * (k + 1) / 2 }
	below := func(k float64) float64 { return triangle(k) - triangle(k-a) - triangle(k-b) }
	return max(1, below(float64(w.Hi))-below(float64(w.Lo)))
}
