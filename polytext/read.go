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

	// A caller that will reduce or cut the result can say so, and powers and products in an
	// expression are then expanded only that far. The coefficients are right modulo Modulus,
	// unless that is nil, and if Truncated is true, below the degree Order. With an order, an
	// exponent may be negative.
	Modulus   *big.Int
	Truncated bool
	Order     int
}

// Read reads one polynomial, which is all of the text, in any format.
func Read(text io.Reader) (*Poly, error) { return Reader{}.Read(text) }

// Read reads one polynomial, which is all of the text. An error is an [*Error],
// unless it comes from the io.Reader or from a field of r.
func (r Reader) Read(text io.Reader) (*Poly, error) {
	if err := r.Format.check(); err != nil {
		return nil, err
	}
	if r.MaxMemory < 0 {
		return nil, fmt.Errorf("polytext: MaxMemory is %d", r.MaxMemory)
	}
	if r.Modulus != nil && r.Modulus.Sign() <= 0 || r.Truncated && r.Order < 0 {
		return nil, fmt.Errorf("polytext: the Modulus is %v and the Order %d", r.Modulus, r.Order)
	}
	p := &parser{Reader: r, limit: cmp.Or(r.MaxMemory, 4<<30)}
	err := work.Run(context.Background(), nil, func(j work.Job) {
		p.scanner = newScanner(j, text)
		p.latex = r.Format == LaTeX
		p.document()
	})
	if !errors.As(err, new(*Error)) && (errors.Is(err, spec.ErrTooLarge) || errors.Is(err, spec.ErrMemory)) {
		err = &Error{p.at.line, p.at.column, err} // an expansion has found out late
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
	limit  int64
	spent  float64 // bytes, on powers and products
	header header  // the last line of text above a table
	exact  int     // the depth of exponents and moduli, to which no modulus applies

	// A no-break space before three digits, where other gaps are plain, groups them.
	plainGap    bool
	groupingGap position
	depth       int // of parentheses

	firstVariable position
	usesStar      bool // some product has its operator
}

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
	p.poly.Warnings = p.warnings
	f := p.poly.Coefficients
	coeff.FillZeros(p.job, f)
	for i := 0; i < len(f) && p.poly.Modulus != nil; i++ {
		if _, r := bigint.QuoRem(new(big.Int), f[i], f[i], p.poly.Modulus); r.Sign() < 0 {
			r.Add(r, p.poly.Modulus)
		}
	}
	p.poly.Coefficients = trim(f)
}

// unnamed reads a text whose header, if it has one, does not say what its columns are.
func (p *parser) unnamed() {
	p.skipLines()
	p.skipAssignment()
	lists := p.Format != Lines && p.Format != FLINT
	switch first := p.peek(0); {
	case first.kind == end:
		p.failf(first.position, "there is no polynomial: the input is empty")
	case p.Format.isExpression():
		p.expression()
	case lists && p.wrappedList():
	case lists && (first.kind == '[' || first.kind == '{' && !p.latex):
		p.plainList()
	case p.Format != Auto || p.startsTable():
		p.table()
	default:
		p.expression()
	}
}

// skipAssignment skips f =, f :=, f(x) =, %1 =, Out[1] =, or the label (%o1).
func (p *parser) skipAssignment() {
	if p.skip('(', '%', name, ')') {
		p.skipLines()
	}
	for _, pattern := range [][]kind{{name}, {'%', number}, {name, '(', name, ')'}, {name, '[', number, ']'}} {
		for _, sign := range [][]kind{{'='}, {':', '='}} {
			if p.skip(slices.Concat(pattern, sign)...) {
				p.skipLines()
				return
			}
		}
	}
}

// finish takes what may follow a polynomial.
func (p *parser) finish() {
	if p.startsModulus() {
		p.trailingModulus()
	}
	if !p.skip(';') {
		p.skip(':')
	}
	if p.skipLines(); p.peek(0).kind != end {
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
	return t.kind == name && (t.text == "mod" || t.text == "modulo") && slices.Contains([]kind{number, '(', '{'}, p.peek(i+1).kind)
}

func (p *parser) trailingModulus() {
	enclosed := p.skip('(')
	at := p.next().position
	p.exact++
	p.setModulus(at, p.constant(at, p.sum(false), "the modulus"))
	if p.exact--; enclosed {
		p.expect(')', "')'")
	}
}

// setList makes f, in the order of the text, the coefficients.
func (p *parser) setList(f []*big.Int, format Format) {
	if p.plainGap && p.groupingGap.line > 0 {
		p.failf(p.groupingGap, "the no-break space before this may be a thousands separator, as other gaps are plain")
	}
	if p.header.degrees != nil && format == List {
		f = p.byDegree(f)
	} else if p.Descending {
		slices.Reverse(f)
	}
	p.poly.Coefficients, p.poly.Format = f, format
}

func (p *parser) setModulus(at position, m *big.Int) {
	if m.Sign() <= 0 {
		p.failf(at, "the modulus must be positive, but is %s", coeff.Brief(m))
	}
	if old := p.poly.Modulus; old != nil && old.Cmp(m) != 0 {
		p.failf(at, "there are two moduli, %s and %s", coeff.Brief(old), coeff.Brief(m))
	}
	p.poly.Modulus = m
}

// checkSize refuses something that needs too many bytes.
func (p *parser) checkSize(at position, what string, bytes float64) {
	if limit := float64(min(p.limit, size.Max)); bytes > limit {
		p.fail(at, sizeError{what, bytes, limit})
	}
}

// checkDegree returns a degree that is small enough to store.
func (p *parser) checkDegree(at position, degree *big.Int) int {
	if !degree.IsInt64() || degree.Int64() > 1<<10 {
		terms, _ := degree.Float64()
		p.checkSize(at, "degree "+coeff.Brief(degree), terms*coeff.Shape{Len: 1}.Bytes())
	}
	return int(degree.Int64())
}

type sizeError struct {
	what         string
	bytes, limit float64
}

func (e sizeError) Error() string {
	return fmt.Sprintf("%s would need %s, and the limit is %s", e.what, size.Format(e.bytes), size.Format(e.limit))
}

func (sizeError) Unwrap() error { return spec.ErrTooLarge }
