package spec

import (
	"errors"
	"fmt"
	"strings"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/size"
)

// Every error of the library wraps one of these. They are documented where packages mul and
// series export them, and start with the name of that package.
var (
	ErrTooLarge  = errors.New("mul: too large")
	ErrMemory    = errors.New("mul: MaxMemory is too small")
	ErrAlgorithm = errors.New("mul: the algorithm does not apply")
	ErrModulus   = errors.New("mul: the modulus must be positive")
	ErrOverflow  = errors.New("mul: a coefficient of the product overflows int64")
	ErrArgument  = errors.New("mul: invalid argument")
	ErrRounding  = cpu.ErrRounding
	ErrNotUnit   = errors.New("series: the constant term is not a unit")
)

// CheckResult returns an ErrTooLarge if the bytes of a result are past the limit.
func CheckResult(bytes float64) error {
	if bytes > size.Max {
		return tooLarge(bytes)
	}
	return nil
}

func tooLarge(bytes float64) error {
	return fmt.Errorf("%w: the result would take %s, and the limit is %s",
		ErrTooLarge, size.Format(bytes), size.Format(size.Max))
}

// NotUnit returns an ErrNotUnit for something other than a constant term. role says what it is,
// and cause why it has no inverse.
func NotUnit(role, cause string) error {
	return &reworded{"series: " + role + " is not a unit: " + cause, ErrNotUnit}
}

// Also returns err, as an error that wraps kind as well.
func Also(err, kind error) error { return &reworded{err.Error(), errors.Join(err, kind)} }

// From returns err, which wraps one of the errors above, as an error of the package pkg.
func From(pkg string, err error) error {
	if strings.HasPrefix(err.Error(), pkg+": ") {
		return err
	}
	return &reworded{pkg + ": " + Cause(err), err}
}

// Cause returns the text of an error of the library, without the name of its package.
func Cause(err error) string {
	_, cause, _ := strings.Cut(err.Error(), ": ")
	return cause
}

// A reworded error wraps another, and has its own text.
type reworded struct {
	text string
	err  error
}

func (e *reworded) Error() string { return e.text }
func (e *reworded) Unwrap() error { return e.err }
