package limb

import "math/big"

// math/big divides a long number by a much shorter one in time that grows with the square of the
// quotient's length. These two constants say which divisions are safe from that.
const (
	// LinearDivisor is about the length of the divisor, in words, at which the trouble starts.
	// With a shorter divisor, the time is linear in the length of the quotient.
	LinearDivisor = 32

	// BalancedQuotient limits the quotient for a longer divisor: math/big is given no division
	// whose quotient is more than that many times as long as the divisor.
	BalancedQuotient = 8
)

// Mod sets x to x modulo m, a number in [0, m), and returns x. m must be positive.
// It overwrites spare. Unlike x.Mod(x, m), it takes time that is linear in the length of x.
func Mod(x, m, spare *big.Int) *big.Int {
	n := len(m.Bits())
	negative := x.Sign() < 0

	// While x is too long for one division, replace its top words by their remainder.
	for n >= LinearDivisor && len(x.Bits()) > BalancedQuotient*n {
		w := x.Bits()
		at := len(w) - BalancedQuotient*n/2
		top := new(big.Int).SetBits(w[at:])
		_, r := spare.QuoRem(top, m, new(big.Int))
		end := at + copy(w[at:], r.Bits())
		x.SetBits(w[:end]) // clears the sign
		if negative {
			x.Neg(x)
		}
	}

	spare.QuoRem(x, m, x)
	if x.Sign() < 0 {
		x.Add(x, m)
	}
	return x
}
