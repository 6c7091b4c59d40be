package fermat

import "math/bits"

// This file plans multiplications by powers of two. The kernels carry the plans
// out. The assembly reads the fields of these types, so after a change to them
// the assembly must be generated again.

// A turn multiplies a row by a power of Y: it rotates the lanes, and negates
// some. With four lanes, the turn by Y makes (a, b, c, d) into (−d, a, b, c).
type turn struct {
	// Lane j of the result comes from lane source[2·j]/2. The assembly permutes
	// 32-bit halves, so source[2·j] and source[2·j+1] index that lane's halves.
	source [2 * maxLanes]uint32

	// negate[j] is all ones if lane j of the result changes sign, and else 0.
	negate [maxLanes]uint64

	// plus and minus give source again, as offsets for unaligned loads. Lane j
	// comes from lane j+plus if it keeps its sign, and else from lane j+minus.
	plus, minus int
}

// The turns of each width, which all rings share.
var (
	turns4 = newTurns(4)
	turns8 = newTurns(8)
)

// turnsOf returns the turns for 4 or 8 lanes.
func turnsOf(lanes int) []turn {
	if lanes == 4 {
		return turns4
	}
	return turns8
}

// newTurns returns the turns by Y^k for 0 ≤ k ≤ 2·lanes. The last equals the
// first, and saves a shift a reduction.
func newTurns(lanes int) []turn {
	turns := make([]turn, 2*lanes+1)
	for k := range turns {
		t := &turns[k]
		for j := range lanes {
			// Y has order 2·lanes, and Y^lanes = −1.
			from := (j - k) & (2*lanes - 1)
			if from < lanes {
				t.plus = from - j
			} else {
				from -= lanes
				t.minus = from - j
				t.negate[j] = ^uint64(0)
			}
			t.source[2*j] = uint32(2 * from)
			t.source[2*j+1] = uint32(2*from + 1)
		}
	}
	return turns
}

// turn returns the turn by Y^k, for 0 ≤ k ≤ 2·lanes.
func (l *layout) turn(k int) *turn { return &l.turns[k] }

// A twiddle is the plan of a shift by a·S + 56·q + t bits, where 56·q + t < S
// and t < 56. The a whole segments are a turn by Y^a.
//
// The low rows stay in their segment, and move up q rows and t bits. The high
// rows pass the end of their segment, and wrap around to the bottom of the next
// one. They therefore turn by Y^(a+1), and since the top row covers only topBits
// of a segment, they shift by t − topBits modulo 56.
//
// Here are six rows with q = 2. Row 3 lands at bit t of the top row. If that
// bit is inside the segment, the row straddles the segment's end, and is cut
// there. If not, all of the row wraps.
//
//	row of the result     0  1  2  3  4  5
//
//	t < topBits   stay          0  1  2  3
//	              wrap    4  5
//
//	t ≥ topBits   stay          0  1  2
//	              wrap    3  4  5
//
// The table shows where the low part of each row goes. Its high part goes one
// row further, and from the top row to row 0. Both moves therefore add to row q
// of the result, which is called the junction.
type twiddle struct {
	junction int  // the index of the first digit of row q
	turns    int  // a
	left     uint // t
	wrapLeft uint // t − topBits modulo 56
}

// twiddle returns the plan of a shift by s bits, for 0 ≤ s < 2N.
func (l *layout) twiddle(s int) twiddle {
	// The reciprocal saves a division. It gives the quotient, or one less.
	a, _ := bits.Mul64(uint64(s), l.reciprocal)
	within := uint(s - int(a)*l.segment)
	if within >= uint(l.segment) {
		within -= uint(l.segment)
		a++
	}
	q, t := within/digitBits, within%digitBits
	wrapLeft := t - l.topBits
	return twiddle{junction: int(q) * l.lanes, turns: int(a), left: t, wrapLeft: min(wrapLeft, wrapLeft+digitBits)}
}

// A move turns a row, and shifts its digits left by fewer than 56 bits. The
// shift cuts each digit d in two. The low part, d<<left & digitMask, goes to one
// row of the result, and the signed high part, d>>right, to the row above.
type move struct {
	turn        *turn
	left, right uint // left + right = 56, and right > 0
}

// moves returns the moves of the rows that stay, and of those that wrap.
func (l *layout) moves(tw twiddle) (stay, wrap move) {
	stay = move{l.turn(tw.turns), tw.left, digitBits - tw.left}
	wrap = move{l.turn(tw.turns + 1), tw.wrapLeft, digitBits - tw.wrapLeft}
	return stay, wrap
}

// modulo returns k modulo m, in [0, m).
func modulo(k, m int) int {
	if uint(k) < uint(m) { // the usual case, which needs no division
		return k
	}
	k %= m
	if k < 0 {
		k += m
	}
	return k
}

// negate returns −k modulo m, for k in [0, m).
func negate(k, m int) int {
	if k == 0 {
		return 0
	}
	return m - k
}
