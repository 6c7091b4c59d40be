package dyadic

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/limbfft/limbfft/internal/base/tuning"
)

// IsShortText reports whether math/big is fastest for the text of x, in any format.
func IsShortText(x *big.Float) bool {
	exp := int64(x.MantExp(nil))
	return int64(x.Prec())+max(exp, -exp) < tuning.Active().FloatTextBits
}

// Text is like x.Text(format, prec).
func (a Arith) Text(x *big.Float, format byte, prec int) string {
	switch {
	case x.IsInf():
		return x.Text(format, prec)
	case format == 'p' || format == 'x' || x.Sign() == 0 && format == 'b':
		return a.hexadecimalText(x, format, prec)
	case format == 'b':
		return a.binaryText(x)
	case !strings.Contains("eEfgG", string(rune(format))):
		return string([]byte{'%', format})
	}

	l := layout{negative: x.Signbit(), format: format, prec: int64(prec)}
	var m number
	if x.Sign() != 0 {
		m = a.magnitude(x)
	}
	a.Expect(l.mostBytes(m, int64(x.Prec())))

	var d decimal
	if m.m != nil {
		d = a.digitsFor(l, m, int64(x.Prec()))
	}
	a.Require(float64(d.len()) + l.mostBytes(m, int64(x.Prec())))
	return l.text(d)
}

// hexadecimalText returns a text that math/big makes in linear time.
func (a Arith) hexadecimalText(x *big.Float, format byte, prec int) string {
	digits := float64(x.MinPrec()) / 4
	if format == 'x' && prec >= 0 {
		digits = float64(prec)
	}
	a.Expect(digits)
	a.Require(5*digits + float64(x.Prec())/8) // it copies the number and its digits several times
	return x.Text(format, prec)
}

// binaryText returns x in the format 'b': a decimal integer of x.Prec() bits, and a power of two.
func (a Arith) binaryText(x *big.Float) string {
	a.Expect(float64(x.Prec()) * log10Of2)
	m := a.magnitude(x)
	m = a.shifted(m, int64(x.Prec())-m.bits())
	digits := a.integerText(m.m)
	a.Require(2 * float64(len(digits)))

	sign := ""
	if x.Signbit() {
		sign = "-"
	}
	return sign + digits + fmt.Sprintf("p%+d", m.exp)
}

// A layout is one of the decimal formats.
type layout struct {
	negative bool
	format   byte  // 'e', 'E', 'f', 'g' or 'G'
	prec     int64 // negative for the shortest digits
}

// mostBytes bounds the text of x, which has that precision. The m of x is nil if it is zero.
func (l layout) mostBytes(x number, bits int64) float64 {
	const punctuation = 24 // a sign, a point and an exponent
	var point, allDigits float64
	if x.m != nil {
		point = float64(leastPoint(x))
		allDigits = point + float64(max(0, -x.exp))
	}
	digits := float64(l.prec)
	switch {
	case l.prec < 0:
		digits = min(allDigits, float64(bits)*log10Of2)
		if l.format == 'f' {
			digits = max(digits, point, digits-point)
		}
	case l.format == 'f':
		digits += max(0, point)
	case l.format == 'g' || l.format == 'G':
		digits = min(digits, allDigits)
	}
	return digits + punctuation
}

// digitsFor returns x, which has that precision, rounded to the digits that l prints.
func (a Arith) digitsFor(l layout, x number, bits int64) decimal {
	// No number has so many digits, so this changes nothing but to keep the sums below from overflowing.
	prec := min(l.prec, 1<<40)
	switch {
	case prec < 0:
		return a.shortest(x, bits)
	case l.format == 'f':
		d := a.toPlaces(x, prec+1)
		return d.nearest(d.point + prec)
	case l.format == 'e' || l.format == 'E':
		return a.toLength(x, prec+1).nearest(prec + 1)
	}
	n := max(1, prec)
	return a.toLength(x, n).nearest(n)
}

// text lays out d, which has been rounded.
func (l layout) text(d decimal) string {
	scientific := l.format == 'e' || l.format == 'E'
	places := l.prec
	if l.format == 'g' || l.format == 'G' {
		scientific = l.needsExponent(d)
		places = -1 // zeros at the end are not printed
	}

	// d is printed with its point after that many digits.
	point := d.point
	if scientific {
		point = 1
	}
	if places < 0 {
		places = max(0, d.len()-point)
	}

	const punctuation = 16
	var text strings.Builder
	text.Grow(int(max(1, point) + places + punctuation))
	if l.negative {
		text.WriteByte('-')
	}
	d.write(&text, min(0, point-1), point)
	if places > 0 {
		text.WriteByte('.')
		d.write(&text, point, point+places)
	}
	if scientific {
		l.writeExponent(&text, d)
	}
	return text.String()
}

// needsExponent reports whether the format 'g' prints d with an exponent.
func (l layout) needsExponent(d decimal) bool {
	const leastPlain, shortestLimit = -4, 6
	limit := max(1, l.prec)
	switch {
	case l.prec < 0:
		limit = shortestLimit
	case d.point <= d.len():
		limit = min(limit, d.len())
	}
	exp := d.point - 1
	return exp < leastPlain || exp >= limit
}

// writeExponent writes the exponent of d, with its sign and at least two digits.
func (l layout) writeExponent(text *strings.Builder, d decimal) {
	letter := "e"
	if l.format == 'E' || l.format == 'G' {
		letter = "E"
	}
	sign, exp := "+", d.point-1
	switch {
	case d.digits == "":
		exp = 0
	case exp < 0:
		sign, exp = "-", -exp
	}
	text.WriteString(letter)
	text.WriteString(sign)
	if exp < 10 {
		text.WriteByte('0')
	}
	text.WriteString(strconv.FormatInt(exp, 10))
}

// write writes the digits of d from first to end−1. Those before its first and after its last are zeros.
func (d decimal) write(text *strings.Builder, first, end int64) {
	writeZeros(text, min(end, 0)-first)
	clamp := func(i int64) int64 { return min(max(0, i), d.len()) }
	text.WriteString(d.digits[clamp(first):clamp(end)])
	writeZeros(text, end-max(first, d.len()))
}

// writeZeros writes n zeros, or none if n is negative.
func writeZeros(text *strings.Builder, n int64) {
	const zeros = "0000000000000000000000000000000000000000000000000000000000000000"
	for ; n > 0; n -= int64(len(zeros)) {
		text.WriteString(zeros[:min(n, int64(len(zeros)))])
	}
}
