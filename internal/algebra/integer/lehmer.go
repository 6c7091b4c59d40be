package integer

import (
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/word"
)

// lehmer takes the steps of Euclid's algorithm that the top limbs decide, again and again, until
// the smaller number is no longer than words, or the next quotient is long.
func (r *reduction) lehmer(words int) {
	n := len(limb.Of(r.pair[0]))
	memory := make([]uint64, 6*n)
	x, y := memory[:n], memory[n:2*n]
	copy(x, limb.Of(r.pair[0]))
	copy(y, limb.Of(r.pair[1]))
	steps := unitMatrix(memory[2*n:])

	for len(x) > 1 && len(limb.Trim(y))*limb.WordsPerLimb > words {
		shift := uint(bits.LeadingZeros64(x[len(x)-1]))
		step := wordSteps(topLimb(x, shift), topLimb(y, shift))
		if step.rows[0][1] == 0 { // the top limbs decide no step
			break
		}
		step.subtract(x, y)
		x = limb.Trim(x)
		y = y[:len(x)]
		steps.append(&step)
	}
	r.Job.Poll()

	r.pair = pair{limb.Int(slices.Clip(x)), limb.Int(slices.Clip(y))}
	matrix := steps.signed()
	if r.columns[1][0].Sign() == 0 && r.columns[0][1].Sign() == 0 { // no step came before
		r.columns = matrix
		return
	}
	for i, c := range r.columns {
		r.columns[i] = r.times(matrix, c)
	}
}

// topLimb returns the top limb of x·2^shift, which has no more limbs than x.
func topLimb(x []uint64, shift uint) uint64 { return x[len(x)-1]<<shift | x[len(x)-2]>>1>>(63-shift) }

// The signs in a matrix of Euclid's steps form a checkerboard, which each step flips. So the two
// types below keep only the magnitudes of the entries, and whether the steps are odd in number.

// A limbMatrix is the matrix of many steps.
type limbMatrix struct {
	columns [2][2][]uint64
	size    int // the limbs in use of each entry
	odd     bool
}

// unitMatrix returns the matrix of no steps. Each entry takes a quarter of the memory, which is zero.
func unitMatrix(memory []uint64) limbMatrix {
	n := len(memory) / 4
	m := limbMatrix{size: 1}
	for i := range 4 {
		m.columns[i/2][i%2] = memory[i*n:][:n]
	}
	m.columns[0][0][0] = 1
	m.columns[1][1][0] = 1
	return m
}

// append takes m through more steps.
func (m *limbMatrix) append(step *wordMatrix) {
	m.odd = m.odd != step.odd
	m.size = min(m.size+1, len(m.columns[0][0]))
	for _, column := range m.columns {
		step.add(column[0][:m.size], column[1][:m.size])
	}
	if top := m.size - 1; m.columns[0][1][top]|m.columns[1][1][top] == 0 { // the second row is the larger
		m.size--
	}
}

// signed returns the columns of m with their signs.
func (m *limbMatrix) signed() []pair {
	columns := make([]pair, 2)
	for k, column := range m.columns {
		for i, entry := range column {
			offDiagonal := i != k
			columns[k][i] = negateIf(limb.Int(entry[:m.size:m.size]), offDiagonal != m.odd)
		}
	}
	return columns
}

// A wordMatrix is the matrix of a few steps. Its entries are below 2^32.
type wordMatrix struct {
	rows [2][2]uint64
	odd  bool
}

// wordSteps returns the steps on x ≥ y that hold for any numbers with those top bits, by
// Jebelean's condition.
func wordSteps(x, y uint64) wordMatrix {
	previous, last := [2]uint64{1, 0}, [2]uint64{0, 1}
	odd := false
	for y > 0 {
		q, rest := uint64(1), x-y // the commonest quotient needs no division
		if rest >= y {
			q, rest = x/y, x%y
		}
		next := [2]uint64{previous[0] + q*last[0], previous[1] + q*last[1]}
		if rest < next[1] || y-rest < next[1]+last[1] {
			break
		}
		x, y = y, rest
		previous, last = last, next
		odd = !odd
	}
	return wordMatrix{[2][2]uint64{previous, last}, odd}
}

// subtract takes x and y through the steps, in place.
func (m *wordMatrix) subtract(x, y []uint64) {
	a, b, c, d := m.rows[0][0], m.rows[0][1], m.rows[1][0], m.rows[1][1]
	p, q := x, y[:len(x)]
	if m.odd {
		p, q = q, p
		a, b = b, a
		c, d = d, c
	}
	// Now x = a·p − b·q and y = d·q − c·p. The carries are signed.
	difference := func(carry, a, u, b, v uint64) (high, low uint64) {
		high, low = word.AddProduct(uint64(int64(carry)>>63), carry, a, u)
		minusHigh, minusLow := bits.Mul64(b, v)
		low, borrow := bits.Sub64(low, minusLow, 0)
		return high - minusHigh - borrow, low
	}
	var xCarry, yCarry uint64
	for i := range x {
		u, v := p[i], q[i]
		xCarry, x[i] = difference(xCarry, a, u, b, v)
		yCarry, y[i] = difference(yCarry, d, v, c, u)
	}
}

// add takes the magnitudes x and y through the steps, in place. Their signs are opposite, which
// makes every difference a sum.
func (m *wordMatrix) add(x, y []uint64) {
	var xCarry, yCarry uint64
	for i, u := range x {
		v := y[i]
		high, low := word.AddProduct(0, xCarry, m.rows[0][0], u)
		xCarry, x[i] = word.AddProduct(high, low, m.rows[0][1], v)
		high, low = word.AddProduct(0, yCarry, m.rows[1][0], u)
		yCarry, y[i] = word.AddProduct(high, low, m.rows[1][1], v)
	}
}
