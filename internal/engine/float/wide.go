package float

import "math"

// A wide is a real number high + low, with about twice the precision of a float64. high is the
// float64 nearest to the number. Each operation is off by less than 2^−102 times the magnitude
// of its operands: their sum for add, and their product or quotient for mul and div.
type wide struct{ high, low float64 }

// twoSum returns a + b exactly.
func twoSum(a, b float64) wide {
	sum := a + b
	bPart := sum - a
	return wide{high: sum, low: (a - (sum - bPart)) + (b - bPart)}
}

func (a wide) add(b wide) wide {
	s := twoSum(a.high, b.high)
	return twoSum(s.high, s.low+(a.low+b.low))
}

func (a wide) neg() wide { return wide{high: -a.high, low: -a.low} }

func (a wide) mul(b wide) wide {
	p := float64(a.high * b.high) // the conversion forbids fusing
	lost := math.FMA(a.high, b.high, -p)
	return twoSum(p, lost+(a.high*b.low+a.low*b.high))
}

func (a wide) div(n int) wide {
	q := a.high / float64(n)
	remainder := math.FMA(-q, float64(n), a.high) + a.low
	return twoSum(q, remainder/float64(n))
}

// A wideComplex is a complex number with wide parts.
type wideComplex struct{ re, im wide }

func (a wideComplex) mul(b wideComplex) wideComplex {
	return wideComplex{
		re: a.re.mul(b.re).add(a.im.mul(b.im).neg()),
		im: a.re.mul(b.im).add(a.im.mul(b.re)),
	}
}

// round returns the complex128 nearest to a.
func (a wideComplex) round() complex128 { return complex(a.re.high, a.im.high) }

// turn returns exp(2πi·k/n), for 0 ≤ k ≤ n/2. It sums the Taylor series, since math.Sincos
// promises no accuracy.
func turn(k, n int) wideComplex {
	const (
		piHigh     = 0x1.921fb54442d18p1 // the float64 nearest to π
		negligible = 0x1p-110            // below the precision of the sum
	)
	pi := wide{high: piHigh, low: math.Pi - piHigh}
	angle := pi.mul(wide{high: float64(2 * k)}).div(n)

	// Term j is (i·angle)^j / j!, so one of its two parts is zero.
	term := wideComplex{re: wide{high: 1}}
	sum := term
	for j := 1; math.Abs(term.re.high+term.im.high) > negligible; j++ {
		factor := angle.div(j)
		term = wideComplex{re: term.im.mul(factor).neg(), im: term.re.mul(factor)}
		sum = wideComplex{re: sum.re.add(term.re), im: sum.im.add(term.im)}
	}
	return sum
}
