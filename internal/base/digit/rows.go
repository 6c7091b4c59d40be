package digit

// Rows holds numbers one after the other, each as Width limbs with the lowest first.
//
//	Limbs:  | number 0 |   | number 1 |   | number 2 |
//	        |<-Width-->|
//	        |<---Pitch---->|
type Rows struct {
	Limbs        []uint64
	Width, Pitch int
	SignMask     uint64 // all ones if the numbers are in two's complement, and 0 if they are natural
}

// Gather sets planes of limbs to the magnitudes of the first n numbers of r, and signs[i] to −1 if
// number i is negative or else to 0. The planes take the low limbs, of which there must be from 1
// to r.Width. Gather reports whether any number is negative.
func (p *Planes) Gather(r *Rows, n, limbs int, signs []int8) bool {
	if n == 0 {
		return false
	}
	_ = p.Plane(limbs-1, n) // the kernel checks no bounds
	_ = r.Limbs[(n-1)*r.Pitch+r.Width-1]

	var negative uint64
	whole := n &^ (rowLanes - 1)
	if whole > 0 {
		negative = gather(signs[:whole], p.Words, p.Stride, limbs, r.Limbs, r)
	}
	if whole < n {
		negative |= gatherGeneric(signs[whole:n], p.Words[whole:], p.Stride, limbs, r.Limbs[whole*r.Pitch:], r)
	}
	return negative != 0
}

// Scatter copies the first width planes to rows of that many limbs each, as many as z holds.
func (p *Planes) Scatter(z []uint64, width int) {
	if width == 1 {
		copy(z, p.Plane(0, len(z)))
		return
	}
	n := len(z) / width
	_ = p.Plane(width-1, n) // the kernel checks no bounds
	whole := n &^ (rowLanes - 1)
	if whole > 0 {
		scatter(z, p.Words, p.Stride, whole, width)
	}
	scatterGeneric(z[whole*width:], p.Words[whole:], p.Stride, n-whole, width)
}

// Survey returns the Tally of the magnitudes of x, whose numbers have one limb, and whether any is
// negative. signMask is as in Rows.
func Survey(x []uint64, signMask uint64) (t Tally, negative bool) {
	var tail Tally
	whole := len(x) &^ (rowLanes - 1)
	signs := surveyGeneric(x[whole:], signMask, &tail)
	if whole > 0 {
		signs |= survey(x[:whole], signMask, &t)
	}
	return Tally{t.Union | tail.Union, t.Nonzero + tail.Nonzero}, signs != 0
}
