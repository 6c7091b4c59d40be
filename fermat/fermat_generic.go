package fermat

import "unsafe"

// This file defines each kernel in plain Go, for any layout. nameGeneric is the Go twin of the kernel
// name. Both give identical words, except that shifts agree only in value. The generator takes each
// kernel's signature from its twin.
//
// Unless a comment says otherwise, a slice is the digits of one element, and a
// result may be one of the operands. Digits are signed, though their type is
// uint64. No kernel checks for overflow: bound.go rules it out.

// vectorLanesGeneric returns the lanes that the tier's kernels need in a layout.
// The twins work with 4 or 8, and ask for 4.
func (l *layout) vectorLanesGeneric() int { return 4 }

// addGeneric sets z = x + y.
func (l *layout) addGeneric(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = x[i] + y[i]
	}
}

// subGeneric sets z = x − y.
func (l *layout) subGeneric(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = x[i] - y[i]
	}
}

// negGeneric sets z = −x.
func (l *layout) negGeneric(z, x []uint64) {
	x = x[:len(z)]
	for i := range z {
		z[i] = -x[i]
	}
}

// A quad is four digits. Every layout has a whole number of quads, and a loop
// over quads has fewer checks of bounds than a loop over digits.
type quad = [4]uint64

// quads returns the memory of x as quads.
func quads(x []uint64) []quad { return unsafe.Slice((*quad)(x), len(x)/4) }

// sumDiff sets sum = x + y and diff = x − y.
func sumDiff(sum, diff, x, y []uint64) {
	sums := quads(sum)
	diffs, xs, ys := quads(diff)[:len(sums)], quads(x)[:len(sums)], quads(y)[:len(sums)]
	for i := range sums {
		s, d, a, b := &sums[i], &diffs[i], &xs[i], &ys[i]
		s[0], d[0] = a[0]+b[0], a[0]-b[0]
		s[1], d[1] = a[1]+b[1], a[1]-b[1]
		s[2], d[2] = a[2]+b[2], a[2]-b[2]
		s[3], d[3] = a[3]+b[3], a[3]-b[3]
	}
}

// lane returns lane j of row after the turn t.
func (t *turn) lane(row []uint64, j int) uint64 {
	// With a mask m of all ones, (d ^ m) − m is −d.
	return (row[t.source[2*j]/2] ^ t.negate[j]) - t.negate[j]
}

// turnAll multiplies x by Y^k, for 0 ≤ k ≤ 2·lanes.
func (l *layout) turnAll(x []uint64, k int) {
	t := l.turn(k)
	var row [maxLanes]uint64
	for ; len(x) > 0; x = x[l.lanes:] {
		lanes := copy(row[:], x[:l.lanes])
		for j := range lanes {
			x[j] = t.lane(row[:], j)
		}
	}
}

// turnedButterfly sets x, y = x + y, (x − y)·Y^k, for 0 ≤ k < lanes.
func (l *layout) turnedButterfly(x, y []uint64, k int) {
	if k == 0 || l.lanes != 4 {
		sumDiff(x, y, x, y)
		if k > 0 {
			l.turnAll(y, k)
		}
		return
	}

	// The generic tier has four lanes, so for speed their turns are written out.
	xs, ys := quads(x), quads(y)[:len(x)/4]
	for i := range xs {
		p, q := &xs[i], &ys[i]
		a, b, c, d := p[0]-q[0], p[1]-q[1], p[2]-q[2], p[3]-q[3]
		p[0], p[1], p[2], p[3] = p[0]+q[0], p[1]+q[1], p[2]+q[2], p[3]+q[3]
		switch k {
		case 1:
			q[0], q[1], q[2], q[3] = -d, a, b, c
		case 2:
			q[0], q[1], q[2], q[3] = -c, -d, a, b
		default:
			q[0], q[1], q[2], q[3] = -b, -c, -d, a
		}
	}
}

// inverseTurnedButterfly sets x, y = x + y/Y^k, x − y/Y^k, for 0 ≤ k < lanes.
// This undoes turnedButterfly, but for a factor of 2.
func (l *layout) inverseTurnedButterfly(x, y []uint64, k int) {
	if k == 0 || l.lanes != 4 {
		if k > 0 {
			l.turnAll(y, 2*l.lanes-k)
		}
		sumDiff(x, y, x, y)
		return
	}

	// The generic tier has four lanes, so for speed their turns are written out.
	xs, ys := quads(x), quads(y)[:len(x)/4]
	for i := range xs {
		p, q := &xs[i], &ys[i]
		var a, b, c, d uint64 // the row q/Y^k
		switch k {
		case 1:
			a, b, c, d = q[1], q[2], q[3], -q[0]
		case 2:
			a, b, c, d = q[2], q[3], -q[0], -q[1]
		default:
			a, b, c, d = q[3], -q[0], -q[1], -q[2]
		}
		p[0], q[0] = p[0]+a, p[0]-a
		p[1], q[1] = p[1]+b, p[1]-b
		p[2], q[2] = p[2]+c, p[2]-c
		p[3], q[3] = p[3]+d, p[3]-d
	}
}

// sqrt2Generic sets z = x·(2^(3N/4) − 2^(N/4)). Since lanes is a multiple of 4,
// both powers of two are turns.
func (l *layout) sqrt2Generic(z, x []uint64) {
	high, low := l.turn(3*l.lanes/4), l.turn(l.lanes/4)
	var row [maxLanes]uint64
	for i := 0; i < len(z); i += l.lanes {
		copy(row[:], x[i:i+l.lanes])
		for j := range l.lanes {
			z[i+j] = high.lane(row[:], j) - low.lane(row[:], j)
		}
	}
}

// dftGeneric does the complete transform of cells, with the weight 1, and leaves
// the values in bit-reversed order. The number of cells is a power of two up to
// 2·lanes, so all roots of unity are turns. Each slice is the same rows of one
// element, and need not be all of them.
func (l *layout) dftGeneric(cells [][]uint64) {
	for half := len(cells) / 2; half > 0; half /= 2 {
		for j, x := range cells {
			if j&half == 0 {
				// The root of unity of order 2·half is Y^(lanes/half).
				k := (j % half) * l.lanes / half
				l.turnedButterfly(x, cells[j+half], k)
			}
		}
	}
}

// halfDFTGeneric is like dftGeneric, but takes the second half of the cells to be
// zero, whatever they hold.
func (l *layout) halfDFTGeneric(cells [][]uint64) {
	for _, x := range cells[len(cells)/2:] {
		clear(x)
	}
	l.dftGeneric(cells)
}

// inverseDFTGeneric undoes dftGeneric, but for a factor of len(cells).
func (l *layout) inverseDFTGeneric(cells [][]uint64) {
	for half := 1; half < len(cells); half *= 2 {
		for j, x := range cells {
			if j&half == 0 {
				k := (j % half) * l.lanes / half
				l.inverseTurnedButterfly(x, cells[j+half], k)
			}
		}
	}
}

// cut returns the low and the high part of lane j of row after the move m.
func (m *move) cut(row []uint64, j int) (low, high uint64) {
	d := m.turn.lane(row, j)
	return d << m.left & digitMask, uint64(int64(d) >> m.right)
}

// moveLane fills lane j of z, which is zero or more rows, by moving as many rows from
// the start of x. Each digit of z is the low part of its row plus the high part
// of the row before, or plus carry in the first row. It returns the high part
// of the last row, or carry if there are no rows.
func (m *move) moveLane(z, x []uint64, j, lanes int, carry uint64) uint64 {
	from := int(m.turn.source[2*j] / 2)
	negate := m.turn.negate[j]
	if j >= len(z) {
		return carry
	}

	// Start both slices at their lane, and end x at the last digit to be read.
	z = z[j:]
	x = x[from:][:len(z)-lanes+j+1]

	// One product, by ±2^left, both shifts the low part and negates it.
	// The masks tell the compiler that the counts are below 64.
	weight := (1<<(m.left&63) ^ negate) - negate
	right := m.right & 63
	for i := uint(0); i < uint(len(x)); i += uint(lanes) {
		d := x[i]
		z[i] = d*weight&digitMask + carry
		carry = uint64(int64((d^negate)-negate) >> right)
	}
	return carry
}

// shiftGeneric sets z to x shifted as tw plans. z must not be x.
// The comment on twiddle draws where each row goes.
func (l *layout) shiftGeneric(z, x []uint64, tw twiddle) {
	lanes := l.lanes
	top := l.words - lanes // the index of the top row
	junction := tw.junction
	stay, wrap := l.moves(tw)
	rest := x[top-junction:] // the rows that straddle or wrap

	for j := range lanes {
		// The rows that stay fill z from the junction to just below the top row.
		carry := stay.moveLane(z[junction:top], x, j, lanes, 0)

		if tw.left < l.topBits { // a row straddles the end of the segment
			// The low bits of the next row fill the top row.
			low, _ := stay.cut(rest, j)

			// Its high bits go on to the next segment, so lane j gets those of
			// the lane below. The turn from segment to segment must follow the
			// cut: a digit that is negated first would be cut into other parts.
			below := stay.turn.lane(rest, (j-1)&(lanes-1))
			high := uint64(int64(below) >> wrap.right)
			if j == 0 {
				high = -high
			}
			z[top+j] = low&(1<<l.topBits-1) + carry

			// The other rows wrap, and fill z below the junction.
			carry = wrap.moveLane(z[:junction], rest[lanes:], j, lanes, high)
			z[junction+j] += carry
		} else {
			z[top+j] = carry

			// The other rows wrap. All but the last fill z below the junction,
			// and the last is added at the junction.
			low, high := wrap.cut(x[top:], j)
			carry = wrap.moveLane(z[:junction], rest, j, lanes, 0)
			z[junction+j] += low + carry
			z[junction+lanes+j] += high
		}
	}
}

// butterflyGeneric sets sum = x + y, and diff to x − y shifted as tw plans.
// diff must be neither x nor y, and sum may be x or y only if those differ.
func (l *layout) butterflyGeneric(sum, diff, x, y []uint64, tw twiddle) {
	// There is no temporary, so the difference waits in sum to be shifted.
	l.subGeneric(sum, x, y)
	l.shiftGeneric(diff, sum, tw)

	// The difference may have replaced one operand. With the other, it gives x + y.
	if same(sum, y) {
		for i := range sum {
			sum[i] = 2*x[i] - sum[i]
		}
		return
	}
	for i := range sum {
		sum[i] += 2 * y[i]
	}
}

// inverseButterflyGeneric sets sum = x + y′ and diff = x − y′, where y′ is y
// shifted as tw plans. Neither result may be y.
func (l *layout) inverseButterflyGeneric(sum, diff, x, y []uint64, tw twiddle) {
	// y′ waits in a result that is not x.
	shifted := diff
	if same(diff, x) {
		shifted = sum
	}
	l.shiftGeneric(shifted, y, tw)
	sumDiff(sum, diff, x, shifted)
}

// normalizeGeneric passes the excess of each digit of x to the next digit. A
// carry goes no further than one digit, so the digits are only nearly 56 bits.
func (l *layout) normalizeGeneric(x []uint64) {
	lanes := l.lanes
	top := l.words - lanes // the index of the top row

	// The excess of each segment's top digit goes to the next segment.
	var excess [maxLanes]uint64
	for j, d := range x[top:] {
		excess[j] = uint64(int64(d) >> l.topBits)
	}

	for j := range lanes {
		carry := l.turn(1).lane(excess[:], j)
		for i := j; i < top; i += lanes {
			d := x[i]
			x[i] = d&digitMask + carry
			carry = uint64(int64(d) >> digitBits)
		}
		x[top+j] = x[top+j]&(1<<l.topBits-1) + carry
	}
}

// spreadGeneric sets the digits z to the first N bits of limbs, which are padded
// as a packed residue is. Each digit lies in [0, 2^56).
func (l *layout) spreadGeneric(z, limbs []uint64) {
	for j := range l.lanes {
		at := uint(j * l.segment) // the bit of limbs where the next digit starts
		for i := j; i < len(z); i += l.lanes {
			low := limbs[at/64] >> (at % 64)
			high := limbs[at/64+1] << 1 << (^at % 64) // << (64 − at%64), by counts below 64
			z[i] = (low | high) & digitMask
			at += digitBits
		}
		// The top digit took bits of the next segment too.
		z[len(z)-l.lanes+j] &= 1<<l.topBits - 1
	}
}

// gatherGeneric is the opposite of spreadGeneric. It sets the first N bits of
// limbs, which are padded, and sets left so that
//
//	x = those N bits + Σ_j left[j]·Y^(j+1).
//
// Each segment needs the carry out of the segment below, but the assembly works
// on all segments at once. The carries are therefore guessed in advance, and
// left[j] is what the guess for segment j missed. It is nearly always zero.
func (l *layout) gatherGeneric(limbs, x []uint64, left *[maxLanes]int64) {
	lanes := l.lanes
	top := l.words - lanes // the index of the top row

	// Guess the carry out of each segment from its top two digits.
	var guess [maxLanes]uint64
	if top > 0 {
		for j := range lanes {
			topDigit := int64(x[top+j]) + int64(x[top-lanes+j])>>digitBits
			guess[j] = uint64(topDigit >> l.topBits)
		}
	}

	var at uint        // the next bit of limbs to write
	var pending uint64 // the bits below it in the same limb
	for j := range lanes {
		carry := int64(l.turn(1).lane(guess[:], j))
		for i := j; i < top; i += lanes {
			carry += int64(x[i])
			pending = putBits(limbs, at, pending, uint64(carry)&digitMask, digitBits)
			carry >>= digitBits
			at += digitBits
		}
		carry += int64(x[top+j])
		pending = putBits(limbs, at, pending, uint64(carry)&(1<<l.topBits-1), l.topBits)
		at += l.topBits
		left[j] = carry>>l.topBits - int64(guess[j])
	}
}

// putBits writes d, which is below 2^width, to limbs at the bit at. pending is
// the bits below at in the same limb. putBits returns the pending bits for
// the bit at+width, which may not have been written yet.
func putBits(limbs []uint64, at uint, pending, d uint64, width uint) uint64 {
	pending |= d << (at % 64)
	limbs[at/64] = pending
	if at%64+width >= 64 {
		return d >> 1 >> (^at % 64) // >> (64 − at%64), by counts below 64
	}
	return pending
}

// rippleVectorsGeneric is rippleLimbs for a z of whole vectors. The assembly
// passes only whole vectors, so it may stop a few limbs before its twin does.
func (l *layout) rippleVectorsGeneric(z []uint64, fill uint64) int { return rippleLimbs(z, fill) }

// rippleLimbs complements the limbs of z up to the first that differs from fill,
// and returns how many it changed. A carry does this to limbs of all ones, and a borrow
// to limbs of zeros.
func rippleLimbs(z []uint64, fill uint64) int {
	for i, limb := range z {
		if limb != fill {
			return i
		}
		z[i] = ^fill
	}
	return len(z)
}

// same reports whether x and y start at the same word. Neither may be empty.
func same(x, y []uint64) bool { return &x[0] == &y[0] }
