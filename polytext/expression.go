package polytext

import (
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// The grammar of an expression:
//
//	sum     = term { ("+" | "-") term }
//	term    = factor { ["*"] factor } | order
//	factor  = { "+" | "-" } primary [ "^" exponent ]
//	primary = number | name | "(" sum ")" | "{" sum "}" | "Mod" "(" sum "," sum ")"
//
// Only parentheses recurse, and their depth is limited.

const maxDepth = 200

// expression reads a text that is one expression.
func (p *parser) expression() {
	first := p.peek(0)
	if first.kind == name && p.Format == Auto && couldBeHeader(first.text) && !p.latex &&
		(p.peek(1).kind == end || p.peek(1).kind == '\n' && p.peek(2).kind == end) {
		p.failf(first.position, "%v may be a header with no numbers under it; if it is the variable, name the format", first)
	}
	p.setExpression(first, p.sum(true))
}

// setExpression ends a text whose value is v, and which began with the token first.
func (p *parser) setExpression(first token, v terms) {
	p.finish()
	if p.dollars%2 == 1 {
		p.failf(first.position, "the formula has no closing $")
	}
	if strings.HasPrefix(p.poly.Variable, "#") { // a slot has no name
		p.poly.Variable = ""
	}
	p.checkVariable()
	if p.poly.Truncated {
		v = v.below(p.poly.Order)
	}
	p.poly.Coefficients, p.poly.Format = v.dense(), Expr
}

var (
	singularPower = regexp.MustCompile(`^(\pL)([0-9]+)$`)
	shortProduct  = regexp.MustCompile(`^\pL[0-9]*\pL[0-9]*(\pL[0-9]*)?$`)
)

// checkVariable objects to a variable such as x2 or xy, which in Singular's short notation is
// a power or a product. A text that has a * is not in that notation.
func (p *parser) checkVariable() {
	switch v := p.poly.Variable; {
	case p.usesStar || slices.Contains(greekLetters, v) || p.Format == Expr || p.Format == LaTeX:
	case singularPower.MatchString(v):
		p.warnf(p.firstVariable, "%s is read as the name of a variable; if it is a power, name the format singular", v)
	case shortProduct.MatchString(v) && p.Format == Singular:
		p.failf(p.firstVariable, "%s has two variables", v)
	case shortProduct.MatchString(v):
		p.warnf(p.firstVariable, "%s is read as the name of one variable; a polynomial in several cannot be read", v)
	}
}

// couldBeHeader reports whether a name on its own is more like a word than a variable.
func couldBeHeader(name string) bool { return utf8.RuneCountInString(name) > 3 && name[0] != '$' }

// look returns the next token. Inside parentheses, lines do not matter.
func (p *parser) look() token {
	if p.depth > 0 {
		p.skipLines()
	}
	return p.peek(0)
}

// sum reads a sum. Only the outermost sum may have an order term, such as O(x^5).
func (p *parser) sum(outermost bool) (v terms) {
	for {
		p.skipLines()
		if outermost && (p.startsOrder(0) || p.peek(0).isSign() && p.startsOrder(1)) {
			p.order()
		} else {
			v = append(v, p.term()...)
		}
		if p.look().kind == '\n' && p.peek(1).isSign() {
			// A line like "-x + 1" could be a second polynomial.
			p.next()
			if p.peek(0).spaces == 0 && p.peek(1).spaces == 0 {
				p.failf(p.peek(0).position, "this line may go on with the polynomial, or be another; end the line before with the sign")
			}
		}
		if !p.peek(0).isSign() {
			return v
		}
		if p.peek(1).kind == '\n' && p.peek(0).kind == '+' {
			p.next() // an order may follow
		}
	}
}

// term reads a product of factors, with or without a * between them.
func (p *parser) term() terms {
	v := p.factor()
	for {
		t := p.look()
		switch {
		case t.kind == '*':
			p.next()
			p.usesStar = true
		case p.startsCoefficientModulus():
			p.setModulus(p.next().position, p.integer(p.next()))
			continue
		case t.kind != name && t.kind != '(' && (t.kind != '{' || !p.latex), p.startsModulus():
			return v
		}
		v = p.multiply(t.position, v, p.factor())
	}
}

// startsCoefficientModulus reports whether the "mod 11" of 7 mod 11*x is next. In x + 7 mod 11*13, the
// modulus is all that follows.
func (p *parser) startsCoefficientModulus() bool {
	if p.exact > 0 || p.peek(0).text != "mod" || p.peek(1).kind != number {
		return false
	}
	switch after := p.peek(2); {
	case after.kind == '*':
		return p.peek(3).kind == name
	case after.isSign():
		return p.peek(3).kind != number || p.peek(4).text == "mod"
	default:
		return after.kind == name || after.kind == ')' || after.kind == ','
	}
}

// factor reads a primary, with any signs before it and an exponent after it.
func (p *parser) factor() terms {
	negative := false
	p.skipLines()
	for p.peek(0).isSign() {
		if p.next().kind == '-' {
			negative = !negative
		}
		p.skipLines()
	}
	v := p.primary()
	t := p.look()
	if p.skip('^') {
		v = p.power(t.position, v, p.exponent(p.cuts()))
	}
	if negative {
		v.negate()
	}
	return v
}

// exponent reads what follows a ^. It fails on a negative exponent, unless signed is true.
func (p *parser) exponent(signed bool) (e *big.Int) {
	p.skipLines()
	p.skip('+')
	t := p.peek(0)
	switch t.kind {
	case '-':
		e = big.NewInt(-1) // stands for any negative exponent, if those are refused
		if signed && p.skip('-') {
			e.Neg(p.exponent(false))
		}
	case '(', '{':
		p.exact++
		e = p.constant(t.position, p.primary(), "an exponent")
		p.exact--
	default:
		e = p.integer(p.expect(number, "a whole number as the exponent"))
	}
	if e.Sign() < 0 && !signed {
		p.failf(t.position, "a polynomial has no negative exponents; a series may, if an order is given")
	}
	return e
}

// constant returns the value of v. It fails if v depends on the variable, and calls v what.
func (p *parser) constant(at position, v terms, what string) *big.Int {
	sum := new(big.Int)
	for _, t := range v {
		if t.degree > 0 {
			p.failf(at, "%s must be an integer", what)
		}
		sum.Add(sum, t.coefficient)
	}
	return sum
}

// primary reads a number, the variable, a sum in brackets, or a Mod(a, m).
func (p *parser) primary() terms {
	t := p.next()
	switch {
	case t.kind == number:
		isArgument := p.depth > 0 && p.peek(0).kind == ','
		if len(t.text) <= 3 && !isArgument && p.startsGroup(0) {
			p.failf(t.position, groupingCause)
		}
		return terms{{p.integer(t), 0}}
	case t.kind == '(':
		p.open(t)
		v := p.sum(false)
		p.close()
		return v
	case t.kind == '{':
		p.open(t)
		v := p.sum(false)
		p.expect('}', "an operator or '}'")
		p.depth--
		p.latex = true
		return v
	case t.kind != name:
		p.unexpected(t, "a number or a variable")
	case t.text == "Mod" && p.skip('('):
		if p.exact > 0 {
			p.failf(t.position, "an exponent or a modulus must be an integer")
		}
		p.open(t)
		v := p.sum(false)
		p.modulus(p.expect(',', "a comma and the modulus").position)
		p.close()
		return v
	case isOrderName(t) && (p.peek(0).kind == '(' || p.peek(0).kind == '['):
		p.failf(t.position, "an order must be a term of its own, outside parentheses")
	case (p.peek(0).kind == '(' || p.peek(0).kind == '[') && p.peek(0).spaces == 0:
		p.failf(t.position, "%v is not a known function; for a product, write *", t)
	case p.Format == Singular && singularPower.MatchString(t.text):
		parts := singularPower.FindStringSubmatch(t.text)
		t.text = parts[1]
		p.setVariable(t)
		return p.power(t.position, terms{{big.NewInt(1), 1}}, p.integer(token{text: parts[2]}))
	default:
		p.setVariable(t)
	}
	return terms{{big.NewInt(1), 1}}
}

// open notes that the bracket t, which has been taken, starts a deeper level.
func (p *parser) open(t token) {
	p.depth++
	if p.depth > maxDepth {
		p.failf(t.position, "parentheses are nested more than %d deep", maxDepth)
	}
}

// close takes the parenthesis that ends a level.
func (p *parser) close() {
	p.expect(')', "an operator or ')'")
	p.depth--
}

// setVariable makes the name t the variable. It fails if the text has had a different one.
func (p *parser) setVariable(t token) {
	switch old := p.poly.Variable; {
	case old == t.text:
	case old != "" && (singularPower.MatchString(old) || singularPower.MatchString(t.text)) && old[0] == t.text[0]:
		p.failf(t.position, "there are two variables, %.24s and %v; if they are powers, name the format singular", old, t)
	case old != "":
		p.failf(t.position, "there are two variables, %v and %v", token{kind: name, text: old}, t)
	case len(t.text) > 2 && missingValue.MatchString(t.text):
		p.failf(t.position, "%v is not an integer", t)
	default:
		p.firstVariable = t.position
	}
	p.poly.Variable = t.text
}

func isOrderName(t token) bool { return t.text == "O" || t.text == "Order" }

// startsOrder reports whether "O(" or "O[" is i tokens ahead.
func (p *parser) startsOrder(i int) bool {
	return isOrderName(p.peek(i)) && (p.peek(i+1).kind == '(' || p.peek(i+1).kind == '[')
}

// order reads O(x^n), O(x), O(1), or Mathematica's O[x]^n.
func (p *parser) order() {
	if p.peek(0).isSign() {
		p.next()
	}
	at := p.next().position
	n := big.NewInt(1)
	square := p.next().kind == '['
	if p.peek(0).text == "1" && !square && p.skip(number) {
		n.SetInt64(0)
	} else {
		p.setVariable(p.expect(name, "the variable"))
		if square {
			p.expect(']', "']'")
		}
		if p.skip('^') {
			n = p.exponent(false)
		}
	}
	if !square {
		p.expect(')', "')'")
	}
	order := p.checkDegree(at, n)
	if !p.poly.Truncated || order < p.poly.Order {
		p.poly.Truncated, p.poly.Order = true, order
	}
}
