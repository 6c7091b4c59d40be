package integer

import (
	"bytes"
	"math"
	"math/big"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// IsShortText reports whether x.Text(base) is fastest, or is for math/big to refuse.
func IsShortText(x *big.Int, base int) bool {
	if x == nil || base < 2 || base > big.MaxBase {
		return true
	}
	return powerOfTwo(base) || length(x) < tuning.Active().RadixLimbs*limb.WordsPerLimb
}

// Text is like x.Text(base), for a valid base.
func (a Arith) Text(x *big.Int, base int) string {
	digits := float64(limb.BitLen(x))/math.Log2(float64(base)) + 2 // at most
	a.Expect(digits)
	a.Charge(digits)
	if IsShortText(x, base) {
		a.Require(digits) // math/big copies the digits to make a string
		return x.Text(base)
	}

	p := a.newPrinter(base, int(digits))
	text := bytes.Repeat([]byte{'0'}, 1+int(digits)) // with room for a sign
	p.print(a.silent(), text[1:], magnitude(x), p.levels)

	start := len(text) - len(bytes.TrimLeft(text, "0"))
	if x.Sign() < 0 {
		start--
		text[start] = '-'
	}
	return unsafe.String(&text[start], len(text)-start)
}

// A printer halves a number by the powers of a radix, until its parts are short.
type printer struct {
	*radix
	divisors []*Divisor // of the powers, made when first needed
	leaves   *fractionPrinter
}

// newPrinter returns a printer for numbers of up to n digits. It charges its tables to a.
func (a *Arith) newPrinter(base, n int) *printer {
	r := a.newRadix(base, n, tuning.TextLeaves*leafDigits(base))
	for i := range r.levels - 1 {
		a.Charge(bytesOf(r.powers[i].length())) // its reciprocal
	}
	return &printer{r, make([]*Divisor, r.levels), newFractionPrinter(base, r.leaf)}
}

// print writes x, a node of at most that level, at the end of text, which is all '0'.
func (p *printer) print(a Arith, text []byte, x *big.Int, level int) {
	for level > 0 && length(x) < p.powers[level-1].length() {
		level--
	}
	if level == 0 {
		p.advance(len(text))
		if x.Sign() != 0 {
			p.leaves.print(a, text, x)
		}
		return
	}
	high, low := p.split(a, x, level-1)
	middle := max(0, len(text)-p.lowDigits(level))
	p.print(a.Holding(high, low), text[:middle], high, level-1)
	p.print(a.Holding(low), text[middle:], low, level-1)
}

// split returns the quotient and the remainder of x by power i.
func (p *printer) split(a Arith, x *big.Int, i int) (q, r *big.Int) {
	power := p.powers[i]
	high := above(x, power.zeros)
	usedOnce := i == p.levels-1
	if usedOnce || length(power.top) < 2*tuning.Active().ReciprocalLimbs*limb.WordsPerLimb {
		q, r = a.QuoRem(new(big.Int), new(big.Int), high, power.top)
	} else {
		if p.divisors[i] == nil {
			p.divisors[i] = a.NewDivisor(power.top, power.length()+1)
		}
		q, r = p.divisors[i].QuoRem(a, high.Bits())
	}
	return q, join(r, power.zeros, x.Bits()[:power.zeros])
}
