package polytext

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/base/coeff"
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
	p := &parser{Reader: r, limit: cmp.Or(r.MaxMemory, 4<<30)}
	err := work.Run(context.Background(), nil, func(j work.Job) {
		p.scanner = newScanner(j, text)
		p.document()
	})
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
	header string  // the last line of text above a table
	exact  int     // the depth of exponents and moduli, to which no modulus applies

	// A no-break space before three digits, where other gaps are plain, groups them.
	plainGap    bool
	groupingGap position
	depth       int // of parentheses
}

func (p *parser) document() {
	if p.Format != Expr {
		p.header = p.skipHeader()
	}
	p.skipLines()
	p.skipAssignment()
	switch first := p.peek(0); {
	case first.kind == end:
		p.failf(first.position, "there is no polynomial: the input is empty")
	case p.Format == Expr:
		p.expression()
	case (first.kind == '[' || first.kind == '{') && p.Format != Lines && p.Format != FLINT:
		p.bracketList()
	case p.Format != Auto || p.startsTable():
		p.table()
	default:
		p.expression()
	}

	f := p.poly.Coefficients
	coeff.FillZeros(p.job, f)
	for i := 0; i < len(f) && p.poly.Modulus != nil; i++ {
		if _, r := bigint.QuoRem(new(big.Int), f[i], f[i], p.poly.Modulus); r.Sign() < 0 {
			r.Add(r, p.poly.Modulus)
		}
	}
	p.poly.Coefficients = trim(f)
}

// skipAssignment skips f =, f :=, f(x) =, %1 = or Out[1] =.
func (p *parser) skipAssignment() {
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
	if !p.skip(';') {
		p.skip(':')
	}
	if p.skipLines(); p.peek(0).kind != end {
		p.unexpected(p.peek(0), "the end, as an input holds one polynomial")
	}
}

// setList makes f, in the order of the text, the coefficients.
func (p *parser) setList(f []*big.Int, format Format) {
	if p.plainGap && p.groupingGap.line > 0 {
		p.failf(p.groupingGap, "the no-break space before this may be a thousands separator, as other gaps are plain")
	}
	if p.Descending {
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
	if limit := float64(min(p.limit, spec.MaxResult)); bytes > limit {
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
	return fmt.Sprintf("%s would need %s, and the limit is %s", e.what, spec.Size(e.bytes), spec.Size(e.limit))
}

func (sizeError) Unwrap() error { return spec.ErrTooLarge }
