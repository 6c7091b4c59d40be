package polytext

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A Reader says how to read. The zero Reader detects the format.
type Reader struct {
	// Format, unless it is Auto, settles what a text would leave in doubt. List,
	// NTL and JSON each take any list, in brackets or in one row.
	Format Format
	// Descending means that lists and columns start with the highest degree.
	// Expressions, FLINT's formats and columns with indices have their own order.
	Descending bool
	// MaxMemory is the most bytes that a degree or a power may ask for, since a
	// few characters can ask for any number. 0 means 4 GiB, and not no limit
	// as it does in package mul.
	MaxMemory int64

	// Modulus, if not nil, says that the caller will reduce the result. Powers and products
	// in an expression are then expanded modulo it, so the coefficients are right only
	// modulo it, and need not be reduced. A modulus that the text has given takes its place.
	Modulus *big.Int
	// Truncated says that the caller will drop the terms from degree Order up. Powers and
	// products are then expanded only below Order, and an exponent may be negative.
	Truncated bool
	Order     int
}

const defaultMaxMemory = 4 << 30

// Read reads one polynomial, which is all of the text, and detects its format.
// It is [Reader.Read] for the zero Reader.
func Read(text io.Reader) (*Poly, error) { return Reader{}.Read(text) }

// Read reads one polynomial, which is all of the text.
//
// It makes one pass over the text, and converts each number by [bigint.Parse]. The result is
// dense, so its memory grows with the degree. An expression also costs the products and
// powers in it. r.MaxMemory limits both.
//
// If the text is malformed or ambiguous, the error is an [*Error] with the place and the cause.
// If the text asks for too much memory, the [*Error] wraps mul.ErrTooLarge or mul.ErrMemory.
// An error from text is returned as it is. Read fails with mul.ErrArgument, before it reads, if
// r.Format is unknown, r.MaxMemory is negative, r.Modulus is not positive, or r.Truncated
// is set with a negative r.Order.
func (r Reader) Read(text io.Reader) (*Poly, error) {
	if err := r.Format.check(); err != nil {
		return nil, err
	}
	if r.MaxMemory < 0 {
		return nil, invalid(fmt.Sprintf("MaxMemory is %d", r.MaxMemory))
	}
	if r.Modulus != nil && r.Modulus.Sign() <= 0 || r.Truncated && r.Order < 0 {
		return nil, invalid(fmt.Sprintf("the Modulus is %v and the Order %d", r.Modulus, r.Order))
	}
	p := &parser{Reader: r, limit: cmp.Or(r.MaxMemory, defaultMaxMemory)}
	err := work.Run(context.Background(), nil, func(j work.Job) {
		p.scanner = newScanner(j, text)
		p.latex = r.Format == LaTeX
		p.document()
	})
	tooLarge := errors.Is(err, spec.ErrTooLarge) || errors.Is(err, spec.ErrMemory)
	if tooLarge && !errors.As(err, new(*Error)) {
		// The error comes from within a product or a power, and has no position yet.
		err = p.at.wrap(err)
	}
	if err != nil {
		return nil, err
	}
	return &p.poly, nil
}

// A parser fills in a Poly. An error abandons its job.
type parser struct {
	Reader
	*scanner
	poly   Poly
	limit  int64   // MaxMemory, or its default
	spent  float64 // the bytes of limit that powers and products have used
	header header  // the last line of text above a table
	exact  int     // how many exponents and moduli are open; within one, nothing is reduced or cut
	depth  int     // how many parentheses are open

	// If some gaps in a list are plain spaces, a no-break space before three digits
	// may be a thousands separator.
	plainGap    bool
	groupingGap position // of the digits after the last such no-break space

	firstVariable position // where the variable first appears
	usesStar      bool     // some product is written with *
}

// document reads the whole text into p.poly.
func (p *parser) document() {
	p.refuseBinary()
	p.refuseTwoDimensions()
	if !p.Format.isExpression() {
		p.header = p.skipHeader()
	}
	if layout, ok := p.layout(); ok {
		p.namedColumns(layout)
	} else {
		p.unnamed()
	}
	p.checkPoints()
	p.checkModulusRemark()
	p.poly.Warnings = p.warnings

	f := p.poly.Coefficients
	coeff.FillZeros(p.job, f)
	if m := p.poly.Modulus; m != nil {
		for _, c := range f {
			bigint.QuoRem(new(big.Int), c, c, m) // sets c to the remainder, with the sign of c
			if c.Sign() < 0 {
				c.Add(c, m)
			}
		}
	}
	p.poly.Coefficients = trim(f)
}

// unnamed reads a text whose header, if it has one, does not say what its columns are.
func (p *parser) unnamed() {
	p.skipLines()
	p.skipAssignment()
	first := p.peek(0)
	if first.kind == end {
		p.failf(first.position, "there is no polynomial: the input is empty")
	}

	columnsOnly := p.Format == Lines || p.Format == FLINT
	switch {
	case !columnsOnly && p.call():
	case p.Format.isExpression():
		p.expression()
	case !columnsOnly && p.list():
	case p.Format != Auto || p.startsTable():
		p.table()
	default:
		p.expression()
	}
}

// skipAssignment skips f =, f :=, f(x) = or f[1] =.
func (p *parser) skipAssignment() {
	line := p.peek(0).line
	for _, pattern := range [][]kind{{name}, {'%', number}, {name, '(', name, ')'}, {name, '[', number, ']'}} {
		if p.skip(append(pattern, '=')...) || p.skip(append(pattern, ':', '=')...) {
			p.labelLine = line
			p.skipLines()
			return
		}
	}
}

// finish takes what may follow a polynomial: a modulus, and a ';' or ':'. It fails if
// the text does not end there.
func (p *parser) finish() {
	if p.startsModulus() {
		p.trailingModulus()
	}
	if p.displayed {
		p.expect('}', "an operator or '}'")
	}
	if !p.skip(';') {
		p.skip(':')
	}
	p.skipLines()
	if p.peek(0).kind != end {
		p.unexpected(p.peek(0), "the end, as an input holds one polynomial")
	}
}

// startsModulus reports whether "mod 7" or "(mod 7)" is next.
func (p *parser) startsModulus() bool {
	i := 0
	if p.peek(0).kind == '(' {
		i = 1
	}
	t := p.peek(i)
	isMod := t.kind == name && (t.text == "mod" || t.text == "modulo")
	return isMod && slices.Contains([]kind{number, '(', '{'}, p.peek(i+1).kind)
}

// trailingModulus reads the modulus that startsModulus has seen.
func (p *parser) trailingModulus() {
	enclosed := p.skip('(')
	p.modulus(p.next().position)
	if enclosed {
		p.expect(')', "')'")
	}
}

// modulus reads a sum, and makes it the modulus.
func (p *parser) modulus(at position) {
	p.exact++
	p.setModulus(at, p.constant(at, p.sum(false), "the modulus"))
	p.exact--
}

// place returns f with the term of that degree set. It fails if that has been set before.
func (p *parser) place(f []*big.Int, at position, degree, coefficient *big.Int) []*big.Int {
	if p.Truncated && degree.Cmp(big.NewInt(int64(p.Order))) >= 0 {
		p.poly.Cut = true
		return f
	}
	i := p.index(at, degree)
	f = append(f, make([]*big.Int, max(0, i+1-len(f)))...)
	if f[i] != nil {
		p.failf(at, "degree %d has a coefficient already", i)
	}
	f[i] = coefficient
	return f
}

// setList sets the coefficients from f, which has the cells in the order of the text.
func (p *parser) setList(f []*big.Int, format Format) {
	if p.plainGap && p.groupingGap.line > 0 {
		p.failf(p.groupingGap, "the no-break space before this may be a thousands separator, as other gaps are plain")
	}
	if p.header.degrees != nil && format == List {
		f = p.byDegree(f)
	} else {
		p.checkListRemarks(len(f))
		if p.Descending {
			slices.Reverse(f)
		}
	}
	p.poly.Coefficients, p.poly.Format = f, format
}

// setModulus makes m the modulus. It fails if the text has had a different one.
func (p *parser) setModulus(at position, m *big.Int) {
	if m.Sign() <= 0 {
		p.failf(at, "the modulus must be positive, but is %s", size.Brief(m))
	}
	if old := p.poly.Modulus; old != nil && old.Cmp(m) != 0 {
		p.failf(at, "there are two moduli, %s and %s", size.Brief(old), size.Brief(m))
	}
	p.poly.Modulus = m
}

// checkSize fails if bytes is past the limit. what names the thing that needs them.
func (p *parser) checkSize(at position, what string, bytes float64) {
	if limit := float64(min(p.limit, size.Max)); bytes > limit {
		p.fail(at, sizeError{what: what, bytes: bytes, limit: limit})
	}
}

// checkDegree returns degree as an int. It fails if a dense polynomial of that degree
// would be past the limit.
func (p *parser) checkDegree(at position, degree *big.Int) int {
	const alwaysAllowed = 1 << 10
	if !degree.IsInt64() || degree.Int64() > alwaysAllowed {
		terms, _ := degree.Float64()
		p.checkSize(at, "degree "+size.Brief(degree), terms*coeff.Shape{Len: 1}.Bytes())
	}
	return int(degree.Int64())
}

// A sizeError is the cause of an Error from checkSize.
type sizeError struct {
	what         string
	bytes, limit float64
}

func (e sizeError) Error() string {
	return fmt.Sprintf("%s would need %s, and the limit is %s", e.what, size.Format(e.bytes), size.Format(e.limit))
}

func (sizeError) Unwrap() error { return spec.ErrTooLarge }
