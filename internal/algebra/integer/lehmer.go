package integer

import (
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/word"
)

// lehmer takes the steps of Euclid's algorithm that the top limbs decide, again and again, until
// the smaller number has at most so many words or the next quotient is long.
func (r *reduction) lehmer(words int) {
	n := len(limb.Of(r.pair[0]))
	memory := make([]uint64, 6*n)
	x, y := memory[:n], memory[n:2*n]
	copy(x, limb.Of(r.pair[0]))
	copy(y, limb.Of(r.pair[1]))
	// The entries of the matrix alternate in sign, so these are their magnitudes, by column.
	m, size, odd := [2][2][]uint64{{memory[2*n:], memory[3*n:]}, {memory[4*n:], memory[5*n:]}}, 1, false
	m[0][0][0], m[1][1][0] = 1, 1
	for len(x) > 1 && len(limb.Trim(y))*limb.Words > words {
		shift := uint(bits.LeadingZeros64(x[len(x)-1]))
		top := func(w []uint64) uint64 { return w[len(x)-1]<<shift | w[len(x)-2]>>1>>(63-shift) }
		step, oddStep := wordSteps(top(x), top(y))
		if step[0][1] == 0 {
			break
		}
		step.subtract(x, y, oddStep)
		x = limb.Trim(x)
		y, odd, size = y[:len(x)], odd != oddStep, min(size+1, n)
		for _, column := range m {
			step.add(column[0][:size], column[1][:size])
		}
		if m[1][1][size-1]|m[0][1][size-1] == 0 {
			size--
		}
	}
	r.Job.Poll()
	steps := make([]pair, 2)
	for k, column := range m {
		for i, entry := range column {
			if steps[k][i] = limb.Int(entry[:size:size]); (i != k) != odd {
				steps[k][i].Neg(steps[k][i])
			}
		}
	}
	r.pair = pair{limb.Int(slices.Clip(x)), limb.Int(slices.Clip(y))}
	if r.columns[1][0].Sign() == 0 && r.columns[0][1].Sign() == 0 { // no step came before
		r.columns = steps
		return
	}
	for i, c := range r.columns {
		r.columns[i] = r.times(steps, c)
	}
}

// A wordMatrix has the magnitudes of the entries of a few steps, by row. They are below 2^32.
type wordMatrix [2][2]uint64

// wordSteps returns the steps on x ≥ y that hold for any numbers with those top bits, by
// Jebelean's condition, and whether they are odd in number.
func wordSteps(x, y uint64) (m wordMatrix, odd bool) {
	m = wordMatrix{{1, 0}, {0, 1}}
	for y > 0 {
		q, rest := uint64(1), x-y
		if rest >= y {
			q, rest = x/y, x%y
		}
		next := [2]uint64{m[0][0] + q*m[1][0], m[0][1] + q*m[1][1]}
		if rest < next[1] || y-rest < next[1]+m[1][1] {
			break
		}
		x, y, m, odd = y, rest, wordMatrix{m[1], next}, !odd
	}
	return m, odd
}

// subtract takes x and y through the steps, in place.
func (m *wordMatrix) subtract(x, y []uint64, odd bool) {
	a, b, c, d := m[0][0], m[0][1], m[1][0], m[1][1]
	p, q := x, y[:len(x)]
	if odd {
		p, q, a, b, c, d = q, p, b, a, d, c
	}
	// Now x = a·p − b·q and y = d·q − c·p. The carries are signed.
	var carries [2]uint64
	difference := func(carry, a, u, b, v uint64) (high, low uint64) {
		high, low = word.AddProduct(uint64(int64(carry)>>63), carry, a, u)
		minusHigh, minusLow := bits.Mul64(b, v)
		low, borrow := bits.Sub64(low, minusLow, 0)
		return high - minusHigh - borrow, low
	}
	for i := range x {
		u, v := p[i], q[i]
		carries[0], x[i] = difference(carries[0], a, u, b, v)
		carries[1], y[i] = difference(carries[1], d, v, c, u)
	}
}

// add is subtract for magnitudes, whose signs make every difference a sum.
func (m *wordMatrix) add(x, y []uint64) {
	var first, second uint64
	for i, u := range x {
		v := y[i]
		high, low := word.AddProduct(0, first, m[0][0], u)
		first, x[i] = word.AddProduct(high, low, m[0][1], v)
		high, low = word.AddProduct(0, second, m[1][0], u)
		second, y[i] = word.AddProduct(high, low, m[1][1], v)
	}
}
