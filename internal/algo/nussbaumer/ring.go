package nussbaumer

import "github.com/limbfft/limbfft/internal/base/work"

//go:generate go run -C ../../../asm/gen ./nussbaumer

// A ring is cells in (Z/m)[y]/(y^d + 1), for package tft. A weight w stands for
// y^w, which has order M = 2d, so multiplying by it rotates a cell and negates
// what wraps around. A rotated result goes to the spare, which then changes
// places with its cell.
type ring struct {
	d     int
	m     uint64
	cells [][]uint64
	spare []uint64
	zero  []uint64
	job   work.Job
}

func (r *ring) Bind(cells [][]uint64) { r.cells = cells }

func (r *ring) Twist(zeta, u, L int) int { return (zeta + u*(2*r.d/L)) & (2*r.d - 1) }
func (r *ring) Pow(zeta, e int) int      { return zeta * e & (2*r.d - 1) }

func (r *ring) Add(k, i, j int) { add(r.cells[k], r.cells[i], r.cells[j], r.m) }
func (r *ring) Sub(k, i, j int) { sub(r.cells[k], r.cells[i], r.cells[j], r.m) }
func (r *ring) Halve(i int)     { halve(r.cells[i], r.m) }

// A run is n residues that a rotation moves together.
type run struct {
	from, to, n int
	negate      bool
}

// runs returns the two parts of a multiplication by y^w.
func (r *ring) runs(w int) [2]run {
	shift, negate := w&(r.d-1), w&r.d != 0
	return [2]run{{0, shift, r.d - shift, negate}, {r.d - shift, 0, shift, !negate}}
}

func (r *ring) Scale(k, i, zeta int) {
	for _, s := range r.runs(zeta) {
		if z, x := r.spare[s.to:][:s.n], r.cells[i][s.from:]; s.negate {
			sub(z, r.zero, x, r.m)
		} else {
			copy(z, x)
		}
	}
	r.cells[k], r.spare = r.spare, r.cells[k]
}

func (r *ring) Butterfly(i, j, zeta int) {
	r.job.Poll()
	for _, s := range r.runs(zeta) {
		x, y := r.cells[i][s.from:][:s.n], r.cells[j][s.from:]
		if s.negate {
			sumDiff(x, r.spare[s.to:], y, x, r.m)
		} else {
			sumDiff(x, r.spare[s.to:], x, y, r.m)
		}
	}
	r.cells[j], r.spare = r.spare, r.cells[j]
}

func (r *ring) InverseButterfly(i, j, zeta int) {
	r.job.Poll()
	for _, s := range r.runs(-zeta) {
		x, y, z := r.cells[i][s.to:][:s.n], r.cells[j][s.from:], r.spare[s.to:][:s.n]
		if s.negate {
			sumDiff(z, x, x, y, r.m)
		} else {
			sumDiff(x, z, x, y, r.m)
		}
	}
	r.cells[j], r.spare = r.spare, r.cells[j]
}
