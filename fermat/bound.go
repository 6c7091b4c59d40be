package fermat

// Sums pass no carries, so digits grow. Each element has a bound on its digits,
// and each operation computes the bound of its result from the bounds of its
// operands. If the new bound exceeds maxBound, the result is normalized: each
// digit passes its excess to the next.

// A bound b says that no digit exceeds b·2^48 in magnitude. It depends on how
// an element was computed, and never on its value.
type bound uint32

const (
	// boundBits is the logarithm of a bound's unit.
	boundBits = 48

	// digitBound is the bound of digits of 56 bits, which have no excess.
	digitBound bound = 1 << (digitBits - boundBits)

	// maxBound is the largest bound that an element has between operations.
	//
	// An int64 holds any digit below 128·digitBound. The operations that grow
	// digits most are the butterflies, which add two elements and shift. By
	// shiftedBound they reach at most 2·maxBound + 2·digitBound + 2, so 62 is
	// the largest factor that fits.
	maxBound = 62 * digitBound
)

// setBound records that the digits of the result z have the bound b, and
// normalizes z if b exceeds maxBound.
func (r *Ring) setBound(z *Element, b bound) {
	z.bound = b
	if b > maxBound {
		r.normalize(z)
	}
}

// normalize brings the digits of z back to about 56 bits. It keeps z's value.
func (r *Ring) normalize(z *Element) {
	r.layout.normalize(z.digits)
	z.bound = normalizedBound(z.bound)
}

// normalizedBound returns the bound of an element after normalize, given its
// bound b before. The result is below 2·digitBound.
//
// Each digit becomes its own low 56 bits plus a carry. The largest carry is the
// top row's, which is shifted right by topBits ≥ 8. The 1 rounds b>>8 up.
func normalizedBound(b bound) bound { return digitBound + b>>8 + 1 }

// shiftedBound returns the bound of an element after the shift tw, given its
// bound b before.
//
// A move makes each digit from a low part, which has 56 bits, and a high part,
// which is a digit shifted right. At the junction a digit may get both parts
// from both moves. Each 1 rounds a shift of b up.
func (tw twiddle) shiftedBound(b bound) bound {
	high := func(left uint) bound { return bound(uint64(b) >> ((digitBits - left) % 64)) }
	return 2*(digitBound+1) + high(tw.left) + high(tw.wrapLeft)
}
