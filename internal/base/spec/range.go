package spec

// A Range is the terms Lo to Hi−1 of the product of two sequences. It is clipped if it
// is not empty, and every term of both sequences contributes to it. Only clipped
// ranges are planned.
type Range struct {
	Lens   [2]int
	Lo, Hi int
	Square bool // the second sequence is the first

	// Reused says that the second sequence is to be prepared for many products. The plan serves
	// only to prepare it. Its cost is that of one later product, and its bounds must hold for a
	// first sequence of any length.
	Reused bool

	// Unless Matrices is zero, the operands are matrices of sequences, and Lens are their longest.
	Matrices Matrices
	// If Wrap is 1 or −1, the product is modulo x^Hi − Wrap. Then Lo is 0, Hi is a power of two,
	// and neither sequence is longer.
	Wrap int
}

// Matrices is the shape of a product of Rows × Inner sequences and Inner × Columns.
type Matrices struct{ Rows, Inner, Columns uint8 }

// None reports whether the operands are single sequences.
func (m Matrices) None() bool { return m.Inner == 0 }

// Counts returns how many sequences are in each operand, and in the result.
func (m Matrices) Counts() (operands [2]int, results int) {
	rows, inner, columns := int(max(1, m.Rows)), m.Summands(), int(max(1, m.Columns))
	return [2]int{rows * inner, inner * columns}, rows * columns
}

// Summands returns how many products are added for each result.
func (m Matrices) Summands() int { return int(max(1, m.Inner)) }

// Whole returns the range of a whole product of two nonempty sequences.
func Whole(a, b int, square bool) Range {
	return Range{Lens: [2]int{a, b}, Hi: a + b - 1, Square: square}
}

// Len returns the number of terms.
func (r Range) Len() int { return r.Hi - r.Lo }

// IsWhole reports whether r is all of the product.
func (r Range) IsWhole() bool { return r.Len() >= r.Lens[0]+r.Lens[1]-1 }

// Terms bounds the products that are summed in one term.
func (r Range) Terms() int {
	if r.Reused {
		return r.Lens[1]
	}
	return min(r.Lens[0], r.Lens[1]) * r.Matrices.Summands()
}

// A Part is what a stretch of each sequence contributes to a range. It is itself a range, of the
// product of the two stretches.
type Part struct {
	Range
	Starts [2]int // where the stretches start in their sequences
	Offset int    // where the part's first term lies in the whole range
}

// Part returns what the terms of each sequence from starts to ends contribute to r. The stretches
// are cut to the terms that reach r, so the part is clipped or empty.
func (r Range) Part(starts, ends [2]int) Part {
	var p Part
	p.Square = r.Square && starts[0] == starts[1] && ends[0] == ends[1]
	for k := range 2 {
		otherFirst, otherLast := starts[1-k], ends[1-k]-1
		p.Starts[k] = max(starts[k], r.Lo-otherLast)
		p.Lens[k] = min(ends[k], r.Hi-otherFirst) - p.Starts[k]
		if p.Lens[k] <= 0 {
			return Part{}
		}
	}
	shift := p.Starts[0] + p.Starts[1]
	p.Lo = max(0, r.Lo-shift)
	p.Hi = min(r.Hi-shift, p.Lens[0]+p.Lens[1]-1)
	p.Offset = shift + p.Lo - r.Lo
	return p
}

// Clip returns the part that is all of r. It stops at the product's end.
func (r Range) Clip() Part { return r.Part([2]int{}, r.Lens) }

// Slice returns the stretches of f and g that p multiplies.
func Slice[T any](p Part, f, g []T) (_, _ []T) {
	return f[p.Starts[0]:][:p.Lens[0]], g[p.Starts[1]:][:p.Lens[1]]
}

// Pairs returns how many pairs of terms contribute to r.
func (r Range) Pairs() float64 {
	a, b := float64(r.Lens[0]), float64(r.Lens[1])
	if r.IsWhole() {
		return a * b
	}
	// The pairs below degree k form a triangle, less the corners that lie past either sequence.
	triangle := func(k float64) float64 { return max(k, 0) * (k + 1) / 2 }
	below := func(k float64) float64 { return triangle(k) - triangle(k-a) - triangle(k-b) }
	return max(1, below(float64(r.Hi))-below(float64(r.Lo)))
}

// CeilDiv returns n/d rounded up, and at least 1.
func CeilDiv(n, d int) int { return max(0, n-1)/d + 1 }
