package integer

import (
	"math"
	"math/big"
	"math/bits"
	"sync"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// WindowWidth returns how many bits of e are best taken at once, for products of one size.
func WindowWidth(e *big.Int) (width int) {
	for width = 1; width < 6 && e.BitLen() > (width+1)*(width+2)<<(width-1); {
		width++
	}
	return width
}

// Power returns x^e for e ≥ 1, by a sliding window. times is also told how many squarings will follow.
func Power[T any](j work.Job, x T, e *big.Int, width int, times func(x, y T, bitsLeft int) T) (z T) {
	odd := []T{x}
	if width > 1 {
		for square := times(x, x, 0); len(odd) < 1<<(width-1); {
			odd = append(odd, times(odd[len(odd)-1], square, 0))
		}
	}
	for top, length := e.BitLen()-1, e.BitLen(); top >= 0; {
		j.Report(length-1-top, length)
		low, window := top, 0
		if e.Bit(top) == 1 {
			for low = max(0, top-width+1); e.Bit(low) == 0; {
				low++
			}
		}
		for bit := top; bit >= low; bit-- {
			if window = 2*window + int(e.Bit(bit)); top < length-1 {
				z = times(z, z, bit)
			}
		}
		if top == length-1 {
			z = odd[window/2]
		} else if window > 0 {
			z = times(z, odd[window/2], low)
		}
		top = low - 1
	}
	return z
}

var powerPool = sync.Pool{New: func() any { return new([2]big.Int) }}

// SmallPower sets z to x^y and reports true, if y is positive and the result too short for a transform.
func SmallPower(z, x, y *big.Int) bool {
	if y.Sign() <= 0 || y.BitLen() > 20 {
		return false
	} else if half := int(min(y.Int64()*limb.BitLen(x)/128, 1<<20)); half > 128 && !tuning.ShortInt(half, half) {
		return false
	}
	spare := powerPool.Get().(*[2]big.Int)
	defer powerPool.Put(spare)
	power, turn, e := x, 0, y.Uint64()
	for bit := bits.Len64(e) - 2; bit >= 0; bit-- {
		for _, factor := range []*big.Int{power, x}[:1+e>>bit&1] {
			limb.MulInt(&spare[turn], power, factor)
			power, turn = &spare[turn], 1-turn
		}
	}
	z.Set(power)
	return true
}

// ShortExp reports whether math/big is fastest for x^y modulo m.
func ShortExp(x, y, m *big.Int) bool {
	if coeff.IsZero(m) {
		return y.Sign() <= 0 || x.BitLen() <= 1
	}
	n := len(m.Bits())
	return n < tuning.Active().ExpLimbs*limb.Words && (n < limb.LinearDivisor || len(x.Bits()) < limb.BalancedQuotient*n)
}

// Exp is z.Exp(x, y, m), and so is nil if y is negative and x has no inverse. If the job fails,
// z is unchanged.
func (a Arith) Exp(z, x, y, m *big.Int) *big.Int {
	switch {
	case coeff.IsZero(m) && SmallPower(z, x, y):
		return z
	case ShortExp(x, y, m) && (coeff.IsZero(m) || !a.Job.Watched() || float64(y.BitLen())*float64(len(m.Bits())*len(m.Bits())) < 1e6):
		return z.Exp(x, y, m)
	case !coeff.IsZero(m):
		return a.expMod(z, x, y, view(m.Bits()))
	}
	// The power of two in x is only a shift.
	twos := x.TrailingZeroBits()
	e, _ := y.Float64()
	bytes := e * log2(x) / 8
	a.Job.Check(a.Options.CheckResult(bytes))
	a = a.HoldBytes(bytes * (1 - float64(twos)/log2(x)))
	shift := uint64(twos) * y.Uint64()
	power := Power(a.Job.Silent(), new(big.Int).Rsh(x, twos), y, 1, func(x, y *big.Int, bitsLeft int) *big.Int {
		// Each squaring takes as long as all before it.
		z, j := new(big.Int), a.Job.Silent()
		if share := math.Ldexp(1, -bitsLeft); x == y {
			j = a.Job.Part(share/2, share)
		}
		plan.SetInt(j, a.Options, z, x, y)
		return z
	})
	if shift > 0 {
		negative, words := power.Sign() < 0, int(shift/bits.UintSize)
		if power = join(power.Lsh(power, uint(shift%bits.UintSize)), words, nil); negative {
			power.Neg(power)
		}
	}
	return adopt(z, power)
}

// adopt sets z to x, whose memory it takes.
func adopt(z, x *big.Int) *big.Int {
	negative := x.Sign() < 0
	if z.SetBits(x.Bits()); negative {
		z.Neg(z)
	}
	return z
}

// log2 returns the logarithm of |x| ≥ 1.
func log2(x *big.Int) float64 {
	dropped := max(0, len(x.Bits())-2)
	top, _ := view(x.Bits()[dropped:]).Float64()
	return math.Log2(top) + float64(dropped)*bits.UintSize
}

// negatesTwice reports whether math/big, for a negative base and exponent, inverts the base with
// its sign and then applies that sign again. Go 1.26 does, and Exp promises the same results.
var negatesTwice = new(big.Int).Exp(big.NewInt(-1), big.NewInt(-1), big.NewInt(3)).Cmp(one) == 0

func (a Arith) expMod(z, x, y, m *big.Int) *big.Int {
	e := view(y.Bits())
	width := WindowWidth(e)
	if a.Options.MaxMemory > 0 {
		width = min(width, 2)
	}
	quiet := a.Hold(float64(10+int(1)<<(width-1)), m).part(0, 0)
	_, base := quiet.QuoRem(new(big.Int), new(big.Int), x, m)
	if y.Sign() < 0 && quiet.GCD(new(big.Int), base, nil, base, m).Cmp(one) != 0 {
		return nil
	}
	if y.Sign() < 0 && x.Sign() < 0 && negatesTwice {
		base.Neg(base)
	}
	if base.Sign() < 0 {
		base.Add(base, m)
	}
	if e.Sign() == 0 {
		return z.Mod(one, m)
	}
	if 8*len(base.Bits()) < len(m.Bits()) { // its powers would be dearer to multiply by
		width = 1
	}
	divisor := quiet.NewDivisor(m, len(m.Bits())+1)
	return z.Set(Power(a.Job, base, e, width, func(x, y *big.Int, _ int) *big.Int {
		_, r := divisor.Divide(quiet.product(x, y).Bits())
		return r
	}))
}

// ShortRange reports whether math/big is fastest for the product from lo to hi.
func ShortRange(lo, hi int64) bool { return lo > hi || lo <= 0 && hi >= 0 || hi-lo < 16 }

// MulRange is z.MulRange(lo, hi). If the job fails, z is unchanged.
func (a Arith) MulRange(z *big.Int, lo, hi int64) *big.Int {
	if ShortRange(lo, hi) {
		return z.MulRange(lo, hi)
	}
	first, last, negative := uint64(lo), uint64(hi), lo < 0 && (hi-lo)%2 == 0
	if lo < 0 {
		first, last = -last, -first
	}
	// The mean of the logarithms is at least that of the last, less 1/ln 2.
	bytes := (float64(last-first) + 1) * max(0, math.Log2(float64(last))-math.Log2E) / 8
	a.Job.Check(a.Options.CheckResult(bytes))
	if adopt(z, a.HoldBytes(1.5*bytes).mulRange(first, last)); negative {
		z.Neg(z)
	}
	return z
}

func (a Arith) mulRange(first, last uint64) *big.Int {
	if last-first >= uint64(1024/bits.Len64(last)) {
		middle := first + (last-first)/2
		low := a.part(0, 0.45).mulRange(first, middle)
		return a.product(low, a.part(0.45, 0.9).mulRange(middle+1, last))
	}
	product := append(make([]uint64, 0, 18), 1)
	for k := first; k <= last; {
		factor := k
		for k++; k <= last && bits.Len64(factor)+bits.Len64(k) <= 64; k++ {
			factor *= k
		}
		var carry uint64
		for i, c := range product {
			carry, product[i] = word.AddProduct(0, carry, c, factor)
		}
		if carry != 0 {
			product = append(product, carry)
		}
	}
	return limb.Int(product)
}
