package integer

import "math/big"

// Mod is like z.Mod(x, y). If the job fails, z is unchanged.
func (a Arith) Mod(z, x, y *big.Int) *big.Int {
	a.Expect(bytesOf(length(y)))
	return store(z, a.mod(x, magnitude(y)))
}

// mod returns the least residue of x modulo m > 0 that is not negative.
func (a Arith) mod(x, m *big.Int) *big.Int {
	r := a.Rem(x, m)
	if r.Sign() < 0 {
		a.Require(bytesOf(length(m)))
		r.Add(r, m)
	}
	return r
}

// DivMod is like q.DivMod(x, y, m). If the job fails, q and m are unchanged.
func (a Arith) DivMod(q, m, x, y *big.Int) {
	quotient, rest := a.QuoRem(new(big.Int), new(big.Int), x, y)
	if rest.Sign() < 0 {
		a.Require(bytesOf(length(y)))
		rest.Add(rest, magnitude(y))
		quotient.Sub(quotient, big.NewInt(int64(y.Sign())))
	}
	store(q, quotient)
	store(m, rest)
}

// SetModInverse is like z.ModInverse(x, m). If the job fails, z is unchanged.
func (a Arith) SetModInverse(z, x, m *big.Int) *big.Int {
	inverse := a.ModInverse(x, m)
	if inverse == nil {
		return nil
	}
	return store(z, inverse)
}

// ModInverse returns 1/x modulo |m| in new memory, or nil if there is none. m is not zero.
func (a Arith) ModInverse(x, m *big.Int) *big.Int {
	m = magnitude(m)
	inverse := new(big.Int)
	if a.GCD(new(big.Int), inverse, nil, x, m).Cmp(one) != 0 {
		return nil
	}
	if inverse.Sign() < 0 {
		inverse.Add(inverse, m)
	}
	if inverse.Cmp(m) == 0 { // which is 1
		inverse.SetInt64(0)
	}
	return inverse
}

// SetFrac is like z.SetFrac(x, y). If the job fails, z is unchanged.
func (a Arith) SetFrac(z *big.Rat, x, y *big.Int) *big.Rat {
	gcd := a.part(0, 0.9).GCD(new(big.Int), nil, nil, x, y)
	a = Arith{a.Holding(gcd).Silent().Intermediate()}
	negateIf(gcd, y.Sign() < 0)
	numerator, _ := a.QuoRem(new(big.Int), new(big.Int), x, gcd)
	denominator, _ := a.Holding(numerator).QuoRem(new(big.Int), new(big.Int), y, gcd)

	// Once z has been set, Num and Denom are references into it.
	z.SetInt64(1)
	store(z.Num(), numerator)
	store(z.Denom(), denominator)
	return z
}
