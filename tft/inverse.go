package tft

// inverse is the paper's Algorithm 2, CacheFriendlyITFT, for L = x.Len ≥ 2.
// Its letters are defined in doc.go and matrix.go.
//
// It cannot simply undo the rows and then the columns, because row n1 holds
// only n2 values of â. To invert that row it needs b in the other cells, and
// inverting the columns through those cells supplies it.
//
// Here are its steps for L1 = L2 = 4, z = 11 and n = 6. The letter a stands for
// L·a_i, and b for L2·b_i. A cell marked · counts as zero whatever it holds, a
// cell marked ? is undefined, and the cell marked * holds â_n if f is true.
//
//	on entry    rows        rightmost   last row    leftmost
//	â â â â     b b b b     b b a a     b b a a     a a a a
//	â â a a     â â a a     â â b b     b b * ?     a a * ?
//	a a a ·     a a a ·     a a ? ?     a a ? ?     ? ? ? ?
//	· · · ·     · · · ·     · · ? ?     · · ? ?     ? ? ? ?
func (t *Transform[W]) inverse(x Span, zeta W, z, n int, f bool) {
	if t.fuser != nil && t.fuser.FuseInverse(x, zeta, z, n, f) {
		return
	}
	ring := t.ring
	L := x.Len

	// Base case.
	if L == 2 {
		t.inverseBase(x.Cell(0), x.Cell(1), zeta, z, n, f)
		return
	}

	// Recursive case.
	L1, L2 := t.split.factor(L)
	n1, n2 := divide(n, L2)
	z1, z2 := divide(z, L2)
	fPrime := n2 > 0 || f // n2 + f > 0
	z2Prime := min(z, L2) // L2 if z1 > 0, and else z2
	m, mPrime := min(n2, z2), max(n2, z2)

	// Row transforms. They turn the n1 whole rows of â into b.
	rowZeta := ring.Pow(zeta, L1)
	for u := range n1 {
		t.inverse(x.row(u, L2), rowZeta, L2, L2, false)
	}

	// Rightmost column transforms. They yield a above row n1 and, if f′ is
	// true, b in row n1.
	for u := n2; u < mPrime; u++ {
		t.inverse(x.column(u, L1, L2), ring.Twist(zeta, u, L), z1+1, n1, fPrime)
	}
	for u := mPrime; u < z2Prime; u++ {
		t.inverse(x.column(u, L1, L2), ring.Twist(zeta, u, L), z1, n1, fPrime)
	}

	// Last row transform. It yields b in the first n2 cells of row n1 and, if f
	// is true, â_n in the next cell.
	if fPrime {
		t.inverse(x.row(n1, L2), rowZeta, z2Prime, n2, f)
	}

	// Leftmost column transforms. They yield a down to and including row n1.
	for u := range m {
		t.inverse(x.column(u, L1, L2), ring.Twist(zeta, u, L), z1+1, n1+1, false)
	}
	for u := m; u < n2; u++ {
		t.inverse(x.column(u, L1, L2), ring.Twist(zeta, u, L), z1, n1+1, false)
	}
}

// inverseBase is the case L = 2 of Algorithm 2, on the cells x0 and x1.
// Each case is one line of the paper. Where an output is not wanted, its cell
// may serve as a temporary.
func (t *Transform[W]) inverseBase(x0, x1 int, zeta W, z, n int, f bool) {
	ring := t.ring
	switch {
	case n == 2: // (x0, x1) ← (x0 + x1/ζ, x0 − x1/ζ)
		ring.InverseButterfly(x0, x1, zeta)
	case n == 1 && f && z == 2: // (x0, x1) ← (2·x0 − x1, ζ·(x0 − x1))
		ring.Sub(x1, x0, x1)
		ring.Add(x0, x0, x1)
		ring.Scale(x1, x1, zeta)
	case n == 1 && f && z == 1: // (x0, x1) ← (2·x0, ζ·x0)
		ring.Scale(x1, x0, zeta)
		ring.Add(x0, x0, x0)
	case n == 1 && !f && z == 2: // x0 ← 2·x0 − x1
		ring.Sub(x1, x0, x1)
		ring.Add(x0, x0, x1)
	case n == 1 && !f && z == 1: // x0 ← 2·x0
		ring.Add(x0, x0, x0)
	case n == 0 && z == 2: // x0 ← (x0 + x1)/2
		ring.Add(x0, x0, x1)
		ring.Halve(x0)
	case n == 0 && z == 1: // x0 ← x0/2
		ring.Halve(x0)
	}
}
