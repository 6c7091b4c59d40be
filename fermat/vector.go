package fermat

import (
	"fmt"
	"math/bits"

	"github.com/limbfft/limbfft/tft"
)

// A Vector holds elements of one Ring as the cells of a transform. It is a
// [tft.Fuser], and its methods use that package's letters: x_i is Cells[i], and
// ζ is the weight zeta.
//
// A weight is any integer w, and stands for √2^w. Thus 0 is the weight 1, and
// ω_L, the root of unity of order L, is √2^(4N/L). The length of a transform
// must therefore divide 4N. [Ring.Butterfly] and [Ring.Shift] take exponents of
// 2 instead, so their k is the weight 2k.
//
// A method that changes cells takes time O(N) for each. It panics if an index is
// outside Cells, or if an element that it uses is not of Ring. A Vector is not
// safe for concurrent use.
type Vector struct {
	Ring  *Ring
	Cells []Element

	// Spare is one more element of Ring, whose value is undefined. A shift is
	// fastest from one element to another, so a method may shift a cell into
	// Spare and then exchange the memory of the two.
	Spare Element
}

var _ tft.Fuser[int] = (*Vector)(nil)

// NewVector allocates a vector of n zero cells and a spare. It panics if n is
// negative.
func (r *Ring) NewVector(n int) *Vector {
	v := &Vector{Ring: r, Cells: make([]Element, n), Spare: *r.NewElement()}
	for i := range v.Cells {
		v.Cells[i] = *r.NewElement()
	}
	return v
}

// order returns the order of √2, which is the modulus of weights.
func (v *Vector) order() int { return 4 * v.Ring.n }

// Twist returns the weight ω_L^u·ζ, for a power of two L and 0 ≤ u < L. It takes
// constant time, and panics unless L divides 4N.
func (v *Vector) Twist(zeta, u, L int) int {
	order := v.order()
	if order&(L-1) != 0 {
		panic(fmt.Sprintf("fermat: N = %d has no root of unity of order %d", v.Ring.n, L))
	}
	omega := order >> bits.TrailingZeros(uint(L)) // the weight ω_L, which is 4N/L
	return modulo(modulo(zeta, order)+u*omega, order)
}

// Pow returns the weight ζ^e, for any e. It takes constant time.
func (v *Vector) Pow(zeta, e int) int {
	if zeta == 0 {
		return 0
	}
	// The product of the two exponents may need more than 64 bits.
	order := v.order()
	high, low := bits.Mul64(uint64(modulo(zeta, order)), uint64(modulo(e, order)))
	return int(bits.Rem64(high, low, uint64(order)))
}

// Add sets x_k = x_i + x_j. The three cells need not differ.
func (v *Vector) Add(k, i, j int) { v.Ring.Add(&v.Cells[k], &v.Cells[i], &v.Cells[j]) }

// Sub sets x_k = x_i − x_j. The three cells need not differ.
func (v *Vector) Sub(k, i, j int) { v.Ring.Sub(&v.Cells[k], &v.Cells[i], &v.Cells[j]) }

// Halve sets x_i = x_i/2.
func (v *Vector) Halve(i int) {
	v.Scale(i, i, v.order()-2) // 1/2 = √2^−2
}

// The methods below split a weight as ζ = 2^(zeta>>1) · √2^(zeta&1), which holds
// for a negative zeta too. The first factor is a shift. The second is a further
// pass over the cell, which only an odd zeta needs.

// Scale sets x_k = ζ·x_i. The two cells need not differ.
func (v *Vector) Scale(k, i, zeta int) {
	if k != i {
		v.Ring.Shift(&v.Cells[k], &v.Cells[i], zeta>>1)
		zeta &= 1
	}
	v.scaleInPlace(&v.Cells[k], modulo(zeta, v.order()))
}

// scaleInPlace sets x = ζ·x, for 0 ≤ zeta < 4N.
func (v *Vector) scaleInPlace(x *Element, zeta int) {
	r := v.Ring
	if zeta > 1 {
		r.check(x)
		r.check(&v.Spare)
		r.shift(&v.Spare, x, zeta>>1)
		x.digits, v.Spare.digits = v.Spare.digits, x.digits
		x.bound = v.Spare.bound
	}
	if zeta&1 == 1 {
		r.MulSqrt2(x, x)
	}
}

// Butterfly sets x_i, x_j = x_i + x_j, ζ·(x_i − x_j), for i ≠ j.
func (v *Vector) Butterfly(i, j, zeta int) {
	x, y := &v.Cells[i], &v.Cells[j]
	v.Ring.Butterfly(x, &v.Spare, x, y, zeta>>1)
	*y, v.Spare = v.Spare, *y
	v.Scale(j, j, zeta&1)
}

// InverseButterfly sets x_i, x_j = x_i + x_j/ζ, x_i − x_j/ζ, for i ≠ j.
func (v *Vector) InverseButterfly(i, j, zeta int) {
	x, y := &v.Cells[i], &v.Cells[j]

	// To divide by √2, multiply by √2 and divide by 2 once more.
	odd := zeta & 1
	v.Scale(j, j, odd)
	v.Ring.InverseButterfly(x, &v.Spare, x, y, zeta>>1+odd)
	*y, v.Spare = v.Spare, *y
}
