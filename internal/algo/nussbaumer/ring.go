package nussbaumer

import "github.com/limbfft/limbfft/internal/base/work"

// A ring is one thread's tft.Ring, whose cells lie in (Z/m)[y]/(y^d + 1). A cell is
// d reduced residues.
//
// A weight w stands for y^w. Since y has order 2d, a power of two, a weight is
// reduced by a mask. Multiplying by y^w rotates a cell and negates what wraps
// around. The rotated result goes to the spare, which then changes places with
// its cell.
type ring struct {
	d     int
	m     uint64
	cells [][]uint64
	spare []uint64 // a cell of undefined value
	zero  []uint64 // a cell of zeros, to subtract from; it is shared, and never written
	job   work.Job
}

// Bind makes cells[i] the cell x_i.
func (r *ring) Bind(cells [][]uint64) { r.cells = cells }

// Twist returns ω_L^u·ζ, where ω_L = y^(2d/L).
func (r *ring) Twist(zeta, u, L int) int {
	order := 2 * r.d
	return (zeta + u*(order/L)) & (order - 1)
}

// Pow returns ζ^e.
func (r *ring) Pow(zeta, e int) int { return (zeta * e) & (2*r.d - 1) }

// Add sets x_k = x_i + x_j.
func (r *ring) Add(k, i, j int) { add(r.cells[k], r.cells[i], r.cells[j], r.m) }

// Sub sets x_k = x_i − x_j.
func (r *ring) Sub(k, i, j int) { sub(r.cells[k], r.cells[i], r.cells[j], r.m) }

// Halve sets x_i = x_i/2.
func (r *ring) Halve(i int) { halve(r.cells[i], r.m) }

// A run is n adjacent residues that a rotation moves together.
type run struct {
	from, to int // the index of the first residue, before and after
	n        int
	negate   bool
}

// runs returns the two parts of a multiplication by y^w, for any w: the residues
// that move up, and the residues that wrap around.
func (r *ring) runs(w int) [2]run {
	shift := w & (r.d - 1)
	negate := w&r.d != 0 // y^d = −1
	return [2]run{
		{from: 0, to: shift, n: r.d - shift, negate: negate},
		{from: r.d - shift, to: 0, n: shift, negate: !negate},
	}
}

// Scale sets x_k = ζ·x_i.
func (r *ring) Scale(k, i, zeta int) {
	for _, s := range r.runs(zeta) {
		z := r.spare[s.to:][:s.n]
		x := r.cells[i][s.from:]
		if s.negate {
			sub(z, r.zero, x, r.m)
		} else {
			copy(z, x)
		}
	}
	r.cells[k], r.spare = r.spare, r.cells[k]
}

// Butterfly sets x_i, x_j = x_i + x_j, ζ·(x_i − x_j).
func (r *ring) Butterfly(i, j, zeta int) {
	r.job.Poll()
	for _, s := range r.runs(zeta) {
		x := r.cells[i][s.from:][:s.n]
		y := r.cells[j][s.from:]
		diff := r.spare[s.to:]
		if s.negate {
			sumDiff(x, diff, y, x, r.m) // exchanging the operands negates the difference
		} else {
			sumDiff(x, diff, x, y, r.m)
		}
	}
	r.cells[j], r.spare = r.spare, r.cells[j]
}

// InverseButterfly sets x_i, x_j = x_i + x_j/ζ, x_i − x_j/ζ.
func (r *ring) InverseButterfly(i, j, zeta int) {
	r.job.Poll()
	for _, s := range r.runs(-zeta) {
		x := r.cells[i][s.to:][:s.n]
		y := r.cells[j][s.from:]
		diff := r.spare[s.to:][:s.n]
		if s.negate {
			sumDiff(diff, x, x, y, r.m) // exchanging the results negates y
		} else {
			sumDiff(x, diff, x, y, r.m)
		}
	}
	r.cells[j], r.spare = r.spare, r.cells[j]
}
