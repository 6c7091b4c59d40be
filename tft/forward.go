package tft

// forward is Algorithm 1.
func (t *Transform[W]) forward(x Span, zeta W, z, n int) {
	if t.fuser != nil && t.fuser.FuseForward(x, zeta, z, n) {
		return
	}
	r, L := t.ring, x.Len
	if L == 2 {
		x0, x1 := x.Cell(0), x.Cell(1)
		switch {
		case n == 2 && z == 2:
			r.Butterfly(x0, x1, zeta)
		case n == 2 && z == 1:
			r.Scale(x1, x0, zeta)
		case n == 1 && z == 2:
			r.Add(x0, x0, x1)
		}
		return
	}

	L1, L2 := t.split.factor(L)
	n1, n2 := divide(n, L2)
	z1, z2 := divide(z, L2)
	n1Prime := n1 + min(n2, 1)
	z2Prime := min(z, L2)

	// The columns.
	for u := range z2 {
		t.forward(x.column(u, L1, L2), r.Twist(zeta, u, L), z1+1, n1Prime)
	}
	for u := z2; u < z2Prime; u++ {
		t.forward(x.column(u, L1, L2), r.Twist(zeta, u, L), z1, n1Prime)
	}

	// The rows.
	rowZeta := r.Pow(zeta, L1)
	for u := range n1 {
		t.forward(x.row(u, L2), rowZeta, z2Prime, L2)
	}
	if n2 > 0 {
		t.forward(x.row(n1, L2), rowZeta, z2Prime, n2)
	}
}
