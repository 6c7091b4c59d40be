package fermat

import (
	"slices"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/fermatplan"
)

// An element is kept so that adding and shifting need no carry chain.
//
// Its N bits are cut into one segment of S bits for each lane of a vector. With
// y = 2^S the ring is Z[y]/(y^lanes + 1), so multiplying by y moves each lane
// one place up and negates the one that wraps around.
//
// A segment is a sum of signed 64-bit digits, 56 bits apart. Row i holds digit
// i of every segment, so a digit's neighbours are in the same lane:
//
//	value = Σ_i Σ_j digits[i·lanes + j] · 2^(j·S + 56·i).
//
// The eight spare bits of a digit absorb sums. A shift has to cut every digit
// in two anyway, and that brings them back to about 56 bits for nothing.

const (
	digitBits = fermatplan.DigitBits
	digitMask = 1<<digitBits - 1
	maxLanes  = 8
)

// A layout is the shape of a ring's elements, and the tier that works on them.
type layout struct {
	tier    cpu.Tier
	lanes   int
	segment int // S, a multiple of 8
	words   int // lanes × rows
	turns   []turn
	topBits uint // of a segment that its top row covers, from 8 to 56
}

// maxAssemblyN bounds the time of one call of assembly, which nothing can
// preempt. Above it only products use assembly.
const maxAssemblyN = 1 << 24

func newLayout(n int, tier cpu.Tier) layout {
	// The assembly needs five rows, so a small ring takes a tier with fewer lanes.
	const minSegment = 4*digitBits + 8
	var l layout
	for _, l.tier = range slices.Backward(tier.Included()) {
		if l.lanes = l.vectorLanes(); l.lanes*minSegment <= n && n <= maxAssemblyN {
			break
		}
	}
	l.turns = turns[l.lanes/8]
	l.segment = n / l.lanes
	rows := (l.segment + digitBits - 1) / digitBits
	l.words = rows * l.lanes
	l.topBits = uint(l.segment - (rows-1)*digitBits)
	return l
}

// A bound b says that no digit exceeds b·2^48 in magnitude. It depends on how
// an element was computed, and never on its value.
type bound uint32

const (
	digitBound bound = 1 << (digitBits - 48)

	// Every element keeps within maxBound, so the sum of two fits in an int64
	// with room for what a shift or a carry adds.
	maxBound = 62 * digitBound
)

// A turn multiplies a row by a power of y.
type turn struct {
	source [2 * maxLanes]uint32 // the two halves of the lane that each lane takes
	negate [maxLanes]uint64     // all ones where it changes sign
	// The lanes that keep their sign all come from plus lanes further on, and the others
	// from minus.
	plus, minus int
}

// turns[lanes/8][k] multiplies by y^k, for 0 ≤ k ≤ 2·lanes.
var turns = [2][]turn{newTurns(4), newTurns(8)}

func newTurns(lanes int) []turn {
	turns := make([]turn, 2*lanes+1)
	for k := range turns {
		for j := range lanes {
			from := (j - k) & (2*lanes - 1)
			turns[k].source[2*j] = uint32(from % lanes * 2)
			turns[k].source[2*j+1] = uint32(from%lanes*2 + 1)
			if from < lanes {
				turns[k].plus = from - j
			} else {
				turns[k].negate[j], turns[k].minus = 1<<64-1, from-lanes-j
			}
		}
	}
	return turns
}

func (l *layout) turn(k int) *turn { return &l.turns[k] }

// A move turns a row and shifts its digits left. The high part of each digit
// goes to the next row.
type move struct {
	turn       *turn
	bits, rest uint // the shift, and 56 less it
}

// A twiddle is the plan of a shift by a·S + 56·q + t bits. The low rows stay in
// their segment, and move a lanes, q rows and t bits. The others wrap into the
// next segment, and since S is no multiple of 56, they move by other bits.
type twiddle struct {
	junction   int // the start of row q, where the two runs meet
	stay, wrap move
	straddles  bool // one row is cut between the runs
	topMask    uint64
}

// setTwiddle plans the shift by 0 ≤ s < 2N bits.
func (l *layout) setTwiddle(tw *twiddle, s int) {
	a, r := uint(s)/uint(l.segment), uint(s)%uint(l.segment)
	t := r % digitBits
	wrapBits := t - l.topBits
	if t < l.topBits {
		wrapBits += digitBits
	}
	tw.junction = int(r/digitBits) * l.lanes
	tw.stay.turn, tw.stay.bits, tw.stay.rest = l.turn(int(a)), t, digitBits-t
	tw.wrap.turn, tw.wrap.bits, tw.wrap.rest = l.turn(int(a)+1), wrapBits, digitBits-wrapBits
	tw.straddles = t < l.topBits
	tw.topMask = 1<<l.topBits - 1
}

// shifted bounds the result of a shift. At the junction a digit is the sum of a
// low and a high part from each run, and elsewhere from one.
func (tw *twiddle) shifted(b bound) bound {
	return 2*(digitBound+1) + b>>tw.stay.rest + b>>tw.wrap.rest
}

// normalized bounds the result of normalize. The largest carry is the top
// row's, which is shifted by at least 8 bits.
func normalized(b bound) bound { return digitBound + b>>8 + 1 }

// ripple is rippleLimbs, by vectors as far as they reach.
func (l *layout) ripple(z []uint64, fill uint64) (passed int) {
	if n := len(z) &^ (maxLanes - 1); n > 0 {
		passed = l.rippleVectors(z[:n], fill)
	}
	return passed + rippleLimbs(z[passed:], fill)
}

// transform runs dft or inverseDFT on cells, which it uses up, in calls that are
// short enough for assembly.
func (l *layout) transform(cells [][]uint64, inverse bool) {
	const maxWords = 1 << 13
	for left := l.words; ; left -= maxWords {
		for j, x := range cells {
			cells[j] = x[:min(left, maxWords)]
		}
		if inverse {
			l.inverseDFT(cells)
		} else {
			l.dft(cells)
		}
		if left <= maxWords {
			return
		}
		for j, x := range cells {
			cells[j] = x[maxWords:left]
		}
		cpu.Preempt()
	}
}
