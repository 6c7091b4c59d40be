package schoolbook

// These multiply modulo 2^64, with several coefficients of f in each pass over g. Each
// pass is a function of its own, so that its loop keeps to registers.

// setProduct sets h, which must be zero, to f·g. It returns the bitwise or of all their
// words, each plus bias, from which the caller can tell if a sum overflowed.
func setProduct(h, f, g []uint64, bias uint64) uint64 {
	switch len(f) {
	case 1:
		return setOneRow(h, f[0], g, bias)
	case 2:
		return setTwoRows(h, (*[2]uint64)(f), g, bias)
	case 3:
		return setThreeRows(h, (*[3]uint64)(f), g, bias)
	}
	var all uint64
	first := len(f) % 4
	if first > 0 {
		all = setProduct(h, f[:first], g, bias)
	} else {
		all = spread(g, bias)
	}
	for ; first < len(f); first += 4 {
		all |= addFourRows(h[first:], (*[4]uint64)(f[first:]), g, bias)
	}
	return all
}

func spread(g []uint64, bias uint64) (all uint64) {
	for _, x := range g {
		all |= x + bias
	}
	return all
}

func setOneRow(h []uint64, f0 uint64, g []uint64, bias uint64) uint64 {
	all, h := f0+bias, h[:len(g)]
	for k, g0 := range g {
		h[k], all = f0*g0, all|(g0+bias)
	}
	return all
}

func setTwoRows(h []uint64, f *[2]uint64, g []uint64, bias uint64) uint64 {
	var next uint64
	f0, f1, row := f[0], f[1], h[:len(g)]
	all := (f0 + bias) | (f1 + bias)
	for k, g0 := range g {
		row[k], next, all = next+f0*g0, f1*g0, all|(g0+bias)
	}
	h[len(g)] = next
	return all
}

func setThreeRows(h []uint64, f *[3]uint64, g []uint64, bias uint64) uint64 {
	var next, second uint64
	row, end := h[:len(g)], (*[2]uint64)(h[len(g):])
	all := (f[0] + bias) | (f[1] + bias) | (f[2] + bias)
	for k, g0 := range g {
		row[k], next, second, all = next+f[0]*g0, second+f[1]*g0, f[2]*g0, all|(g0+bias)
	}
	end[0], end[1] = next, second
	return all
}

// addFourRows leaves the words of g out of its result.
func addFourRows(h []uint64, f *[4]uint64, g []uint64, bias uint64) uint64 {
	var next, second, third uint64
	row, end := h[:len(g)], (*[3]uint64)(h[len(g):])
	for k, g0 := range g {
		row[k] += next + f[0]*g0
		next, second, third = second+f[1]*g0, third+f[2]*g0, f[3]*g0
	}
	end[0], end[1], end[2] = next, second, third
	return (f[0] + bias) | (f[1] + bias) | (f[2] + bias) | (f[3] + bias)
}
