package integer

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// IsShortBinomial reports whether ShortBinomial takes C(n, k).
func IsShortBinomial(n, k int64) bool {
	return k < 0 || k > n || min(k, n-k) <= tuning.BinomialBits/int64(1+bits.Len64(uint64(n)))
}

// ShortBinomial sets z to C(n, k) in quadratic time, and returns z. It is 0 unless 0 ≤ k ≤ n.
func ShortBinomial(z *big.Int, n, k int64) *big.Int {
	if k < 0 || k > n {
		return z.SetInt64(0)
	}
	k = min(k, n-k)

	// C(n, i+1) is C(n, i)·(n−i)/(i+1). Each pass takes as many of those steps as fill a limb.
	var memory [tuning.BinomialBits/64 + 2]uint64
	product := append(memory[:0], 1)
	for i := int64(0); i < k; {
		factor, divisor := uint64(1), uint64(1)
		for ; i < k && fitsLimb(factor, uint64(n-i)); i++ {
			factor *= uint64(n - i)
			divisor *= uint64(i + 1)
		}
		product = overLimb(timesLimb(product, factor), divisor)
	}
	var result big.Int
	return z.Set(result.SetBits(limb.ToWords(product)))
}

// overLimb divides x by d in place, and returns it trimmed. The division must be exact.
func overLimb(x []uint64, d uint64) []uint64 {
	var rest uint64
	for i := len(x) - 1; i >= 0; i-- {
		x[i], rest = bits.Div64(rest, x[i], d)
	}
	return limb.Trim(x)
}

// Binomial sets z to C(n, k), and returns z. If the job fails, z is unchanged.
func (a Arith) Binomial(z *big.Int, n, k int64) *big.Int {
	if IsShortBinomial(n, k) {
		return ShortBinomial(z, n, k)
	}
	k = min(k, n-k)

	// The result has about n·H(k/n) bits, where H is the entropy.
	share := float64(k) / float64(n)
	bytes := (-float64(k)*math.Log(share) - float64(n-k)*math.Log1p(-share)) / math.Ln2 / 8
	a.Expect(bytes)

	// Two neighbouring limbs of factors never fit in one, so they take at most twice the result.
	room := int(2*bytes/8) + 2
	a.Charge(size.SliceBytes(room))
	factors := append(make(limbProduct, 0, room), 1)
	if n/k < tuning.BinomialSieveShare {
		a.part(0, 0.3).primeFactors(&factors, uint64(n), uint64(k))
	} else {
		a.part(0, 0.3).cancelledFactors(&factors, uint64(n), uint64(k))
	}
	return store(z, a.part(0.3, 1).multiplyAll(factors))
}

// primeFactors multiplies p by the prime factors of C(n, k), for k ≤ n/2.
func (a Arith) primeFactors(p *limbProduct, n, k uint64) {
	for prime := range a.primesTo(n) {
		p.times(binomialPower(n, k, prime))
	}
}

// binomialPower returns the highest power of a prime that divides C(n, k). By Kummer's theorem, it
// has a factor for each borrow when k is subtracted from n in that base. So it is at most n.
func binomialPower(n, k, prime uint64) uint64 {
	power, borrow := uint64(1), uint64(0)
	if n <= math.MaxUint32 && prime*prime > n { // most primes, which can borrow only once
		if p := uint32(prime); uint32(n)%p < uint32(k)%p {
			power = prime
		}
		return power
	}
	for n >= prime {
		if n%prime < k%prime+borrow {
			borrow = 1
			power *= prime
		} else {
			borrow = 0
		}
		n /= prime
		k /= prime
	}
	return power
}

// cancelledFactors is like primeFactors, for an n that is too large to sieve. It divides the primes
// up to k out of the k factors n, n−1, and so on. What is left of those shares nothing with k!.
func (a Arith) cancelledFactors(p *limbProduct, n, k uint64) {
	a.Job.Check(spec.CheckResult(8 * float64(k)))
	a.Charge(8 * float64(k))
	rest := make([]uint64, k)
	for i := range rest {
		rest[i] = n - uint64(i)
	}
	for prime := range a.primesTo(k) {
		a.Job.Poll()
		p.times(binomialPower(n, k, prime))
		for i := n % prime; i < k; i += prime {
			for rest[i]%prime == 0 {
				rest[i] /= prime
			}
		}
	}
	for _, factor := range rest {
		p.times(factor)
	}
}
