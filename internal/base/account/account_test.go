package account

import (
	"errors"
	"testing"

	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

func TestOnlyTheFirstResultIsFree(t *testing.T) {
	const limit, result = 100_000, 1_000_000
	for name, c := range map[string]struct {
		steps func(a *Account)
		left  int64
		err   error
	}{
		"a partial result":       {func(a *Account) { a.Charge(bookkeeping + 30_000) }, 70_000, nil},
		"too many":               {func(a *Account) { a.Charge(bookkeeping + limit) }, 0, spec.ErrMemory},
		"a copy of the account":  {func(a *Account) { a.Hold(90_000); a.Require(90_000) }, limit, nil},
		"the result":             {func(a *Account) { a.Expect(result); a.Charge(result) }, limit, nil},
		"more than the result":   {func(a *Account) { a.Expect(result); a.Charge(bookkeeping + result + 1) }, limit - 1, nil},
		"an output":              {func(a *Account) { a.Output(result) }, limit, nil},
		"a second output":        {func(a *Account) { a.Output(result); a.Output(result) }, 0, spec.ErrMemory},
		"a second result":        {func(a *Account) { a.Expect(1); a.Expect(result) }, 0, spec.ErrMemory},
		"a result that is part":  {func(a *Account) { *a = a.Intermediate(); a.Expect(result) }, 0, spec.ErrMemory},
		"a result that is huge":  {func(a *Account) { a.Expect(2 * size.Max) }, 0, spec.ErrTooLarge},
		"a result that is ahead": {func(a *Account) { a.Foresee(result); a.Output(result) }, limit, nil},
	} {
		var left int64
		err := work.Run(t.Context(), nil, func(j work.Job) {
			a := Open(j, spec.Options{MaxMemory: limit})
			defer a.Close()
			c.steps(&a)
			left = a.Options.MaxMemory
		})
		if left != c.left || !errors.Is(err, c.err) {
			t.Errorf("%s: %d bytes are left, with the error %v; want %d and %v", name, left, err, c.left, c.err)
		}
	}
}
