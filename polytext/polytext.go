// Package polytext reads and writes polynomials with integer coefficients, in
// the forms of computer algebra systems, libraries and spreadsheets.
//
// A [Reader] detects the form. It takes UTF-8, UTF-16 and UTF-32, any line ends,
// blank lines and comments, and has no limit on the length of a line. What it
// cannot be sure of, it refuses with the line, the column and the cause.
//
// It guesses by the first of these rules that applies:
//
//  1. Lines of text above numbers are a title or a header.
//  2. A header that names degrees or coefficients says what the columns are. If a header is
//     one cell short, or starts with "", the first column holds the names of the rows.
//  3. A prompt or an assignment at the start is left out. A constructor, such as array(…) or
//     Poly(…), holds a list or an expression.
//  4. Brackets hold a list, or objects whose keys are degrees or the names of columns.
//  5. Integers that no operator joins are a column, a column with indices, one row, which
//     may run on after a separator, or FLINT's format.
//  6. Anything else is an expression.
package polytext

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/limbfft/limbfft/internal/base/spec"
)

// A Poly is a polynomial or a power series, with what its text says about it.
type Poly struct {
	// Coefficients run from degree 0 up. A Reader gives no high zeros, and no nil.
	Coefficients []*big.Int
	// Variable is the name of the variable, or empty if the text has none.
	Variable string
	// Modulus is nil over Z. A Reader reduces the coefficients by it.
	Modulus *big.Int
	// If Truncated is true, the terms from degree Order up are unknown, as in
	// 1 + x + O(x^2).
	Truncated bool
	Order     int
	// Format is the format that is nearest to the text, or Auto for a bare integer.
	Format Format

	// Cut says that terms from the Reader's Order up may have been left out.
	Cut bool

	// Warnings lists the first few places where the text could fairly be read in another
	// way. Each warning says how to get the other reading.
	Warnings []*Error
}

// A Format is a way to write a polynomial, here 7x² − 3.
type Format int

const (
	Auto     Format = iota // detected in reading, and the Poly's own in writing
	Expr                   // 7*x^2 - 3
	List                   // [-3, 0, 7]
	Lines                  // one coefficient a line
	FLINT                  // 3  -3 0 7, or modulo 11, 3 11  8 0 7
	NTL                    // [-3 0 7]
	JSON                   // [-3, 0, 7], with strings for numbers past 2^53
	Singular               // 7x2-3; never detected, and written as Expr, which Singular reads too
	LaTeX                  // 7 x^{2} - 3
)

var formatNames = []string{
	Auto: "auto", Expr: "expr", List: "list", Lines: "lines", FLINT: "flint",
	NTL: "ntl", JSON: "json", Singular: "singular", LaTeX: "latex",
}

// check returns an error if f is not one of the constants.
func (f Format) check() error {
	if f < 0 || int(f) >= len(formatNames) {
		return invalid(fmt.Sprintf("Format(%d) is unknown", int(f)))
	}
	return nil
}

// String returns the name of the constant in lower case, or "Format(n)" if f is not one.
func (f Format) String() string {
	if f.check() != nil {
		return fmt.Sprintf("Format(%d)", int(f))
	}
	return formatNames[f]
}

// ParseFormat returns the format whose String is name, ignoring case.
// For any other name it returns a mul.ErrArgument that lists the formats.
func ParseFormat(name string) (Format, error) {
	if i := slices.Index(formatNames, strings.ToLower(name)); i >= 0 {
		return Format(i), nil
	}
	return Auto, invalid(fmt.Sprintf("the formats are %s", strings.Join(formatNames, ", ")))
}

// An Error says where and why a text was refused, or is in doubt.
type Error struct {
	Line, Column int // from 1; columns count characters
	// Err is the cause. It wraps mul.ErrTooLarge if the text is well formed, but
	// stands for too much.
	Err error
}

// Error returns "line:column: cause".
func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %v", e.Line, e.Column, e.Err) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// trim returns f without its high zeros.
func trim(f []*big.Int) []*big.Int {
	for len(f) > 0 && (f[len(f)-1] == nil || f[len(f)-1].Sign() == 0) {
		f = f[:len(f)-1]
	}
	return f
}

func (f Format) isExpression() bool { return f == Expr || f == Singular || f == LaTeX }

// invalid returns the error of a bad argument or field.
func invalid(cause string) error {
	return spec.From("polytext", fmt.Errorf("%w: %s", spec.ErrArgument, cause))
}
