package float

import (
	"cmp"
	"slices"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A length is that of a transform: m = odd·2^layers vectors.
type length struct {
	m, odd, layers int
	errorFactor    float64
}

const (
	maxOdd     = 7
	minLayers  = 2
	maxVectors = 1 << 17

	minBits, maxBits = 12, 21 // of a digit
)

// lengths lists them all, in order. Neighbours are at most 1.25 times apart from 16 on.
var lengths = func() (all []length) {
	for odd := 1; odd <= maxOdd; odd += 2 {
		for layers := minLayers; odd<<layers <= maxVectors; layers++ {
			all = append(all, length{odd << layers, odd, layers, errorFactor(odd, layers)})
		}
	}
	slices.SortFunc(all, func(a, b length) int { return a.m - b.m })
	return all
}()

// lengthsFrom returns the lengths that the tier uses, from the first that could hold n bits.
func lengthsFrom(n int64) []length {
	search := func(m int64) int {
		i, _ := slices.BinarySearchFunc(lengths, m, func(l length, m int64) int { return cmp.Compare(int64(l.m), m) })
		return i
	}
	end := search(int64(tuning.Active().FloatVectors) + 1)
	return lengths[min(end, search(n/(8*maxBits))):end]
}

// A geometry is a length with a size of digit. N must be whole limbs.
type geometry struct {
	*length
	bits int
}

// narrowest returns the geometry with the least N that is at least minN and a multiple of
// step, a power of two from 64 up. It reports whether there is one.
func (l *length) narrowest(minN, step int64) (geometry, bool) {
	digits, stride := int64(8*l.m), max(1, step>>(l.layers+3))
	bits := (max(minBits, (minN-1)/digits+1) + stride - 1) &^ (stride - 1)
	return geometry{l, int(min(bits, maxBits))}, bits <= maxBits
}

// limbs returns N/64.
func (g geometry) limbs() int { return g.m * g.bits / 8 }

// digits returns how many an operand of that many limbs has. Its last bit carries into
// one more.
func (g geometry) digits(limbs int) int { return min(8*g.m, 64*limbs/g.bits+1) }

// bufferWords is the size of the buffer that limbs are loaded from, or stored to.
func (g geometry) bufferWords() int { return scratch.RoundUp(1 + g.limbs() + padLimbs) }

// The costs for one vector, but for callTime.
var (
	callTime   = tuning.New("float.call", 40)     // a load and a transform, or the reverse
	passTime   = tuning.New("float.pass", 0.85)   // a pass of radix 2 or 4
	oddTime    = tuning.New("float.odd", 0.25)    // a pass of odd radix, for each unit of radix
	vectorTime = tuning.New("float.vector", 3)    // a third of the leaves, the loads and the store
	wordTime   = tuning.New("float.word", 0.01)   // more, if the digits are words
	memoryTime = tuning.New("float.memory", 0.01) // times the cube of the layers outside the first cache
)

// eachTime is the time of a vector in a transform of m, with that many passes.
func eachTime(m int, passes float64) float64 {
	outside := tuning.Log2(m/cachedVectors + 1)
	return vectorTime.Time() + passTime.Time()*passes + memoryTime.Time()*outside*outside*outside
}

// time estimates one of a product's three transforms, with its share of the rest.
func (l *length) time() float64 {
	each := eachTime(l.m, float64((l.layers+1)/2))
	if l.odd > 1 {
		each += oddTime.Time() * float64(l.odd)
	}
	return callTime.Time() + each*float64(l.m)
}
