package bigint

import (
	"bytes"
	"math"
	"math/big"
	"unsafe"

	"github.com/limbfft/limbfft/internal/limb"
	"github.com/limbfft/limbfft/internal/tuning"
)

// Text returns x in that base, as x.Text(base) does. It panics unless
// 2 ≤ base ≤ [big.MaxBase].
func Text(x *big.Int, base int) string {
	if x == nil || base < 2 || base > big.MaxBase || powerOfTwo(base) || len(x.Bits()) < 2*tuning.Active().NewtonLimbs*limb.Words {
		return x.Text(base)
	}
	digits := int(float64(limb.BitLen(x))/math.Log2(float64(base))) + 2
	p := printer{radix: newRadix(base, digits)}
	p.divisors = make([]*divisor, p.levels)
	text := bytes.Repeat([]byte{'0'}, 1+digits)
	p.print(text[1:], view(x.Bits()), p.levels)

	start := len(text) - len(bytes.TrimLeft(text, "0"))
	if x.Sign() < 0 {
		start--
		text[start] = '-'
	}
	return unsafe.String(&text[start], len(text)-start)
}

type printer struct {
	*radix
	divisors []*divisor // of the powers, made when first needed
	buffer   []byte
}

// print writes x at the end of text, which is all '0'.
func (p *printer) print(text []byte, x *big.Int, level int) {
	for level > 0 && x.Cmp(p.powers[level-1]) < 0 {
		level--
	}
	if level == 0 {
		if x.Sign() != 0 {
			p.buffer = x.Append(p.buffer[:0], p.base)
			copy(text[len(text)-len(p.buffer):], p.buffer)
		}
		return
	}
	high, low := p.split(x, level-1)
	middle := len(text) - p.lowDigits(level)
	p.print(text[:middle], high, level-1)
	p.print(text[middle:], low, level-1)
}

// split divides x by power i.
func (p *printer) split(x *big.Int, i int) (q, r *big.Int) {
	power := p.powers[i]
	n := len(power.Bits())
	if i == p.levels-1 || n < 2*tuning.Active().ReciprocalLimbs*limb.Words {
		return QuoRem(new(big.Int), new(big.Int), x, power)
	}
	if p.divisors[i] == nil {
		p.divisors[i] = newDivisor(power, n+1)
	}
	return p.divisors[i].divide(x.Bits())
}
