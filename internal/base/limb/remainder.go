package limb

import "math/big"

// From about LinearDivisor words in the divisor, the time of math/big's division grows with the
// square of the quotient's length. So it gets none longer than BalancedQuotient divisors.
const (
	LinearDivisor    = 32
	BalancedQuotient = 8
)

// Mod sets x to its least residue modulo m > 0 that is not negative, in time that is linear
// in its length. It overwrites spare, and returns x.
func Mod(x, m, spare *big.Int) *big.Int {
	n, negative := len(m.Bits()), x.Sign() < 0
	for w := x.Bits(); n >= LinearDivisor && len(w) > BalancedQuotient*n; w = x.Bits() {
		at := len(w) - BalancedQuotient*n/2
		_, r := spare.QuoRem(new(big.Int).SetBits(w[at:]), m, new(big.Int))
		if x.SetBits(w[:at+copy(w[at:], r.Bits())]); negative {
			x.Neg(x)
		}
	}
	if spare.QuoRem(x, m, x); x.Sign() < 0 {
		x.Add(x, m)
	}
	return x
}
