package polytext

import (
	"math/big"
	"regexp"
)

// These read a list in the call that a program prints around it.

var (
	arrayCall   = regexp.MustCompile(`^(array|Array|Vecsmall|Vec|vector|list|List|tuple)$`)
	arrayType   = regexp.MustCompile(`^(BigInt|U?Int[0-9]*|Float64|Any|ZZRingElem)$`)
	exactType   = regexp.MustCompile(`^(u?int[0-9]*|float64|object)$`)
	ascending   = regexp.MustCompile(`^(fmpz_poly|Polrev)$`)
	descending  = regexp.MustCompile(`^(poly1d|Pol)$`)
	modularCall = regexp.MustCompile(`^nmod_poly$`)
)

// skipCall moves past a name that matches, and its opening parenthesis, if those are next. The
// name may follow that of its module.
func (p *parser) skipCall(names *regexp.Regexp) bool {
	i := 0
	if p.peek(0).kind == name && p.peek(1).kind == '.' {
		i = 2
	}
	return p.peek(i).kind == name && names.MatchString(p.peek(i).text) && p.skip([]kind{name, '.', name, '('}[2-i:]...)
}

// startsTuple reports whether a parenthesis, an integer and a comma are i tokens ahead.
func (p *parser) startsTuple(i int) bool {
	if p.peek(i).kind != '(' {
		return false
	}
	for i++; p.peek(i).isSign() && i < 3 || p.peek(i).kind == '\n'; {
		i++
	}
	return p.peek(i).kind == number && (p.peek(i+1).kind == ',' || p.peek(i+1).text == "L") || p.peek(i).kind == '"'
}

// wrappedList reads such a list, and reports whether the text is one.
func (p *parser) wrappedList() bool {
	first := p.peek(0)
	if first.kind != name && first.kind != '(' {
		return false
	}
	var f []*big.Int
	switch {
	case p.startsTuple(0):
		if digits := p.peek(3); p.Format == Auto && len(p.peek(1).text) <= 3 && len(digits.text) == 3 && digits.spaces == 0 && p.peek(4).kind == ')' {
			p.failf(first.position, groupedCause)
		}
		f, _ = p.bracketList()
	case first.text == "c" && p.startsTuple(1), arrayType.MatchString(first.text) && p.peek(1).kind == '[':
		p.next()
		f, _ = p.bracketList()
	case first.text == "SeriesData" && p.skip(name, '['):
		p.seriesData()
		return true
	case p.skipCall(arrayCall):
		f = p.arguments()
	case p.skipCall(ascending):
		f, p.Descending = p.arguments(), false
	case p.skipCall(descending):
		f, p.Descending = p.arguments(), true
	case p.skipCall(modularCall):
		f, _ = p.bracketList()
		p.expect(',', "a comma and the modulus")
		p.setModulus(first.position, p.cell().value)
		p.expect(')', "')'")
		p.finish()
		p.poly.Coefficients, p.poly.Format = f, FLINT
		return true
	default:
		return false
	}
	p.finish()
	p.setList(f, List)
	return true
}

// arguments reads a list, perhaps numpy's dtype, and the closing parenthesis.
func (p *parser) arguments() []*big.Int {
	f, _ := p.bracketList()
	if p.skip(',') {
		p.skipLines()
		if key := p.next(); key.text != "dtype" || !p.skip('=') {
			p.unexpected(key, "dtype")
		}
		p.skip(name, '.')
		if t := p.next(); !exactType.MatchString(t.text) {
			p.failf(t.position, "numbers of the type %v may have been rounded", t)
		}
	}
	p.expect(')', "')'")
	return f
}

// seriesData reads the rest of Mathematica's SeriesData[x, 0, {a, b}, first, order, 1].
func (p *parser) seriesData() {
	next := func() cell {
		p.expect(',', "a comma")
		p.skipLines()
		return p.cell()
	}
	p.setVariable(p.expect(name, "the variable"))
	if centre := next(); centre.value.Sign() != 0 {
		p.failf(centre.position, "a series must be expanded about 0")
	}
	p.expect(',', "a comma")
	p.skipLines()
	f, _ := p.bracketList()
	first, order, denominator := next(), next(), next()
	if first.value.Sign() < 0 || order.value.Sign() < 0 || denominator.value.Cmp(big.NewInt(1)) != 0 {
		p.failf(first.position, "a power series has no negative or fractional exponents")
	}
	p.expect(']', "']'")
	p.finish()
	f = append(make([]*big.Int, p.checkDegree(first.position, first.value)), f...)
	p.poly.Truncated, p.poly.Order = true, p.checkDegree(order.position, order.value)
	p.poly.Coefficients, p.poly.Format = f[:min(len(f), p.poly.Order)], Expr
}
