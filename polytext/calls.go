package polytext

import (
	"math/big"
	"regexp"
	"slices"
)

// This file reads the call that a program prints around a list or an expression:
//
//	call     = { module "." } name "(" body { "," argument } ")"
//	argument = key "=" value | ring | variable | integer

// A listOrder says where a constructor's list starts.
type listOrder int

const (
	noList      listOrder = iota
	eitherOrder           // it is a plain array, so the Reader decides
	ascending
	descending
)

// A constructor says what some calls take.
type constructor struct {
	names      *regexp.Regexp
	list       listOrder
	expression bool
	integer    string // the key that an integer argument stands for, if one is needed
}

var constructors = []constructor{
	{names: regexp.MustCompile(`^(array|Array|Vecsmall|Vec|vector|list|List|tuple)$`), list: eitherOrder},
	{names: regexp.MustCompile(`^(fmpz_poly|Polrev|(Immutable|Sparse)?Polynomial)$`), list: ascending, expression: true},
	{names: regexp.MustCompile(`^(poly1d|Pol)$`), list: descending, expression: true},
	{names: regexp.MustCompile(`^nmod_poly$`), list: ascending, integer: "modulus"},
	{names: regexp.MustCompile(`^(Pure)?Poly$`), expression: true}, // programs disagree on the order of its list
	{names: regexp.MustCompile(`^series$`), expression: true, integer: "order"},
}

// skipCall moves past "name(" or "module.name(" if the name matches names, and reports whether it did.
func (p *parser) skipCall(names *regexp.Regexp) bool {
	const maxTokens = 8
	var kinds []kind
	for len(kinds) < maxTokens && p.peek(len(kinds)).kind == name && p.peek(len(kinds)+1).kind == '.' {
		kinds = append(kinds, name, '.')
	}
	last := p.peek(len(kinds))
	return last.kind == name && names.MatchString(last.text) && p.skip(append(kinds, name, '(')...)
}

// call reads a text that is a call of a constructor. If it is not, call takes nothing and reports false.
func (p *parser) call() bool {
	first := p.peek(0)
	i := slices.IndexFunc(constructors, func(c constructor) bool { return p.skipCall(c.names) })
	if i < 0 {
		return false
	}
	c := constructors[i]

	p.open(first)
	hasList := p.look().kind == '[' || p.look().kind == '{' || p.startsTuple(0)
	if c.expression && (c.list == noList || !hasList) {
		v := p.sum(true)
		p.arguments(c)
		p.setExpression(first, v)
		return true
	}

	f, _ := p.bracketList()
	p.arguments(c)
	p.finish()
	if c.list != eitherOrder {
		p.Descending = c.list == descending
		p.remarks.ascending, p.remarks.descending = remark{}, remark{} // no option could heed them
	}
	p.setList(f, List)
	if c.integer == "modulus" {
		p.poly.Format = FLINT
	}
	return true
}

var (
	ringName  = regexp.MustCompile(`^(ZZ|QQ|RR|CC|GF)$`)
	exactType = regexp.MustCompile(`^(u?int[0-9]*|float64|object)$`)
)

// arguments reads what follows the body of a call, and the closing parenthesis.
func (p *parser) arguments(c constructor) {
	// numpy maps the domain onto the window before it applies the coefficients.
	usual := []*big.Int{big.NewInt(-1), big.NewInt(1)}
	intervals := map[string][]*big.Int{"domain": usual, "window": usual}
	missing := c.integer

	for p.look().kind == ',' {
		p.next()
		switch key := p.argumentKey(c); {
		case intervals[key.text] != nil && p.peek(0).kind == '[':
			intervals[key.text], _ = p.bracketList()
		case key.text == "domain" || key.text == "field":
			p.ring(key.text == "field")
		case key.text == "dtype":
			p.skip(name, '.')
			if t := p.next(); !exactType.MatchString(t.text) {
				p.failf(t.position, "numbers of the type %v may have been rounded", t)
			}
		case key.text == "order" && c.integer == "order":
			p.checkOrder(p.cell())
			missing = ""
		case key.text == p.poly.Variable:
			p.checkCentre(p.cell())
		case !p.property(key):
			p.unexpected(key, "an argument that is known, such as modulus or domain")
		case key.text == missing:
			missing = ""
		}
	}

	at := p.look().position
	if missing != "" {
		p.unexpected(p.look(), "a comma and the "+missing)
	}
	p.close()
	if !slices.EqualFunc(intervals["domain"], intervals["window"], func(x, y *big.Int) bool { return x.Cmp(y) == 0 }) {
		p.failf(at, "the domain and the window differ, so these are coefficients in a scaled variable; print p.convert()")
	}
}

// argumentKey takes the key of the next argument. If that has none, it returns the key that it stands for.
func (p *parser) argumentKey(c constructor) token {
	key := p.look()
	switch {
	case p.skip(name, '='):
	case key.kind == number && c.integer != "":
		key.text = c.integer
	case key.kind == number || c.list == eitherOrder:
		p.unexpected(key, "an argument with a name, such as dtype")
	case ringName.MatchString(key.text):
		key.text = "field"
	default:
		key.text = "variable"
	}
	return key
}

// property reads the value of a key that says something about the whole polynomial, in a call or in an
// object. If key is no such key, it takes nothing and reports false.
func (p *parser) property(key token) bool {
	switch key.text {
	case "modulus", "mod":
		p.setModulus(key.position, p.cell().value)
	case "variable", "var", "symbol":
		p.skip(':') // Julia's mark of a symbol
		p.inQuotes(func() { p.setVariable(p.expect(name, "the variable")) })
	default:
		return false
	}
	return true
}

// inQuotes calls read, and takes the quotes around what that reads, if there are any.
func (p *parser) inQuotes(read func()) {
	quote := p.peek(0).kind
	quoted := p.skip('\'') || p.skip('"')
	read()
	if quoted {
		p.expect(quote, "the closing quote")
	}
}

// ring reads ZZ, QQ or GF(m). SymPy's domain GF(m) is the integers modulo any m. Elsewhere it is a
// field, which is those only if m is prime.
func (p *parser) ring(isField bool) {
	p.inQuotes(func() {
		t := p.next()
		if t.text == "ZZ" || t.text == "QQ" {
			return
		}
		if t.text != "GF" || !p.skip('(') {
			p.unexpected(t, "the domain ZZ, QQ or GF(p)")
		}
		p.modulus(t.position)
		p.expect(')', "')'")

		const maxTestedBits = 4096 // a longer test would take seconds
		if m := p.poly.Modulus; isField && (m.BitLen() > maxTestedBits || !m.ProbablyPrime(0)) {
			p.failf(t.position, "this may be an extension field, whose elements are not integers modulo its size")
		}
	})
}

// checkOrder fails unless the order term of the text says the same as the argument c.
func (p *parser) checkOrder(c cell) {
	if !p.poly.Truncated || c.value.Cmp(big.NewInt(int64(p.poly.Order))) != 0 {
		p.failf(c.position, "this may be the order or the centre of the series; end the series with that O(x^n)")
	}
}

func (p *parser) checkCentre(c cell) {
	if c.value.Sign() != 0 {
		p.failf(c.position, "a series must be expanded about 0")
	}
}

// seriesData reads the rest of Mathematica's SeriesData[x, 0, {a, b}, first, order, 1].
func (p *parser) seriesData() {
	next := func() cell {
		p.expect(',', "a comma")
		p.skipLines()
		return p.cell()
	}
	p.setVariable(p.expect(name, "the variable"))
	p.checkCentre(next())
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
