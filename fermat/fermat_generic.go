package fermat

import "unsafe"

// This file defines each kernel in plain Go, for any layout. The assembly gives
// the same words. A result may be one of the operands, unless it says not.

// vectorLanesGeneric returns the lanes that the tier's kernels need in a layout.
// The twins take either width, and choose the narrower.
func (l *layout) vectorLanesGeneric() int { return 4 }

func (l *layout) addGeneric(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = x[i] + y[i]
	}
}

func (l *layout) subGeneric(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = x[i] - y[i]
	}
}

func (l *layout) negGeneric(z, x []uint64) {
	x = x[:len(z)]
	for i := range z {
		z[i] = -x[i]
	}
}

// Every layout has a multiple of four words, and a loop over quads has few checks of bounds.
type quad = [4]uint64

func quads(x []uint64) []quad { return unsafe.Slice((*quad)(x), len(x)/4) }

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

// lane returns lane j of the turned row.
func (t *turn) lane(row []uint64, j int) uint64 {
	return row[t.source[2*j]/2] ^ t.negate[j] - t.negate[j]
}

// turnAll multiplies x by y^k, for 0 ≤ k ≤ 2·lanes.
func (l *layout) turnAll(x []uint64, k int) {
	var row [maxLanes]uint64
	for t := l.turn(k); len(x) > 0; x = x[l.lanes:] {
		for j := range copy(row[:], x[:l.lanes]) {
			x[j] = t.lane(row[:], j)
		}
	}
}

// turnedButterfly sets x, y = x + y, (x − y)·y^k, for 0 ≤ k < lanes.
func (l *layout) turnedButterfly(x, y []uint64, k int) {
	if k == 0 || l.lanes != 4 {
		if sumDiff(x, y, x, y); k > 0 {
			l.turnAll(y, k)
		}
		return
	}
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

// inverseTurnedButterfly undoes turnedButterfly, but for a factor of 2.
func (l *layout) inverseTurnedButterfly(x, y []uint64, k int) {
	if k == 0 || l.lanes != 4 {
		if k > 0 {
			l.turnAll(y, 2*l.lanes-k)
		}
		sumDiff(x, y, x, y)
		return
	}
	xs, ys := quads(x), quads(y)[:len(x)/4]
	for i := range xs {
		p, q := &xs[i], &ys[i]
		var a, b, c, d uint64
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

// sqrt2Generic sets z = x·(2^(3N/4) − 2^(N/4)).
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

// dftGeneric does the complete transform, with weight 1, of at most 2·lanes
// elements. All its roots of unity are powers of y.
func (l *layout) dftGeneric(cells [][]uint64) {
	for half := len(cells) / 2; half > 0; half /= 2 {
		for j, x := range cells {
			if j&half == 0 {
				l.turnedButterfly(x, cells[j+half], j%half*l.lanes/half)
			}
		}
	}
}

// inverseDFTGeneric undoes dftGeneric, but for a factor of len(cells).
func (l *layout) inverseDFTGeneric(cells [][]uint64) {
	for half := 1; half < len(cells); half *= 2 {
		for j, x := range cells {
			if j&half == 0 {
				l.inverseTurnedButterfly(x, cells[j+half], j%half*l.lanes/half)
			}
		}
	}
}

// cut returns the two parts of lane j of the moved row.
func (m *move) cut(row []uint64, j int) (low, high uint64) {
	d := m.turn.lane(row, j)
	return d << m.bits & digitMask, uint64(int64(d) >> m.rest)
}

// run moves the rows of x to lane j of z, and returns the last high part.
func (m *move) run(z, x []uint64, j, lanes int, carry uint64) uint64 {
	from, negate := int(m.turn.source[2*j]/2), m.turn.negate[j]
	if j >= len(z) {
		return carry
	}
	z = z[j:]
	x = x[from:][:len(z)-lanes+j+1]
	// One product both shifts the low part and negates it.
	weight, rest := (1<<(m.bits&63)^negate)-negate, m.rest&63
	for i := uint(0); i < uint(len(x)); i += uint(lanes) {
		z[i], carry = x[i]*weight&digitMask+carry, uint64(int64(x[i]^negate-negate)>>rest)
	}
	return carry
}

// shiftGeneric sets z to x shifted as tw plans. z must not be x.
func (l *layout) shiftGeneric(z, x []uint64, tw *twiddle) {
	lanes, top, junction := l.lanes, l.words-l.lanes, tw.junction
	rest := x[top-junction:] // the rows that do not stay whole
	for j := range lanes {
		carry := tw.stay.run(z[junction:top], x, j, lanes, 0)
		if tw.straddles {
			low, _ := tw.stay.cut(rest, j)
			// The row is cut once, before the last turn may negate its high part.
			high := uint64(int64(tw.stay.turn.lane(rest, (j-1)&(lanes-1))) >> tw.wrap.rest)
			if j == 0 {
				high = -high
			}
			z[top+j] = low&tw.topMask + carry
			z[junction+j] += tw.wrap.run(z[:junction], rest[lanes:], j, lanes, high)
		} else {
			z[top+j] = carry
			low, high := tw.wrap.cut(x[top:], j)
			z[junction+j] += low + tw.wrap.run(z[:junction], rest, j, lanes, 0)
			z[junction+lanes+j] += high
		}
	}
}

// butterflyGeneric sets sum = x + y, and diff to x − y shifted.
// diff must be neither x nor y.
func (l *layout) butterflyGeneric(sum, diff, x, y []uint64, tw *twiddle) {
	// The difference waits in sum, and the operand there can be recovered.
	if same(sum, y) {
		l.subGeneric(sum, x, y)
		l.shiftGeneric(diff, sum, tw)
		for i := range sum {
			sum[i] = 2*x[i] - sum[i]
		}
		return
	}
	l.subGeneric(sum, x, y)
	l.shiftGeneric(diff, sum, tw)
	for i := range sum {
		sum[i] += 2 * y[i]
	}
}

// inverseButterflyGeneric sets sum and diff to x plus and minus y shifted.
// Neither may be y.
func (l *layout) inverseButterflyGeneric(sum, diff, x, y []uint64, tw *twiddle) {
	shifted := diff
	if same(diff, x) {
		shifted = sum
	}
	l.shiftGeneric(shifted, y, tw)
	sumDiff(sum, diff, x, shifted)
}

// normalizeGeneric passes the excess of each digit to the next.
func (l *layout) normalizeGeneric(x []uint64) {
	lanes, top := l.lanes, l.words-l.lanes
	var out [maxLanes]uint64
	for j, d := range x[top:] {
		out[j] = uint64(int64(d) >> l.topBits)
	}
	for j := range lanes {
		carry := l.turn(1).lane(out[:], j)
		for i := j; i < top; i += lanes {
			x[i], carry = x[i]&digitMask+carry, uint64(int64(x[i])>>digitBits)
		}
		x[top+j] = x[top+j]&(1<<l.topBits-1) + carry
	}
}

// spreadGeneric sets z to the first N bits of limbs, which are padded.
func (l *layout) spreadGeneric(z, limbs []uint64) {
	for j := range l.lanes {
		at := uint(j * l.segment)
		for i := j; i < len(z); i, at = i+l.lanes, at+digitBits {
			z[i] = (limbs[at/64]>>(at%64) | limbs[at/64+1]<<1<<(^at%64)) & digitMask
		}
		z[len(z)-l.lanes+j] &= 1<<l.topBits - 1
	}
}

// gatherGeneric sets the first N bits of limbs, which are padded, and left so
// that x is those bits plus Σ left[j]·y^(j+1). The guess of each segment's
// carry leaves nearly every left[j] zero.
func (l *layout) gatherGeneric(limbs, x []uint64, left *[maxLanes]int64) {
	lanes, top := l.lanes, l.words-l.lanes
	var guess [maxLanes]uint64
	if top > 0 {
		for j := range lanes {
			guess[j] = uint64((int64(x[top+j]) + int64(x[top-lanes+j])>>digitBits) >> l.topBits)
		}
	}
	var pending uint64 // the bits below at in its limb
	var at uint
	for j := range lanes {
		carry := int64(l.turn(1).lane(guess[:], j))
		for i := j; i < top; i += lanes {
			carry += int64(x[i])
			pending = putBits(limbs, at, pending, uint64(carry)&digitMask, digitBits)
			carry, at = carry>>digitBits, at+digitBits
		}
		carry += int64(x[top+j])
		pending, at = putBits(limbs, at, pending, uint64(carry)&(1<<l.topBits-1), l.topBits), at+l.topBits
		left[j] = carry>>l.topBits - int64(guess[j])
	}
}

// putBits writes d, of that many bits, at a bit of limbs. It takes and returns the lower bits of
// the limb in progress.
func putBits(limbs []uint64, at uint, pending, d uint64, bits uint) uint64 {
	pending |= d << (at % 64)
	if limbs[at/64] = pending; at%64+bits >= 64 {
		return d >> 1 >> (^at % 64)
	}
	return pending
}

// rippleVectorsGeneric is rippleLimbs for whole vectors. The assembly stops before
// the vector in which this does.
func (l *layout) rippleVectorsGeneric(z []uint64, fill uint64) int { return rippleLimbs(z, fill) }

// rippleLimbs complements the low limbs of z that equal fill, and returns
// their number. That is what a carry does to all ones, and a borrow to zeros.
func rippleLimbs(z []uint64, fill uint64) int {
	for i, limb := range z {
		if limb != fill {
			return i
		}
		z[i] = ^fill
	}
	return len(z)
}

// same reports whether two operands are the same memory.
func same(x, y []uint64) bool { return &x[0] == &y[0] }
