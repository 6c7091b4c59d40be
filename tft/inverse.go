package tft

// inverse is Algorithm 2.
func (t *Transform[W]) inverse(x Span, zeta W, z, n int, f bool) {
	if t.fuser != nil && t.fuser.FuseInverse(x, zeta, z, n, f) {
		return
	}
	r, L := t.ring, x.Len
	if L == 2 {
		t.inverseBase(x.Cell(0), x.Cell(1), zeta, z, n, f)
		return
	}

	L1, L2 := t.split.factor(L)
	n1, n2 := divide(n, L2)
	z1, z2 := divide(z, L2)
	fPrime := n2 > 0 || f
	z2Prime := min(z, L2)
	m, mPrime := min(n2, z2), max(n2, z2)
	rowZeta := r.Pow(zeta, L1)

	// The complete rows.
	for u := range n1 {
		t.inverse(x.row(u, L2), rowZeta, L2, L2, false)
	}

	// The rightmost columns, which also supply what the last row lacks.
	for u := n2; u < mPrime; u++ {
		t.inverse(x.column(u, L1, L2), r.Twist(zeta, u, L), z1+1, n1, fPrime)
	}
	for u := mPrime; u < z2Prime; u++ {
		t.inverse(x.column(u, L1, L2), r.Twist(zeta, u, L), z1, n1, fPrime)
	}

	// The last row.
	if fPrime {
		t.inverse(x.row(n1, L2), rowZeta, z2Prime, n2, f)
	}

	// The leftmost columns.
	for u := range m {
		t.inverse(x.column(u, L1, L2), r.Twist(zeta, u, L), z1+1, n1+1, false)
	}
	for u := m; u < n2; u++ {
		t.inverse(x.column(u, L1, L2), r.Twist(zeta, u, L), z1, n1+1, false)
	}
}

// inverseBase is the case L = 2, on the cells x0 and x1.
func (t *Transform[W]) inverseBase(x0, x1 int, zeta W, z, n int, f bool) {
	r := t.ring
	switch {
	case n == 2:
		r.InverseButterfly(x0, x1, zeta)
	case n == 1 && z == 2: // 2·x0 − x1, and ζ·(x0 − x1) if f
		r.Sub(x1, x0, x1)
		r.Add(x0, x0, x1)
		if f {
			r.Scale(x1, x1, zeta)
		}
	case n == 1 && z == 1: // 2·x0, and ζ·x0 if f
		if f {
			r.Scale(x1, x0, zeta)
		}
		r.Add(x0, x0, x0)
	case n == 0 && z == 2:
		r.Add(x0, x0, x1)
		r.Halve(x0)
	case n == 0 && z == 1:
		r.Halve(x0)
	}
}
