package integer

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
)

// A limbProduct is a product of limbs that has not been carried out. It is never empty.
type limbProduct []uint64

// times multiplies p by a factor that is not zero.
func (p *limbProduct) times(factor uint64) {
	last := &(*p)[len(*p)-1]
	if fitsLimb(*last, factor) {
		*last *= factor
	} else {
		*p = append(*p, factor)
	}
}

// fitsLimb reports whether x·y does.
func fitsLimb(x, y uint64) bool {
	high, _ := bits.Mul64(x, y)
	return high == 0
}

// multiplyAll returns the value of p, by halves.
func (a Arith) multiplyAll(p limbProduct) *big.Int {
	if len(p) <= tuning.RangeLeafBits/64 {
		product := append(make([]uint64, 0, len(p)+1), 1)
		for _, factor := range p {
			product = timesLimb(product, factor)
		}
		return limb.Int(product)
	}
	low := a.part(0, 0.45).multiplyAll(p[:len(p)/2])
	a = a.Holding(low)
	high := a.part(0.45, 0.9).multiplyAll(p[len(p)/2:])
	return a.Holding(high).Product(low, high)
}

// timesLimb multiplies x by a factor in place, and returns it with any carry appended.
func timesLimb(x []uint64, factor uint64) []uint64 {
	var carry uint64
	for i, c := range x {
		carry, x[i] = word.AddProduct(0, carry, c, factor)
	}
	if carry != 0 {
		x = append(x, carry)
	}
	return x
}
