package polytext

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A Writer says how to write. The zero Writer uses the Poly's own format, or
// Expr if that is Auto.
type Writer struct {
	// Format, unless it is Auto, takes the place of the Poly's own.
	Format Format
	// Descending makes List, Lines, NTL and JSON start with the highest degree.
	Descending bool
	// Threads is the most goroutines that convert coefficients at once; 0 means
	// GOMAXPROCS.
	Threads int
}

// Write writes p in its own format. It is [Writer.Write] for the zero Writer.
func Write(out io.Writer, p *Poly) error { return Writer{}.Write(out, p) }

var variableName = regexp.MustCompile(`^(\pL[\pL0-9_]*|\$\.[0-9]*)$`)

// Write writes p without its high zeros, and then a newline. It does not change p, in which
// a nil coefficient is zero.
//
// Every format reduces the coefficients by p.Modulus, and drops the terms from p.Order up if
// p.Truncated is set. Only expressions and FLINT show the modulus. Only expressions show the
// order and the variable, which is x if p has none.
//
// Write converts each coefficient by [bigint.Text], and holds the text of only one batch of them
// at a time. It copies the coefficients if any needs reducing.
//
// It fails with mul.ErrArgument, before it writes, if the format is unknown, w.Threads is negative,
// p.Variable is not a name that a Reader takes, p.Modulus is not positive, or p.Truncated is set with
// a negative p.Order. Otherwise it returns the first error from out.
func (w Writer) Write(out io.Writer, p *Poly) error {
	format := cmp.Or(w.Format, p.Format, Expr)
	variable := cmp.Or(p.Variable, "x")
	switch err := format.check(); {
	case err != nil:
		return err
	case w.Threads < 0:
		return invalid(fmt.Sprintf("Threads is %d", w.Threads))
	case !variableName.MatchString(variable) || len(variable) > 2 && missingValue.MatchString(variable):
		return invalid(fmt.Sprintf("%q is not the name of a variable", variable))
	case p.Modulus != nil && p.Modulus.Sign() <= 0:
		return invalid(fmt.Sprintf("the modulus is %s", size.Brief(p.Modulus)))
	case p.Truncated && p.Order < 0:
		return invalid(fmt.Sprintf("the order is %d", p.Order))
	}

	f := p.Coefficients
	if p.Truncated {
		f = f[:min(len(f), p.Order)]
	}
	unreduced := func(c *big.Int) bool { return c != nil && (c.Sign() < 0 || c.Cmp(p.Modulus) >= 0) }
	if p.Modulus != nil && slices.ContainsFunc(f, unreduced) {
		f = coeff.Clone(work.Job{}, coeff.Ints(f), &coeff.Modulus{M: p.Modulus})
	}

	pr := printer{Writer: bufio.NewWriterSize(out, 1<<16), f: trim(f), threads: w.Threads}
	if p.Modulus != nil {
		pr.modulus = bigint.Text(p.Modulus, 10)
	}
	switch {
	case format.isExpression():
		pr.expression(variable, p.Truncated, p.Order, format == LaTeX)
	case format == FLINT:
		pr.flint()
	case format == Lines && len(pr.f) == 0:
		pr.put("0")
	case format == Lines:
		pr.list("", "\n", "", w.Descending, false)
	case format == NTL:
		pr.list("[", " ", "]", w.Descending, false)
	default:
		pr.list("[", ", ", "]", w.Descending, format == JSON)
	}
	pr.put("\n")
	return pr.Flush()
}

// A printer writes one polynomial. Its bufio.Writer keeps the first error, for Flush to return.
type printer struct {
	*bufio.Writer
	f       []*big.Int // reduced, and with no high zeros
	modulus string     // in decimal, or empty
	threads int
	failed  bool // a write has failed, so converting more is pointless
}

func (p *printer) put(parts ...string) {
	for _, part := range parts {
		if _, err := p.WriteString(part); err != nil {
			p.failed = true
		}
	}
}

// each calls put with each degree in turn and its coefficient in decimal. It
// converts them in batches, which threads share.
func (p *printer) each(descending bool, put func(degree int, text string)) {
	const (
		batchWords = 1 << 16 // of coefficients, after which a batch ends
		wordTime   = 150     // the nanoseconds to convert a word, roughly
	)
	degree := func(i int) int {
		if descending {
			return len(p.f) - 1 - i
		}
		return i
	}
	var texts []string
	for start := 0; start < len(p.f) && !p.failed; start += len(texts) {
		words := 0
		texts = texts[:0]
		for i := start; i < len(p.f) && words < batchWords; i++ {
			words += 1 + len(coeff.OrZero(p.f[degree(i)]).Bits())
			texts = append(texts, "")
		}
		workers := spec.Options{Threads: p.threads}.Workers(wordTime * float64(words))
		work.Job{}.Ranges(workers, len(texts), 1+len(texts)/64, func(_, from, to int) {
			for i := from; i < to; i++ {
				texts[i] = bigint.Text(coeff.OrZero(p.f[degree(start+i)]), 10)
			}
		})
		for i, text := range texts {
			put(degree(start+i), text)
		}
	}
}

// list writes the coefficients after open and before closing. If quote is true, it puts in
// quotes the numbers that a float64 might round.
func (p *printer) list(open, between, closing string, descending, quote bool) {
	p.put(open)
	before := ""
	p.each(descending, func(degree int, text string) {
		if quote && coeff.OrZero(p.f[degree]).BitLen() > 53 {
			p.put(before, `"`, text, `"`)
		} else {
			p.put(before, text)
		}
		before = between
	})
	p.put(closing)
}

// flint writes the length, the modulus if there is one, two spaces and the coefficients.
func (p *printer) flint() {
	p.put(strconv.Itoa(len(p.f)))
	if p.modulus != "" {
		p.put(" ", p.modulus)
	}
	if len(p.f) > 0 {
		p.list("  ", " ", "", false, false)
	}
}

// expression writes a polynomial from the top down and a series from the bottom
// up, as PARI/GP does.
func (p *printer) expression(variable string, truncated bool, order int, latex bool) {
	wordLike := couldBeHeader(variable) // alone it would be read as a header, so it keeps a factor 1
	times, open, closing := "*", "^", ""
	if latex {
		times, open, closing = " ", "^{", "}"
		wordLike = couldBeHeader(strings.Replace(variable, "$.", "x_", 1)) // the name that is read back
		variable = latexName(variable)
	}
	power := func(degree int) string {
		if degree == 1 {
			return variable
		}
		return variable + open + strconv.Itoa(degree) + closing
	}
	plus, minus := "", "-" // the signs for the next term, which is the first
	term := func(degree int, text string) {
		sign := plus
		if text[0] == '-' {
			sign, text = minus, text[1:]
		}
		if p.modulus != "" && !latex {
			text = "Mod(" + text + ", " + p.modulus + ")"
		}
		switch {
		case degree == 0:
			p.put(sign, text)
		case text == "1" && (degree > 1 || sign != "" || !wordLike):
			p.put(sign, power(degree))
		default:
			p.put(sign, text, times, power(degree))
		}
		plus, minus = " + ", " - "
	}

	// The parser of PARI/GP runs out of stack on a sum of more than maxTerms,
	// unless they are in parenthesized groups.
	const maxTerms, groupTerms = 15_000, 2000
	grouped := coeff.ShapeOf(p.f).Nonzero > maxTerms && !latex
	count := 0
	p.each(!truncated, func(degree int, text string) {
		if text == "0" {
			return
		}
		if grouped && count%groupTerms == 0 {
			if count > 0 {
				p.put(") + ")
			}
			p.put("(")
			plus, minus = "", "-"
		}
		term(degree, text)
		count++
	})
	if grouped {
		p.put(")")
	}
	if len(p.f) == 0 && (!truncated || p.modulus != "") {
		term(0, "0")
	}
	if truncated {
		p.put(plus, "O(", power(order), ")")
	}
	if latex && p.modulus != "" {
		p.put(` \pmod{`, p.modulus, "}")
	}
}
