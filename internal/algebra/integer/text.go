package integer

import (
	"bytes"
	"math"
	"math/big"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// ShortText reports whether x.Text(base) is fastest, or is for math/big to refuse.
func ShortText(x *big.Int, base int) bool {
	return x == nil || base < 2 || base > big.MaxBase || powerOfTwo(base) || len(x.Bits()) < tuning.Active().RadixLimbs*limb.Words
}

// Text is x.Text(base).
func (a Arith) Text(x *big.Int, base int) string {
	if ShortText(x, base) {
		return x.Text(base)
	}
	digits := int(float64(limb.BitLen(x))/math.Log2(float64(base))) + 2
	r := a.newRadix(base, digits, 9*leafDigits(base))
	p := printer{r, make([]*Divisor, r.levels), newFractionPrinter(base, r.leaf)}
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
	divisors []*Divisor // of the powers, made when first needed
	leaves   *fractionPrinter
}

// print writes x at the end of text, which is all '0'.
func (p *printer) print(text []byte, x *big.Int, level int) {
	for level > 0 && len(x.Bits()) < p.powers[level-1].zeros+len(p.powers[level-1].top.Bits()) {
		level--
	}
	if level == 0 {
		if p.advance(len(text)); x.Sign() != 0 {
			p.leaves.print(p.Arith, text, x)
		}
		return
	}
	high, low := p.split(x, level-1)
	middle := max(0, len(text)-p.lowDigits(level))
	p.print(text[:middle], high, level-1)
	p.print(text[middle:], low, level-1)
}

// split divides x by power i.
func (p *printer) split(x *big.Int, i int) (q, r *big.Int) {
	power := p.powers[i]
	n, high := len(power.top.Bits()), above(x, power.zeros)
	if i == p.levels-1 || n < 2*tuning.Active().ReciprocalLimbs*limb.Words {
		q, r = p.QuoRem(new(big.Int), new(big.Int), high, power.top)
	} else {
		if p.divisors[i] == nil {
			p.divisors[i] = p.NewDivisor(power.top, n+power.zeros+1)
		}
		q, r = p.divisors[i].Divide(high.Bits())
	}
	return q, join(r, power.zeros, x.Bits()[:power.zeros])
}
