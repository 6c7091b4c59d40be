package mul

import (
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/internal/plan"
)

// A Packed is a polynomial over Z with no pointers in it. Each coefficient is Width limbs, lowest
// first, in two's complement. The zero Packed is the empty polynomial.
//
// It is valid if len(Limbs) is a multiple of a Width of 1 or more, or if it has no limbs.
type Packed struct {
	Limbs []uint64
	Width int
}

// Pack returns a copy of f, at the least width that holds its coefficients. That is at least 1.
//
// It takes linear time. It panics with [ErrTooLarge] if the result is past the limit.
func Pack(f []*big.Int) Packed {
	return call.Must(call.Run(context.Background(), Multiplier{}.call(call.Polynomials()), func(a account.Account) Packed {
		width := coeff.LeastWidth(f)
		out := coeff.Output{Limbs: make([]uint64, plan.PackedLimbs(a.Job, len(f), width)), Width: width}
		out.Copy(a.Job, coeff.Ints(f))
		return Packed{out.Limbs, width}
	}))
}

// Len returns the number of coefficients of a valid f.
func (f Packed) Len() int {
	if f.Width < 1 {
		return 0
	}
	return len(f.Limbs) / f.Width
}

// Unpack returns the coefficients of f as new Ints. It takes linear time, and panics with
// [ErrArgument] if f is not valid.
func (f Packed) Unpack() []*big.Int {
	if err := checkPacked("f", f.Limbs, f.Width); err != nil {
		panic(err)
	}
	if len(f.Limbs) == 0 {
		return nil
	}
	return coeff.Clone(work.Job{}, f.poly(), nil)
}

// poly returns the coefficients of a valid f.
func (f Packed) poly() coeff.Poly { return coeff.Signed(f.Limbs, max(1, f.Width)) }

// checkPacked returns an error unless the limbs of the operand with that name are whole
// coefficients of that width.
func checkPacked(name string, limbs []uint64, width int) error {
	switch {
	case len(limbs) == 0 || width == 1:
		return nil
	case width < 1:
		return fmt.Errorf("%w: %s has limbs, but a width of %d", ErrArgument, name, width)
	case len(limbs)%width != 0:
		return fmt.Errorf("%w: %s has %d limbs, which is no multiple of its width, %d", ErrArgument, name, len(limbs), width)
	}
	return nil
}
