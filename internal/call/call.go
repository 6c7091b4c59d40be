// Package call runs a call of a public package. It checks the caller's settings and arguments,
// starts a job with an account, and words the error.
package call

import (
	"cmp"
	"context"
	"fmt"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// Settings are the fields of a mul.Multiplier, whose type for algorithms is A.
type Settings[A ~int] = struct {
	Algorithm A
	Threads   int
	MaxMemory int64
	Progress  func(fraction float64)
}

// A Call is a call that has not started. It keeps the first error that its checks find.
type Call struct {
	pkg      string
	options  spec.Options
	progress func(float64)
	err      error
}

// New returns a call of the package pkg, for products in that domain.
func New[A ~int](pkg string, s Settings[A], d Domain) Call {
	c := Call{
		pkg:      pkg,
		options:  spec.Options{Algorithm: spec.Algorithm(s.Algorithm), Threads: s.Threads, MaxMemory: s.MaxMemory},
		progress: s.Progress,
	}
	c.err = cmp.Or(c.options.Check(), d.err, plan.Check(c.options.Algorithm, d.domain))
	return c
}

// Unless returns a call that fails with err, if that is not nil.
func (c Call) Unless(err error) Call {
	if c.err == nil {
		c.err = err
	}
	return c
}

// Options returns the options of the call, for a plan that is not to be run.
func (c Call) Options() (spec.Options, error) {
	if c.err != nil {
		return spec.Options{}, spec.From(c.pkg, c.err)
	}
	return c.options, nil
}

// Run returns the result of body, unless a check or the job fails. An error of the context is
// returned as it is, so that callers can compare it. Any other starts with the call's package.
func Run[R any](ctx context.Context, c Call, body func(account.Account) R) (result R, err error) {
	o, err := c.Options()
	if err != nil {
		return result, err
	}
	err = work.Run(ctx, c.progress, func(j work.Job) {
		o.Watched = j.Watched()
		a := account.Open(j, o)
		defer a.Close()
		result = body(a)
	})
	if err != nil && err != ctx.Err() {
		err = spec.From(c.pkg, err)
	}
	return result, err
}

// Must turns the error of a method into the panic of a function.
func Must[R any](result R, err error) R {
	if err != nil {
		panic(err)
	}
	return result
}

// CheckOrder returns an error if n is no order of a series.
func CheckOrder(n int) error {
	if n < 0 {
		return fmt.Errorf("%w: the order is %d", spec.ErrArgument, n)
	}
	return nil
}
