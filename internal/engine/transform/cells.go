package transform

// MaxRadix is the most cells in one pass of butterflies, which then has three layers.
const MaxRadix = 8

// CellKernels is what an engine supplies for the transforms across blocks, modulo one prime.
// F is its form of a constant multiplier. All the cells in one call have the same length.
type CellKernels[F any] struct {
	// Modulus is the odd number by which the kernels reduce.
	Modulus uint64
	// UnityLog says that the prime has roots of unity of order 2^UnityLog.
	UnityLog int
	// Root returns W[j], or its inverse, for j < 2^(UnityLog−1).
	Root func(j int, inverse bool) uint64
	// Twiddle returns the nonzero residue w in the form that the kernels take.
	Twiddle func(w uint64) F

	// Scale sets z = a·x, and Mix sets z = a·x + b·y. z may be x or y.
	Scale func(z, x []uint64, a F)
	Mix   func(z, x, y []uint64, a, b F)

	// MulAdd and AddMul do a pass of butterflies in place on r = 2, 4 or 8 cells. The pass has
	// a layer for each power of two h below r. That layer takes x = cells[j] and y = cells[j+h]
	// for each j without the bit h, with the twiddle c = twiddles[(r+j)/(2h)].
	//
	//	MulAdd  sets x, y = x + c·y, x − c·y,     from h = r/2 down to 1
	//	AddMul  sets x, y = x + y, c·(x − y),     from h = 1 up to r/2
	//
	// If bit j of zeros is set, cells[j] counts as zero, whatever it holds. The memory that lies
	// ahead words past each cell is worth prefetching.
	MulAdd, AddMul func(cells [][]uint64, zeros uint8, twiddles *[MaxRadix]F, ahead int)
}

// ClearZeros clears cells[j] if bit j of zeros is set. It is for the kernels of a pass that must
// read every cell.
func ClearZeros(cells [][]uint64, zeros uint8) {
	for j, cell := range cells {
		if zeros>>j&1 != 0 {
			clear(cell)
		}
	}
}

// crossRoots is how many entries of W a transform across the most blocks needs.
const crossRoots = maxBlocks / 2

// Cells is the arithmetic on cells modulo one prime: an engine's kernels, and all the constants
// that a transform across blocks can pass to them. A [Field] embeds it. It is safe for
// concurrent use.
type Cells[F any] struct {
	kernels CellKernels[F]
	small   [^half + 1]F // the negative multipliers, indexed by their complements

	// roots[node] is the twiddles of a pass at a node, of any radix. It holds the top of the
	// node's subtree, level by level, from index 1:
	//
	//	W[node], W[2·node], W[2·node+1], W[4·node], …, W[4·node+3]
	//
	// Entries that no transform reaches are zero. inverses is the same for the inverses of W.
	roots, inverses [crossRoots][MaxRadix]F
}

// NewCells returns the arithmetic on cells that uses the kernels k.
func NewCells[F any](k CellKernels[F]) *Cells[F] {
	c := &Cells[F]{kernels: k}
	c.small[^minusOne] = k.Twiddle(k.Modulus - 1)
	c.small[^two] = k.Twiddle(2)
	c.small[^half] = k.Twiddle(k.Modulus/2 + 1)

	for j := 0; j < crossRoots && 2*j>>k.UnityLog == 0; j++ {
		root := k.Twiddle(k.Root(j, false))
		inverse := k.Twiddle(k.Root(j, true))
		// W[j] is in a level of n entries below node j/n.
		for n := 1; n < MaxRadix; n *= 2 {
			c.roots[j/n][n+j%n] = root
			c.inverses[j/n][n+j%n] = inverse
		}
	}
	return c
}

// cellArithmetic is the methods of a [Cells], whatever its form of a multiplier.
type cellArithmetic interface {
	run(p program, s *strip, ahead int)
	subtract(z, x, y []uint64)
}

// A strip is the L cells that a program runs on.
type strip struct {
	cells [][]uint64

	// passCells has room for the cells of one pass. As a local variable it would be allocated
	// on every call, because whatever is passed to a kernel escapes.
	passCells [MaxRadix][]uint64
}

// run runs p on the cells of s. The memory that lies ahead words past each is worth prefetching.
func (c *Cells[F]) run(p program, s *strip, ahead int) {
	for i := range p {
		o := &p[i]
		if o.kind == opPass {
			c.butterflies(&o.pass, s, ahead)
			continue
		}

		z := s.cells[o.target]
		x := s.cells[o.terms[0].cell][:len(z)]
		a := o.terms[0].multiplier
		switch {
		case o.kind == opClear:
			clear(z)
		case o.kind == opScale && a == one:
			copy(z, x)
		case o.kind == opScale:
			c.kernels.Scale(z, x, c.constant(a))
		case o.kind == opMix:
			y := s.cells[o.terms[1].cell][:len(z)]
			b := o.terms[1].multiplier
			c.kernels.Mix(z, x, y, c.constant(a), c.constant(b))
		}
	}
}

// butterflies does the pass p on the cells of s that it names.
func (c *Cells[F]) butterflies(p *pass, s *strip, ahead int) {
	cells := s.passCells[:p.radix]
	for j := range cells {
		cells[j] = s.cells[p.cells[j]][:len(s.cells[0])]
	}
	twiddles := &c.roots[p.node]
	if p.inverted {
		twiddles = &c.inverses[p.node]
	}
	if p.mulFirst {
		c.kernels.MulAdd(cells, p.zeros, twiddles, ahead)
	} else {
		c.kernels.AddMul(cells, p.zeros, twiddles, ahead)
	}
}

// subtract sets z = x − y.
func (c *Cells[F]) subtract(z, x, y []uint64) {
	c.kernels.Mix(z, x[:len(z)], y[:len(z)], c.constant(one), c.constant(minusOne))
}

// constant returns the constant that m names.
func (c *Cells[F]) constant(m multiplier) F {
	if m < 0 {
		return c.small[^m]
	}
	return c.roots[m][1]
}
