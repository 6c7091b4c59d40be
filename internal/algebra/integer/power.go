package integer

import (
	"math"
	"math/big"
	"math/bits"
	"sync"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/plan"
)

// powerPool lends the two numbers that SmallPower writes in turn.
var powerPool = sync.Pool{New: func() any { return new([2]big.Int) }}

// SmallPower sets z to x^y and reports true, if y is positive and the result too short for a transform.
func SmallPower(z, x, y *big.Int) bool {
	const exponentBits = 20 // which keeps the length below from overflowing
	if y.Sign() <= 0 || y.BitLen() > exponentBits {
		return false
	}
	half := int(min(y.Int64()*limb.BitLen(x)/64/2, 1<<exponentBits)) // the limbs of the last square's operand
	if half > tuning.SmallPowerLimbs && !tuning.ShortInt(half, half) {
		return false
	}

	spare := powerPool.Get().(*[2]big.Int)
	defer powerPool.Put(spare)
	power, turn := x, 0
	multiplyBy := func(factor *big.Int) {
		power = limb.MulInt(&spare[turn], power, factor)
		turn = 1 - turn
	}
	e := y.Uint64()
	for bit := bits.Len64(e) - 2; bit >= 0; bit-- {
		multiplyBy(power)
		if e>>bit&1 == 1 {
			multiplyBy(x)
		}
	}
	z.Set(power)
	return true
}

// IsShortExp reports whether math/big is right and fastest for x^y modulo m, which may be nil.
func IsShortExp(x, y, m *big.Int) bool {
	if coeff.IsZero(m) {
		return y.Sign() <= 0 || x.BitLen() <= 1
	}
	if x.Sign() < 0 && y.Sign() < 0 { // it would invert x with its sign, and then apply the sign again
		return false
	}
	return isShortModulus(m) && length(x) <= length(m)+tuning.ExpExcessWords
}

func isShortModulus(m *big.Int) bool { return length(m) < tuning.Active().ExpLimbs*limb.WordsPerLimb }

// Exp is like z.Exp(x, y, m), and so returns nil if y is negative and x has no inverse. If the job
// fails, z is unchanged.
func (a Arith) Exp(z, x, y, m *big.Int) *big.Int {
	switch {
	case !coeff.IsZero(m):
		return a.expMod(z, x, y, magnitude(m))
	case IsShortExp(x, y, nil):
		return z.Exp(x, y, nil)
	}
	e, _ := y.Float64()
	bytes := e * log2(x) / 8
	a.Expect(bytes)
	if a.Affords(3*bytes) && SmallPower(z, x, y) { // which has two spare powers besides z
		return z
	}

	// The power of two in x is only a shift.
	twos := x.TrailingZeroBits()
	odd := new(big.Int).Rsh(x, twos)
	power := a.Holding(odd).power(odd, y)
	if twos > 0 {
		a.Require(bytesOf(length(power)) + bytes)
		power = shifted(power, uint64(twos)*y.Uint64())
	}
	return store(z, power)
}

// power returns x^e for e ≥ 1. If e is 1, that is x itself.
func (a Arith) power(x, e *big.Int) *big.Int {
	return Power(a.Job.Silent(), x, e, 1, func(u, v *big.Int, squarings int) *big.Int {
		j := a.Job.Silent()
		if u == v { // each squaring takes as long as all before it
			share := math.Ldexp(1, -squarings)
			j = a.Job.Part(share/2, share)
		}
		z := new(big.Int)
		plan.SetInt(j, a.holdWords(2*length(u)+length(v)).Options, z, u, v) // u, and the product
		return z
	})
}

// shifted returns x·2^n, and overwrites x. Unlike Lsh, it takes an n past any uint.
func shifted(x *big.Int, n uint64) *big.Int {
	x.Lsh(x, uint(n%bits.UintSize))
	return negateIf(join(x, int(n/bits.UintSize), nil), x.Sign() < 0)
}

// log2 returns the logarithm of |x| ≥ 1.
func log2(x *big.Int) float64 {
	dropped := max(0, length(x)-2)
	top, _ := view(x.Bits()[dropped:]).Float64()
	return math.Log2(top) + float64(dropped)*bits.UintSize
}

// expMod is Exp for a modulus m > 0.
func (a Arith) expMod(z, x, y, m *big.Int) *big.Int {
	a.Expect(bytesOf(length(m)))
	if y.Sign() == 0 {
		return store(z, new(big.Int).Mod(one, m))
	}
	base := a.silent().mod(x, m)
	a = a.Holding(base)
	if y.Sign() < 0 {
		base = a.silent().ModInverse(base, m)
		if base == nil {
			return nil
		}
	}
	e := magnitude(y)

	// Both ways for a short modulus hold a table of up to 32 powers, and some temporaries.
	short := isShortModulus(m) && a.Affords(48*bytesOf(length(m)))
	twos := m.TrailingZeroBits()
	switch {
	case base.BitLen() <= 1:
		return store(z, base)
	case short && (!a.Job.Watched() || tuning.BriefExp(e.BitLen(), length(m))):
		return store(z, new(big.Int).Exp(base, e, m))
	case twos >= tuning.SplitModulusBits && uint(e.BitLen()) > twos:
		return store(z, a.evenPowerMod(base, e, m))
	case short:
		return store(z, a.shortPowerMod(base, e, m))
	}
	return store(z, a.powerMod(base, e, m))
}

// evenPowerMod returns x^e modulo m = odd·2^k, for e ≥ 2^k. Modulo 2^k that power is zero if x is even, and
// otherwise needs only the low k bits of e.
func (a Arith) evenPowerMod(x, e, m *big.Int) *big.Int {
	k := m.TrailingZeroBits()
	a = Arith{a.Intermediate()}.holdWords(6 * length(m))
	odd, twoPower := new(big.Int).Rsh(m, k), new(big.Int).Lsh(one, k)
	low := new(big.Int)
	if x.Bit(0) == 1 {
		a.part(0, 0.5).expMod(low, x, lowBits(e, k), twoPower)
	}
	power := a.part(0.5, 1).expMod(new(big.Int), x, e, odd)

	// Add the multiple of odd that gives the power its low bits.
	a = a.silent()
	multiple := a.Product(low.Sub(low, power), a.ModInverse(odd, twoPower))
	return power.Add(power, a.Product(a.mod(multiple, twoPower), odd))
}

// powerMod returns x^e modulo m, for a reduced x and e ≥ 1.
func (a Arith) powerMod(x, e, m *big.Int) *big.Int {
	width := WindowWidth(e)
	if tuning.ShortBaseShare*length(x) < length(m) {
		width = 1
	} else if a.Limited() {
		width = min(width, 2) // the memory serves better as scratch
	}

	// A remainder keeps the memory of the product that it comes from, which is twice as long.
	quiet := a.silent().holdWords((WindowTable(width) + 1) * 2 * length(m))
	d := quiet.NewDivisor(m, length(m)+1)
	quiet = quiet.Holding(d.inverse)
	return Power(a.Job, x, e, width, func(u, v *big.Int, _ int) *big.Int {
		product := quiet.Product(u, v)
		return d.Rem(quiet.Holding(product), product.Bits())
	})
}
