package algebra

import (
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// BigPow is Pow for an exponent of any size. A negative one needs an order, unless f is a constant.
func BigPow[C any](j work.Job, o spec.Options, r Ring[C], f []C, e *big.Int, n int) []C {
	switch {
	case e.IsUint64():
		return Pow(j, o, r, f, e.Uint64(), n)
	case e.Sign() < 0:
		if n == Whole {
			n = 1
		}
		// The power comes first, as it may have few terms.
		_, err := r.Invert(j, at(f, 0), "the constant term")
		j.Check(err)
		power := BigPow(j.Part(0, 0.5), o, r, f, new(big.Int).Neg(e), max(1, min(n, positiveLen(len(f), e))))
		return Inverse(j.Part(0.5, 1), holding(j, o, r, power), r, power, n)
	}
	j.Check(o.CheckResult(BigPowBytes(r, f, e, n)))
	power := []C{r.One()}
	for bit := (e.BitLen() - 1) / 32 * 32; bit >= 0; bit -= 32 {
		step := j.Step(e.BitLen()-1-bit, e.BitLen()+32).Silent()
		step.Report(0, 1)
		power = Pow(step, holding(j, o, r, power), r, power, 1<<32, n)
		factor := Pow(step, holding(j, o, r, power), r, f, uint64(uint32(limb.Of(e)[bit/64]>>(bit%64))), n)
		power = Product(step, holding(j, holding(j, o, r, power), r, factor), r, [][]C{power, factor}, n)
	}
	return power
}

// positiveLen returns the length of f^|e|, or a larger int.
func positiveLen(length int, e *big.Int) int {
	exponent, _ := e.Float64()
	return int(min(float64(length-1)*min(math.Abs(exponent), 1e30)+1, math.MaxInt/2))
}

// BigPowBytes bounds the memory of the result of BigPow. For a negative exponent it leaves out the growth of the
// coefficients, which shows only as they are computed.
func BigPowBytes[C any](r Ring[C], f []C, e *big.Int, n int) float64 {
	if e.Sign() < 0 {
		return r.Size(float64(max(1, n)), float64(max(1, n)), 0)
	}
	exponent, _ := e.Float64()
	return powBytes(r, f, min(exponent, 1e300), n)
}
