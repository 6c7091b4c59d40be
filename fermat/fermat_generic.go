package fermat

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

func sumDiff(sum, diff, x, y []uint64) {
	diff, x, y = diff[:len(sum)], x[:len(sum)], y[:len(sum)]
	for i := range sum {
		sum[i], diff[i] = x[i]+y[i], x[i]-y[i]
	}
}

// lane returns lane j of the turned row.
func (t *turn) lane(row []uint64, j int) uint64 {
	return row[t.source[2*j]/2] ^ t.negate[j] - t.negate[j]
}

// turnAll multiplies x by y^k, for 0 ≤ k ≤ 2·lanes.
func (l *layout) turnAll(x []uint64, k int) {
	// Any turn of a row is a slice of the row, its negative and the row again.
	var tripled [3 * maxLanes]uint64
	lanes := l.lanes
	start := (2*lanes - k) % (2 * lanes)
	for ; len(x) > 0; x = x[lanes:] {
		for j, d := range x[:lanes] {
			tripled[j], tripled[lanes+j], tripled[2*lanes+j] = d, -d, d
		}
		for j := range x[:lanes] {
			x[j] = tripled[start+j]
		}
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
				y := cells[j+half]
				sumDiff(x, y, x, y)
				if k := j % half * l.lanes / half; k > 0 {
					l.turnAll(y, k)
				}
			}
		}
	}
}

// inverseDFTGeneric undoes dftGeneric, but for a factor of len(cells).
func (l *layout) inverseDFTGeneric(cells [][]uint64) {
	for half := 1; half < len(cells); half *= 2 {
		for j, x := range cells {
			if j&half == 0 {
				y := cells[j+half]
				if k := j % half * l.lanes / half; k > 0 {
					l.turnAll(y, 2*l.lanes-k)
				}
				sumDiff(x, y, x, y)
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
	bits, rest := m.bits&63, m.rest&63
	for ; j < len(z); j, from = j+lanes, from+lanes {
		d := x[from] ^ negate - negate
		z[j], carry = d<<bits&digitMask+carry, uint64(int64(d)>>rest)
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
	put := func(d uint64, bits uint) {
		limbs[at/64] = pending | d<<(at%64)
		if pending = limbs[at/64]; at%64+bits >= 64 {
			pending = d >> (64 - at%64)
		}
		at += bits
	}
	for j := range lanes {
		carry := int64(l.turn(1).lane(guess[:], j))
		for i := j; i < top; i += lanes {
			carry += int64(x[i])
			put(uint64(carry)&digitMask, digitBits)
			carry >>= digitBits
		}
		carry += int64(x[top+j])
		put(uint64(carry)&(1<<l.topBits-1), l.topBits)
		left[j] = carry>>l.topBits - int64(guess[j])
	}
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
