package tft

import "math/bits"

// Both algorithms view their L cells as a matrix of L1 rows and L2 columns, and
// recurse on the columns and the rows. With L1 = 2 and L2 = 4:
//
//	      c_0  c_1  c_2  c_3
//	r_0   x_0  x_1  x_2  x_3
//	r_1   x_4  x_5  x_6  x_7
//
// Transforming each column c_u with the weight ω_L^u·ζ turns the data a into a
// matrix b. Transforming each row r_u of b with the weight ζ^L1 then gives â.
// These are equations (2) and (3) of the paper.
//
// The recursion uses these further letters of the paper. The code spells a
// prime out, so n1′ is n1Prime.
//
//	n1, n2  the first n cells are n1 whole rows, and n2 cells of the next row
//	z1, z2  the same for the first z cells
//	n1′     how many rows the first n cells reach
//	z2′     how many columns the first z cells reach
//	f′      whether the inverse has anything to yield in row n1
//	m, m′   the smaller and the larger of n2 and z2
//
// A column c_u has z1+1 of the first z cells if u < z2, and z1 of them
// otherwise. For this reason each pass over columns is two loops.

// A Split is a way to lay L cells out as a matrix of L1 rows and L2 columns.
// It changes the order of the work, and never the result.
type Split int

const (
	// Square makes L1 and L2 nearly equal, so that a row or a column soon fits
	// in each level of cache. It is the paper's choice.
	Square Split = iota
	// Halving makes L1 = 2, which gives van der Hoeven's algorithm.
	Halving
	// Eights is like Square, but makes L2 a power of eight. All layers but the
	// first one or two then fall into transforms of eight cells, which suits a
	// [Fuser] that has a kernel for that length.
	Eights
)

// factor returns the shape of the matrix for a length L ≥ 4.
func (s Split) factor(L int) (L1, L2 int) {
	l := bits.TrailingZeros(uint(L)) // ℓ
	l1 := l / 2                      // ℓ1, the logarithm of L1
	switch {
	case s == Halving:
		l1 = 1
	case s == Eights && L > 8:
		l1 = l - 3*((l+3)/6) // ℓ2 is the multiple of 3 that is nearest to ℓ/2
	}
	return 1 << l1, L >> l1
}

// divide returns the quotient and remainder of n by L2, a power of two.
func divide(n, L2 int) (n1, n2 int) {
	return n >> bits.TrailingZeros(uint(L2)), n & (L2 - 1)
}

// column returns c_u, the column u of x as an L1 × L2 matrix.
func (x Span) column(u, L1, L2 int) Span {
	return Span{Start: x.Cell(u), Stride: x.Stride * L2, Len: L1}
}

// row returns r_u, the row u of x as a matrix of L2 columns.
func (x Span) row(u, L2 int) Span {
	return Span{Start: x.Cell(u * L2), Stride: x.Stride, Len: L2}
}
