package integer

import (
	"bytes"
	"iter"
	"math"
	"sync"
)

// sieveSegment is how many odd numbers are sieved at once. They fit the first-level cache.
const sieveSegment = 1 << 15

// A sievingPrime strikes its odd multiples out of one segment after another.
type sievingPrime struct {
	prime uint64
	next  uint64 // the next multiple to strike is 2·next + 1
}

// smallPrimeLimit bounds the primes that are kept in a table. Sieving for them would be most of the time
// of a short binomial coefficient.
const smallPrimeLimit = 1 << 17

var smallPrimes = sync.OnceValue(func() (primes []uint32) {
	for prime := range (Arith{}).sieve(smallPrimeLimit) {
		primes = append(primes, uint32(prime))
	}
	return primes
})

// primesTo yields the primes up to n < 2^63 in order. If they are many, it reports its progress.
func (a Arith) primesTo(n uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		if n > smallPrimeLimit {
			a.sieve(n)(yield)
			return
		}
		for _, prime := range smallPrimes() {
			if uint64(prime) > n || !yield(uint64(prime)) {
				return
			}
		}
	}
}

// sieve is primesTo by the sieve of Eratosthenes.
func (a Arith) sieve(n uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		if n < 2 || !yield(2) {
			return
		}
		odds := (n + 1) / 2 // entry i stands for 2i + 1
		root := uint64(math.Sqrt(float64(n))) + 1
		a.Require(float64(min(odds, sieveSegment) + 8*root))

		var sievers []sievingPrime
		struck := make([]byte, min(odds, sieveSegment))
		for start := uint64(1); start < odds; start += sieveSegment {
			a.Job.Report(int(1000*float64(start)/float64(odds)), 1000)
			segment := struck[:min(odds-start, sieveSegment)]
			clear(segment)
			for i := range sievers {
				sievers[i].strike(segment, start)
			}
			for at := 0; ; at++ {
				gap := bytes.IndexByte(segment[at:], 0)
				if gap < 0 {
					break
				}
				at += gap
				prime := 2*(start+uint64(at)) + 1
				if prime <= root {
					sievers = append(sievers, sievingPrime{prime, prime * prime / 2})
					sievers[len(sievers)-1].strike(segment, start)
				}
				if !yield(prime) {
					return
				}
			}
		}
	}
}

// strike marks the multiples of s in a segment that begins with entry start.
func (s *sievingPrime) strike(segment []byte, start uint64) {
	at := s.next - start
	for ; at < uint64(len(segment)); at += s.prime {
		segment[at] = 1
	}
	s.next = start + at
}
