package tft

// forward is the paper's Algorithm 1, CacheFriendlyTFT, for L = x.Len ≥ 2.
// Its letters are defined in doc.go and matrix.go.
//
// Here are its steps for L1 = L2 = 4, z = 6 and n = 11. A cell marked · counts
// as zero whatever it holds, and a cell marked ? is undefined.
//
//	on entry    columns     rows
//	a a a a     b b b b     â â â â
//	a a · ·     b b b b     â â â â
//	· · · ·     b b b b     â â â ?
//	· · · ·     ? ? ? ?     ? ? ? ?
func (t *Transform[W]) forward(x Span, zeta W, z, n int) {
	if t.fuser != nil && t.fuser.FuseForward(x, zeta, z, n) {
		return
	}
	ring := t.ring
	L := x.Len

	// Base case. If n = 1 and z = 1, then x0 already holds â_0.
	if L == 2 {
		x0, x1 := x.Cell(0), x.Cell(1)
		switch {
		case n == 2 && z == 2: // (x0, x1) ← (x0 + x1, ζ·(x0 − x1))
			ring.Butterfly(x0, x1, zeta)
		case n == 2 && z == 1: // x1 ← ζ·x0
			ring.Scale(x1, x0, zeta)
		case n == 1 && z == 2: // x0 ← x0 + x1
			ring.Add(x0, x0, x1)
		}
		return
	}

	// Recursive case.
	L1, L2 := t.split.factor(L)
	n1, n2 := divide(n, L2)
	n1Prime := n1 + min(n2, 1) // ⌈n/L2⌉
	z1, z2 := divide(z, L2)
	z2Prime := min(z, L2) // L2 if z1 > 0, and else z2

	// Column transforms. They yield the first n1′ rows of b. The columns from
	// z2′ on are zero in a, and stay zero in b.
	for u := range z2 {
		t.forward(x.column(u, L1, L2), ring.Twist(zeta, u, L), z1+1, n1Prime)
	}
	for u := z2; u < z2Prime; u++ {
		t.forward(x.column(u, L1, L2), ring.Twist(zeta, u, L), z1, n1Prime)
	}

	// Row transforms. They yield n1 whole rows of â, and n2 cells of the next.
	rowZeta := ring.Pow(zeta, L1)
	for u := range n1 {
		t.forward(x.row(u, L2), rowZeta, z2Prime, L2)
	}
	if n2 > 0 {
		t.forward(x.row(n1, L2), rowZeta, z2Prime, n2)
	}
}
