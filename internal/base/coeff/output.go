package coeff

import (
	"math/big"
	"slices"
	"sync"
)

// An Output says where the coefficients of a product go, and how they get there.
//
// Where H holds nil, a new Int is allocated. Where H holds an Int, Add and Reuse say what
// becomes of it, and Add prevails. With neither, the Int is left alone and H gets a new one.
// A Modulus implies Add, so it cannot be combined with Reuse.
type Output struct {
	H       []*big.Int
	Bits    int64    // an upper bound on the bit length of the coefficients
	Natural bool     // a promise that no coefficient is negative
	Modulus *Modulus // if not nil, the coefficients are reduced by it
	Add     bool     // add each coefficient to the Int in H
	Reuse   bool     // overwrite the Int in H, in its own memory if the coefficient fits

	// Reserve, if not 0, is the number of bits that each newly allocated coefficient gets
	// room for. A later sum or product of up to that length then needs no new memory.
	Reserve int64
}

// Limbs returns how many limbs hold any coefficient of o in two's complement.
func (o Output) Limbs() int { return int(o.Bits/64 + 1) }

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
