package polytext

import (
	"math/big"
	"regexp"
)

// This file reads a list inside the call that a program prints around it, such as array([1, 2]).

var (
	arrayCall   = regexp.MustCompile(`^(array|Array|Vecsmall|Vec|vector|list|List|tuple)$`)
	arrayType   = regexp.MustCompile(`^(BigInt|U?Int[0-9]*|Float64|Any|ZZRingElem)$`)
	exactType   = regexp.MustCompile(`^(u?int[0-9]*|float64|object)$`)
	ascending   = regexp.MustCompile(`^(fmpz_poly|Polrev)$`)
	descending  = regexp.MustCompile(`^(poly1d|Pol)$`)
	modularCall = regexp.MustCompile(`^nmod_poly$`)
)

// skipCall moves past "name(" or "module.name(" if the name matches names, and reports whether it did.
func (p *parser) skipCall(names *regexp.Regexp) bool {
	if p.peek(0).kind != name {
		return false
	}
	if p.peek(1).kind == '.' {
		return p.peek(2).kind == name && names.MatchString(p.peek(2).text) && p.skip(name, '.', name, '(')
	}
	return names.MatchString(p.peek(0).text) && p.skip(name, '(')
}

// startsTuple reports whether a parenthesis, an integer and a comma are i tokens ahead.
func (p *parser) startsTuple(i int) bool {
	if p.peek(i).kind != '(' {
		return false
	}
	i++
	for p.peek(i).isSign() && i < 3 || p.peek(i).kind == '\n' {
		i++
	}
	if p.peek(i).kind == number {
		return p.peek(i+1).kind == ',' || p.peek(i+1).text == "L" // R's mark of an integer
	}
	return p.peek(i).kind == '"'
}

// wrappedList reads a tuple, or a list inside a call. If the text is neither, it takes
// nothing and reports false.
func (p *parser) wrappedList() bool {
	first := p.peek(0)
	if first.kind != name && first.kind != '(' {
		return false
	}
	var f []*big.Int
	switch {
	case p.startsTuple(0):
		second := p.peek(3)
		likeGroups := len(p.peek(1).text) <= 3 && len(second.text) == 3 && second.spaces == 0 // (1,234)
		if p.Format == Auto && likeGroups && p.peek(4).kind == ')' {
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
		f = p.arguments()
		p.Descending = false
	case p.skipCall(descending):
		f = p.arguments()
		p.Descending = true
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
		key := p.next()
		if key.text != "dtype" || !p.skip('=') {
			p.unexpected(key, "dtype")
		}
		p.skip(name, '.')
		t := p.next()
		if !exactType.MatchString(t.text) {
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
	centre := next()
	if centre.value.Sign() != 0 {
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
	lowZeros := make([]*big.Int, p.checkDegree(first.position, first.value))
	f = append(lowZeros, f...)
	p.poly.Truncated, p.poly.Order = true, p.checkDegree(order.position, order.value)
	p.poly.Coefficients, p.poly.Format = f[:min(len(f), p.poly.Order)], Expr
}
