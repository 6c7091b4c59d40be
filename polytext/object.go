package polytext

import (
	"math/big"
	"regexp"
	"strings"

	"github.com/limbfft/limbfft/internal/base/size"
)

// This file reads objects, as JSON and Python write them. Their keys are degrees, or else the names that
// a table's header would have:
//
//	{0: 3, 1: -12}
//	{"coefficients": [3, -12], "modulus": 7}
//	[{"degree": 0, "coef": 3}, {"degree": 1, "coef": -12}]

// startsObjects reports whether an object, or a list of them, is next.
func (p *parser) startsObjects() bool {
	i := 0
	if p.peek(0).kind == '[' {
		for i = 1; p.peek(i).kind == '\n'; {
			i++
		}
	}
	if p.peek(i).kind != '{' {
		return false
	}
	const lookAhead = 12
	for ; i < lookAhead && p.peek(i).kind != '}'; i++ {
		if p.peek(i).kind == ':' {
			return true
		}
	}
	return false
}

// columns are the degrees and the coefficients that objects have given so far.
type columns struct {
	degrees, coefficients []*big.Int // nil for a row that pandas has left out
	placed                bool       // the coefficients came with degrees of their own, and are in that order
}

// objects reads an object or a list of them. It returns the coefficients, and whether it has put them in
// the order of their degrees.
func (p *parser) objects() (f []*big.Int, placed bool) {
	start := p.peek(0)
	var c columns
	if start.kind == '{' {
		p.object(&c)
	} else {
		p.items(func() {
			at, before := p.peek(0).position, len(c.coefficients)
			p.object(&c)
			if len(c.coefficients) != before+1 || c.degrees != nil && len(c.degrees) != before+1 {
				p.failf(at, "each object of a list must have one coefficient, and a degree if any has")
			}
		})
	}

	if c.degrees == nil {
		return c.coefficients, c.placed
	}
	n := len(c.coefficients)
	if len(c.degrees) != n {
		p.failf(start.position, "there are %d degrees for %d coefficients", len(c.degrees), n)
	}
	for i, degree := range c.degrees {
		switch coefficient := c.coefficients[i]; {
		case degree != nil && coefficient != nil:
			f = p.place(f, start.position, degree, coefficient)
		case degree != nil || coefficient != nil:
			p.failf(start.position, "row %d has only one of a degree and a coefficient", i)
		}
	}
	return f, true
}

// items calls read for each item in the brackets that are next.
func (p *parser) items(read func()) {
	open := p.next()
	p.open(open)
	for p.look().kind != closers[open.kind] {
		read()
		if p.look().kind != closers[open.kind] {
			p.expect(',', "a comma")
		}
	}
	p.next()
	p.depth--
}

// degreeKey is 3, or SymPy's (3,).
var degreeKey = regexp.MustCompile(`^\(?(-?[0-9]{1,100})(,\))?$`)

// object adds one object to c.
func (p *parser) object(c *columns) {
	start := p.peek(0)
	if start.kind != '{' {
		p.unexpected(start, "an object")
	}
	var numbered bool
	var degreesFrom, coefficientsFrom string // the names that gave them
	var leftOut []token
	var oneDegree, oneCoefficient bool

	p.items(func() {
		key := p.key()
		switch parts := degreeKey.FindStringSubmatch(key.text); {
		case parts != nil:
			degree, _ := new(big.Int).SetString(parts[1], 10)
			c.degrees = append(c.degrees, degree)
			c.coefficients = append(c.coefficients, p.cell().value)
			numbered = true
		case namesDegrees(key.text):
			p.claimName(&degreesFrom, key)
			oneDegree = p.startsCell()
			degrees, _ := p.values()
			c.degrees = append(c.degrees, degrees...)
		case namesCoefficients(key.text) || key.text == "terms":
			p.claimName(&coefficientsFrom, key)
			oneCoefficient = p.startsCell()
			coefficients, placed := p.values()
			c.coefficients, c.placed = append(c.coefficients, coefficients...), placed
		case !p.property(key):
			p.skipValue()
			leftOut = append(leftOut, key)
		}
	})

	// One degree beside a list is that of the whole polynomial, or its length.
	if oneDegree && !oneCoefficient && !numbered {
		stated := c.degrees[len(c.degrees)-1]
		c.degrees = nil
		if n := int64(len(c.coefficients)); !stated.IsInt64() || stated.Int64() != n && stated.Int64() != n-1 {
			p.failf(start.position, "%q is %s, but there are %d coefficients", degreesFrom, size.Brief(stated), n)
		}
	}

	switch {
	case numbered && (leftOut != nil || degreesFrom+coefficientsFrom != ""):
		p.failf(start.position, "some keys of this object are degrees, and some are names")
	case !numbered && coefficientsFrom == "":
		p.failf(start.position, "no key of this object names the coefficients; call one coefficients")
	case leftOut != nil && len(p.warnings) == 0:
		p.warnf(leftOut[0].position, "the key %.24q is left out; the keys that count are degree, coefficients, modulus and variable", leftOut[0].text)
	}
}

// claimName notes in owner that key names a column. It fails if another key has named it.
func (p *parser) claimName(owner *string, key token) {
	if *owner != "" {
		p.failf(key.position, rivalsCause, *owner, key.text)
	}
	*owner = key.text
}

// key takes a key and its colon. It returns them as one name, in lower case and without quotes.
func (p *parser) key() token {
	at := p.peek(0).position
	var text strings.Builder
	for t := p.next(); t.kind != ':'; t = p.next() {
		if t.endsLine() || t.kind == '}' {
			p.unexpected(t, "a key and a colon")
		}
		text.WriteString(strings.Repeat(" ", t.spaces) + t.text)
		if t.kind > 0 {
			text.WriteRune(rune(t.kind))
		}
	}
	return token{kind: name, position: at, text: plainName(text.String())}
}

func (p *parser) startsCell() bool { return p.look().kind != '[' && p.look().kind != '{' }

// values reads an integer, a list or objects. It also reports whether they are in the order of keys that
// they came with.
func (p *parser) values() (f []*big.Int, placed bool) {
	switch {
	case p.startsCell():
		f = append(f, p.cell().value)
	case p.startsObjects():
		// The keys may be the labels of rows, which no order cuts off.
		truncated := p.Truncated
		p.Truncated = false
		f, placed = p.objects()
		p.Truncated = truncated
	default:
		f, _ = p.bracketList()
	}
	return f, placed
}

// skipValue moves past a value of any kind. It works on characters, as a string need not be valid tokens.
func (p *parser) skipValue() {
	start := p.at
	var quote rune // that is open, or 0
	for depth := 0; quote != 0 || depth > 0 || p.char() != ',' && p.char() != '}'; {
		switch c := p.take(); {
		case c == noChar:
			p.failf(start, "the value has no end")
		case c == '\\':
			p.take()
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case strings.ContainsRune("[{(", c):
			depth++
		case strings.ContainsRune("]})", c):
			depth--
		}
	}
}
