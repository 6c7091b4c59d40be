package coeff

import (
	"math/big"
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An Output says where the coefficients of a product go, and how they get there.
//
// If Width is 0, they become the big.Ints of H. Where H holds nil, a new Int is allocated. Where H
// holds an Int, Add and Reuse say what becomes of it, and Add prevails. With neither, the Int is
// left alone and H gets a new one. For Ints a Modulus implies Add, so it cannot be combined with Reuse.
//
// Otherwise they are packed in Limbs, and each must fit Width limbs: in two's complement, or with no
// sign if there is a Modulus. The old limbs are overwritten, unless Add is set.
type Output struct {
	H     []*big.Int
	Limbs []uint64
	Width int

	Bits    int64    // an upper bound on the bit length of the coefficients
	Natural bool     // a promise that no coefficient is negative
	Modulus *Modulus // if not nil, the coefficients are reduced by it
	Add     bool     // add each coefficient to the one that is there
	Reuse   bool     // overwrite the Int in H, in its own memory if the coefficient fits

	// Reserve, if not 0, is the number of bits that each newly allocated coefficient gets
	// room for. A later sum or product of up to that length then needs no new memory.
	Reserve int64
}

func (o *Output) packed() bool { return o.Width > 0 }

// Light reports whether a coefficient of o costs little more than its limbs, as no Int is made for it.
func (o *Output) Light() bool { return o.packed() }

// Len returns the number of coefficients.
func (o *Output) Len() int {
	if o.packed() {
		return len(o.Limbs) / o.Width
	}
	return len(o.H)
}

// Slice returns o for its n coefficients from start on.
func (o Output) Slice(start, n int) Output {
	if o.packed() {
		o.Limbs = o.Limbs[start*o.Width:][:n*o.Width]
	} else {
		o.H = o.H[start:][:n]
	}
	return o
}

// row returns the limbs of the packed coefficient i.
func (o *Output) row(i int) []uint64 { return o.Limbs[i*o.Width:][:o.Width] }

// signedLimbs returns how many limbs hold any coefficient of o in two's complement.
func (o *Output) signedLimbs() int { return int(o.Bits/64 + 1) }

// AsWords returns the memory of o, if PutWords would only copy to it. Otherwise it returns nil.
func (o *Output) AsWords() []uint64 {
	if o.Width != 1 || o.Modulus != nil || o.Add {
		return nil
	}
	return o.Limbs
}

// Poly returns the coefficients that have been stored in o.
func (o *Output) Poly() Poly {
	switch {
	case !o.packed():
		return Ints(o.H)
	case o.Modulus != nil:
		return Naturals(o.Limbs, o.Width)
	}
	return Signed(o.Limbs, o.Width)
}

// Allocate gives o a slice for n Ints, if it is to have Ints and has none yet.
func (o *Output) Allocate(n int) {
	if !o.packed() && o.H == nil {
		o.H = make([]*big.Int, n)
	}
}

// Clear readies o for sums, or for a product that does not reach all of it. Each coefficient
// becomes zero, or stays nil until Finish. Unless Reuse is set, H must hold only nils.
func (o *Output) Clear(j work.Job) {
	scratch.Clear(j, o.Limbs)
	if !o.Reuse {
		return
	}
	const pollEvery = 4096
	for i, c := range o.H {
		if i%pollEvery == 0 {
			j.Poll()
		}
		if c != nil {
			c.SetInt64(0)
		}
	}
}

// Finish sets the coefficients that nothing has been stored in since Clear.
func (o *Output) Finish(j work.Job) { FillZeros(j, o.H) }

// Inflate moves each coefficient i < n to i·stride, for a stride of 2 or more. The others must be as
// Clear left them, and so are those that are vacated.
func (o *Output) Inflate(j work.Job, n, stride int) {
	for i := n - 1; i > 0; i-- {
		j.Poll()
		if o.packed() {
			copy(o.row(i*stride), o.row(i))
			clear(o.row(i))
		} else {
			o.H[i], o.H[i*stride] = o.H[i*stride], o.H[i]
		}
	}
}

// Sinks holds the sinks of one Output. Worker w uses Of[w].
type Sinks struct{ Of []Sink }

var sinkPool = sync.Pool{New: func() any { return new(Sinks) }}

// Sinks returns a sink for each of n workers. The caller gives them back with [Sinks.Release].
func (o Output) Sinks(n int) *Sinks {
	// Each sink expects an equal share of the Ints that have to be allocated.
	missing := len(o.H)
	if o.Add {
		for _, c := range o.H {
			if c != nil {
				missing--
			}
		}
	}

	sinks := sinkPool.Get().(*Sinks)
	sinks.Of = slices.Grow(sinks.Of[:0], n)[:n]
	for i := range sinks.Of {
		sinks.Of[i].init(o, (missing+n-1)/n)
	}
	return sinks
}

// Release returns the sinks to their pool. They keep their temporaries for the next product,
// but nothing that would keep the result alive.
func (s *Sinks) Release() {
	for i := range s.Of {
		sink := &s.Of[i]
		sink.Output = Output{}
		sink.ints, sink.words = nil, nil
	}
	sinkPool.Put(s)
}

// SinkBytes bounds the memory of the temporaries of one sink, for coefficients of up to the
// given number of bits. It allows for five such numbers, each with 64 bytes to spare.
func SinkBytes(bits int64) int64 { return 5 * (bits/8 + 64) }
