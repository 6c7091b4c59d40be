package word

// Inverse returns 1/x modulo 2^64, for an odd x.
func Inverse(x uint64) uint64 {
	// An odd number is its own inverse modulo 2^3. Each step of Newton's method doubles the
	// number of correct bits, so five steps give 96.
	inverse := x
	for range 5 {
		inverse *= 2 - x*inverse
	}
	return inverse
}

// InverseMod returns 1/x modulo m ≥ 1, and whether x has an inverse.
// Modulo 1, every x has the inverse 0.
func InverseMod(x, m uint64) (inverse uint64, ok bool) {
	// This is the extended Euclidean algorithm. The cofactors of x alternate in sign, so u and v
	// hold only their magnitudes. Modulo m,
	//
	//	a = −u·x and b = v·x   if negative is true,
	//	a = u·x and b = −v·x   otherwise.
	a, b := m, x%m
	u, v := uint64(0), uint64(1)
	negative := true
	for b != 0 {
		u, v = v, u+a/b*v
		a, b = b, a%b
		negative = !negative
	}

	// Now a is the greatest common divisor of x and m.
	if negative && u != 0 {
		u = m - u
	}
	return u, a == 1
}
