package float

// The passes of odd radix r in plain Go, written out so that their values stay in registers.
//
// Each dft returns z_t = Σ a_j·exp(2πi·jt/r), for t = 0 to r−1. It pairs opposite inputs, as
// s_j = a_j + a_(r−j) and d_j = a_j − a_(r−j) for j = 1 to r/2. Then z_t and z_(r−t) are
//
//	(a_0 + Σ s_j·cos(2π·jt/r)) ± i·(Σ d_j·sin(2π·jt/r)).
//
// The inverse transform is the same, with a_1 to a_(r−1) in the opposite order.

func (c *circle) dft3(a0, a1, a2 complex128) (z0, z1, z2 complex128) {
	s, d := a1+a2, a1-a2
	z1, z2 = plusMinusI(a0+scaled(s, c.cos[0][0]), scaled(d, c.sin[0][0]))
	return a0 + s, z1, z2
}

func (c *circle) dft5(a0, a1, a2, a3, a4 complex128) (z0, z1, z2, z3, z4 complex128) {
	s1, d1 := a1+a4, a1-a4
	s2, d2 := a2+a3, a2-a3
	cos, sin := &c.cos, &c.sin
	z1, z4 = plusMinusI(
		a0+scaled(s1, cos[0][0])+scaled(s2, cos[1][0]),
		scaled(d1, sin[0][0])+scaled(d2, sin[1][0]))
	z2, z3 = plusMinusI(
		a0+scaled(s1, cos[1][0])+scaled(s2, cos[0][0]),
		scaled(d1, sin[1][0])-scaled(d2, sin[0][0]))
	return a0 + s1 + s2, z1, z2, z3, z4
}

func (c *circle) dft7(a0, a1, a2, a3, a4, a5, a6 complex128) (z0, z1, z2, z3, z4, z5, z6 complex128) {
	s1, d1 := a1+a6, a1-a6
	s2, d2 := a2+a5, a2-a5
	s3, d3 := a3+a4, a3-a4
	cos, sin := &c.cos, &c.sin
	z1, z6 = plusMinusI(
		a0+scaled(s1, cos[0][0])+scaled(s2, cos[1][0])+scaled(s3, cos[2][0]),
		scaled(d1, sin[0][0])+scaled(d2, sin[1][0])+scaled(d3, sin[2][0]))
	z2, z5 = plusMinusI(
		a0+scaled(s1, cos[1][0])+scaled(s2, cos[2][0])+scaled(s3, cos[0][0]),
		scaled(d1, sin[1][0])-scaled(d2, sin[2][0])-scaled(d3, sin[0][0]))
	z3, z4 = plusMinusI(
		a0+scaled(s1, cos[2][0])+scaled(s2, cos[0][0])+scaled(s3, cos[1][0]),
		scaled(d1, sin[2][0])-scaled(d2, sin[0][0])+scaled(d3, sin[1][0]))
	return a0 + s1 + s2 + s3, z1, z2, z3, z4, z5, z6
}

// A forward pass multiplies input j by ρ^j before its dft, and an inverse pass divides output j by ρ^j
// after it. For the radixes 3 and 7, ρ is −i, and for 5 it is i.

func (c *circle) forward3(v0, v1, v2 *vector) {
	for l := range 4 {
		z0, z1, z2 := c.dft3(v0.at(l), overI(v1.at(l)), -v2.at(l))
		v0.set(l, z0)
		v1.set(l, z1)
		v2.set(l, z2)
	}
}

func (c *circle) inverse3(v0, v1, v2 *vector) {
	for l := range 4 {
		z0, z1, z2 := c.dft3(v0.at(l), v2.at(l), v1.at(l))
		v0.set(l, z0)
		v1.set(l, timesI(z1))
		v2.set(l, -z2)
	}
}

func (c *circle) forward5(v0, v1, v2, v3, v4 *vector) {
	for l := range 4 {
		z0, z1, z2, z3, z4 := c.dft5(v0.at(l), timesI(v1.at(l)), -v2.at(l), overI(v3.at(l)), v4.at(l))
		v0.set(l, z0)
		v1.set(l, z1)
		v2.set(l, z2)
		v3.set(l, z3)
		v4.set(l, z4)
	}
}

func (c *circle) inverse5(v0, v1, v2, v3, v4 *vector) {
	for l := range 4 {
		z0, z1, z2, z3, z4 := c.dft5(v0.at(l), v4.at(l), v3.at(l), v2.at(l), v1.at(l))
		v0.set(l, z0)
		v1.set(l, overI(z1))
		v2.set(l, -z2)
		v3.set(l, timesI(z3))
		v4.set(l, z4)
	}
}

func (c *circle) forward7(v0, v1, v2, v3, v4, v5, v6 *vector) {
	for l := range 4 {
		z0, z1, z2, z3, z4, z5, z6 := c.dft7(
			v0.at(l), overI(v1.at(l)), -v2.at(l), timesI(v3.at(l)),
			v4.at(l), overI(v5.at(l)), -v6.at(l))
		v0.set(l, z0)
		v1.set(l, z1)
		v2.set(l, z2)
		v3.set(l, z3)
		v4.set(l, z4)
		v5.set(l, z5)
		v6.set(l, z6)
	}
}

func (c *circle) inverse7(v0, v1, v2, v3, v4, v5, v6 *vector) {
	for l := range 4 {
		z0, z1, z2, z3, z4, z5, z6 := c.dft7(
			v0.at(l), v6.at(l), v5.at(l), v4.at(l),
			v3.at(l), v2.at(l), v1.at(l))
		v0.set(l, z0)
		v1.set(l, timesI(z1))
		v2.set(l, -z2)
		v3.set(l, overI(z3))
		v4.set(l, z4)
		v5.set(l, timesI(z5))
		v6.set(l, -z6)
	}
}
