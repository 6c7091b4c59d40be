package schoolbook

// The functions in this file multiply modulo 2^64. A row is one word of f times all of g, and
// each pass over g takes up to four rows. Each pass is a function of its own, so that its
// loop keeps to registers.
//
// A pass also returns the spread of the words that it reads, which tells the caller
// whether a sum may have overflowed, without another pass over the operands.

// A signed word is small if −smallBias ≤ x < smallBias, that is if x + smallBias is below
// smallSpread. The spread of some words is the bitwise or of x + smallBias over all of them.
// It is below smallSpread exactly when they are all small.
const (
	smallBias   = 1 << 28
	smallSpread = 2 * smallBias
)

// setProduct sets h, which must be zero, to f·g modulo 2^64.
// It returns the spread of the words of f and g.
func setProduct(h, f, g []uint64) (spread uint64) {
	switch len(f) {
	case 1:
		return setOneRow(h, f[0], g)
	case 2:
		return setTwoRows(h, (*[2]uint64)(f), g)
	case 3:
		return setThreeRows(h, (*[3]uint64)(f), g)
	}

	// Start with the rows that do not make a group of four.
	odd := len(f) % 4
	if odd > 0 {
		spread = setProduct(h, f[:odd], g)
	} else {
		spread = spreadOf(g)
	}
	for i := odd; i < len(f); i += 4 {
		spread |= addFourRows(h[i:], (*[4]uint64)(f[i:]), g)
	}
	return spread
}

// spreadOf returns the spread of the words of g.
func spreadOf(g []uint64) (spread uint64) {
	for _, x := range g {
		spread |= x + smallBias
	}
	return spread
}

// setOneRow is setProduct for an f of the one word f0.
func setOneRow(h []uint64, f0 uint64, g []uint64) (spread uint64) {
	spread = f0 + smallBias
	row := h[:len(g)]
	for k, g0 := range g {
		row[k] = f0 * g0
		spread |= g0 + smallBias
	}
	return spread
}

// In the passes below, next, second and third hold the terms found so far of the three
// coefficients that follow the last one stored.

// setTwoRows is setProduct for an f of two words.
func setTwoRows(h []uint64, f *[2]uint64, g []uint64) (spread uint64) {
	var next uint64
	f0, f1 := f[0], f[1]
	row := h[:len(g)]
	spread = (f0 + smallBias) | (f1 + smallBias)
	for k, g0 := range g {
		row[k], next = next+f0*g0, f1*g0
		spread |= g0 + smallBias
	}
	h[len(g)] = next
	return spread
}

// setThreeRows is setProduct for an f of three words.
func setThreeRows(h []uint64, f *[3]uint64, g []uint64) (spread uint64) {
	var next, second uint64
	row, end := h[:len(g)], (*[2]uint64)(h[len(g):])
	spread = (f[0] + smallBias) | (f[1] + smallBias) | (f[2] + smallBias)
	for k, g0 := range g {
		row[k], next, second = next+f[0]*g0, second+f[1]*g0, f[2]*g0
		spread |= g0 + smallBias
	}
	end[0], end[1] = next, second
	return spread
}

// addFourRows adds f·g to h, whose three words from len(g) must be zero.
// It returns the spread of f alone.
func addFourRows(h []uint64, f *[4]uint64, g []uint64) (spread uint64) {
	var next, second, third uint64
	row, end := h[:len(g)], (*[3]uint64)(h[len(g):])
	for k, g0 := range g {
		row[k] += next + f[0]*g0
		next, second, third = second+f[1]*g0, third+f[2]*g0, f[3]*g0
	}
	end[0], end[1], end[2] = next, second, third
	return (f[0] + smallBias) | (f[1] + smallBias) | (f[2] + smallBias) | (f[3] + smallBias)
}
