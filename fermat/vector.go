package fermat

import (
	"fmt"
	"math/bits"

	"github.com/limbfft/limbfft/tft"
)

// A Vector is elements of one Ring as the cells of a transform. A weight w
// stands for √2^w, so 0 is the weight 1, and the root of unity of order L is
// √2^(4N/L). The length of a transform must therefore divide 4N. [Ring.Butterfly]
// and [Ring.Shift] take exponents of 2 instead, so their k is the weight 2k.
//
// A shift is fastest from one element to another, so the cells trade memory
// with the spare. A Vector is not safe for concurrent use.
type Vector struct {
	Ring  *Ring
	Cells []Element
	Spare Element
}

var _ tft.Fuser[int] = (*Vector)(nil)

// NewVector returns a vector of n zero cells.
func (r *Ring) NewVector(n int) *Vector {
	v := &Vector{Ring: r, Cells: make([]Element, n), Spare: *r.NewElement()}
	for i := range v.Cells {
		v.Cells[i] = *r.NewElement()
	}
	return v
}

// order returns the order of √2.
func (v *Vector) order() int { return 4 * v.Ring.n }

// Twist returns ω_L^u·ζ.
func (v *Vector) Twist(zeta, u, L int) int {
	order := v.order()
	if order&(L-1) != 0 {
		panic(fmt.Sprintf("fermat: N = %d has no root of unity of order %d", v.Ring.n, L))
	}
	return modulo(modulo(zeta, order)+u*(order>>bits.TrailingZeros(uint(L))), order)
}

// Pow returns ζ^e.
func (v *Vector) Pow(zeta, e int) int {
	if zeta == 0 {
		return 0
	}
	order := v.order()
	high, low := bits.Mul64(uint64(modulo(zeta, order)), uint64(modulo(e, order)))
	return int(bits.Rem64(high, low, uint64(order)))
}

// Add sets x_k = x_i + x_j.
func (v *Vector) Add(k, i, j int) { v.Ring.Add(&v.Cells[k], &v.Cells[i], &v.Cells[j]) }

// Sub sets x_k = x_i − x_j.
func (v *Vector) Sub(k, i, j int) { v.Ring.Sub(&v.Cells[k], &v.Cells[i], &v.Cells[j]) }

// Halve sets x_i = x_i/2.
func (v *Vector) Halve(i int) { v.Scale(i, i, v.order()-2) }

// Scale sets x_k = ζ·x_i.
func (v *Vector) Scale(k, i, zeta int) {
	if k != i {
		v.Ring.Shift(&v.Cells[k], &v.Cells[i], zeta>>1)
		zeta &= 1
	}
	v.scaleInPlace(&v.Cells[k], modulo(zeta, v.order()))
}

// scaleInPlace sets x = √2^zeta·x, for 0 ≤ zeta < 4N.
func (v *Vector) scaleInPlace(x *Element, zeta int) {
	r := v.Ring
	if zeta > 1 {
		r.check(x)
		r.check(&v.Spare)
		r.shift(&v.Spare, x, zeta>>1)
		x.digits, v.Spare.digits, x.bound = v.Spare.digits, x.digits, v.Spare.bound
	}
	if zeta&1 == 1 {
		r.MulSqrt2(x, x)
	}
}

// Butterfly sets x_i, x_j = x_i + x_j, ζ·(x_i − x_j).
func (v *Vector) Butterfly(i, j, zeta int) {
	x, y := &v.Cells[i], &v.Cells[j]
	v.Ring.Butterfly(x, &v.Spare, x, y, zeta>>1)
	*y, v.Spare = v.Spare, *y
	v.Scale(j, j, zeta&1)
}

// InverseButterfly sets x_i, x_j = x_i + x_j/ζ, x_i − x_j/ζ.
func (v *Vector) InverseButterfly(i, j, zeta int) {
	x, y := &v.Cells[i], &v.Cells[j]
	v.Scale(j, j, zeta&1)
	v.Ring.InverseButterfly(x, &v.Spare, x, y, zeta>>1+zeta&1)
	*y, v.Spare = v.Spare, *y
}

// A transform of up to 2·lanes cells is fused. All its roots of unity only move
// lanes, so it takes one pass, and then one shift of each cell for the weight.

func (v *Vector) fuses(x tft.Span) bool {
	return x.Len >= 2 && x.Len <= 2*v.Ring.layout.lanes && x.Len&(x.Len-1) == 0
}

// FuseForward does the short transforms of which little is cut off.
func (v *Vector) FuseForward(x tft.Span, zeta, z, n int) bool {
	if !v.fuses(x) || min(z, n) < 2 || 4*min(z, n) <= x.Len || x.Len == 2 && zeta != 0 {
		return false
	}
	for i := z; i < x.Len; i++ {
		v.Ring.SetInt(&v.Cells[x.Cell(i)], nil)
	}
	var cells [2 * maxLanes][]uint64
	v.Ring.layout.transform(v.summands(cells[:x.Len], x), false)
	v.weigh(x, modulo(zeta, v.order()), n)
	return true
}

// FuseInverse does the short complete transforms.
func (v *Vector) FuseInverse(x tft.Span, zeta, z, n int, f bool) bool {
	if !v.fuses(x) || n < x.Len || x.Len == 2 && zeta != 0 {
		return false
	}
	v.weigh(x, negate(modulo(zeta, v.order()), v.order()), n)
	var cells [2 * maxLanes][]uint64
	v.Ring.layout.transform(v.summands(cells[:x.Len], x), true)
	return true
}

// summands readies the cells of x for a pass in which each becomes a sum of
// them all, and returns their digits in cells.
func (v *Vector) summands(cells [][]uint64, x tft.Span) [][]uint64 {
	var total bound
	for i := range cells {
		c := &v.Cells[x.Cell(i)]
		v.Ring.check(c)
		cells[i] = c.digits
		total += c.bound
	}
	// Once all have been visited, none has more than its share.
	for i := 0; total > maxBound; i++ {
		if c := &v.Cells[x.Cell(i)]; c.bound*bound(x.Len) > maxBound {
			total -= c.bound
			v.Ring.normalize(c)
			total += c.bound
		}
	}
	for i := range cells {
		v.Cells[x.Cell(i)].bound = total
	}
	return cells
}

// weigh multiplies each cell j < n of x by ζ^j′.
func (v *Vector) weigh(x tft.Span, zeta, n int) {
	if zeta == 0 {
		return
	}
	order, power := v.order(), 0
	for e := 1; e < x.Len; e++ {
		if power += zeta; power >= order {
			power -= order
		}
		if j := int(bits.Reverse8(uint8(e))) * x.Len >> 8; j < n {
			v.scaleInPlace(&v.Cells[x.Cell(j)], power)
		}
	}
}
