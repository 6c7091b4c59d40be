// Package account keeps the one account of what a call holds against its MaxMemory.
//
// An Account is a value. Hold returns a new one with less left, and an operation passes that down
// to the steps that run while it holds the memory. Nothing is ever given back: when the operation
// returns, its caller goes on with the account that it had, and holds what was returned.
//
//	low := a.product(f, g)
//	high := a.holding(low).product(u, v) // its plan has what low leaves
//
// MaxMemory does not count the result of the call. But an operation such as a division may give
// that result in one call, and a partial result in another. So each operation declares what it
// returns, by Expect or Output, and only the first declaration in a call goes uncounted.
package account

import (
	"fmt"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An Account is a job, and the memory that is left for it. The zero Account has no limit.
type Account struct {
	Job work.Job
	// Options are those of the next product. Their MaxMemory is what is left.
	Options spec.Options

	room   *scratch.Room // follows what is left; it may be nil
	credit int64         // the bytes that can be held before any count
	final  bool          // the next result to be declared is that of the call
}

// bookkeeping is the bytes that a call may hold uncounted, as a few short numbers are no more
// than its own variables.
const bookkeeping = 2 << 10

// Open returns the account of a call, which must be closed. Only one goroutine may use an account
// that has a limit.
func Open(j work.Job, o spec.Options) Account {
	a := Account{Job: j, Options: o, credit: bookkeeping, final: true}
	if a.Limited() {
		a.room = scratch.OpenRoom(o.MaxMemory)
	}
	return a
}

// Close ends the call that Open began.
func (a Account) Close() {
	if a.room != nil {
		a.room.Close()
	}
}

// Limited reports whether there is a limit. Without one, nothing needs to be measured.
func (a *Account) Limited() bool { return a.Options.MaxMemory > 0 }

// Affords reports whether that many more bytes could be held.
func (a *Account) Affords(bytes float64) bool {
	return !a.Limited() || bytes < float64(a.Options.MaxMemory)+float64(a.credit)
}

// Hold returns a with that many more bytes held. The job fails with ErrMemory if they do not fit.
func (a Account) Hold(bytes float64) Account {
	if a.Limited() {
		a.charge(bytes)
	}
	return a
}

func (a *Account) charge(bytes float64) {
	a.require(bytes)
	covered := min(int64(bytes), a.credit)
	a.credit -= covered
	a.Options = a.Options.Less(int64(bytes) - covered)
	if a.room != nil {
		a.room.Resize(a.Options.MaxMemory)
	}
}

func (a *Account) require(bytes float64) {
	if !a.Affords(bytes) {
		left := float64(a.Options.MaxMemory) + float64(a.credit)
		a.Job.Check(fmt.Errorf("%w: partial results take %s, and %s is left",
			spec.ErrMemory, size.Format(bytes), size.Format(left)))
	}
}

// Expect declares that the operation will return about that many bytes, which it builds up and
// holds as it goes. If they are the call's result, it may hold that many uncounted.
//
// The job fails with ErrTooLarge if they are past the limit on results, and with ErrMemory if
// they are a partial result that cannot fit.
func (a Account) Expect(bytes float64) Account {
	a.Job.Check(spec.CheckResult(bytes))
	if a.final {
		a.final = false
		a.credit += int64(bytes)
	} else {
		a.require(bytes)
	}
	return a
}

// Output returns the account of a step that allocates up to that many bytes, which are what the
// operation returns or are no larger. They are held, unless they stand for the call's result.
func (a Account) Output(bytes float64) Account {
	if a.final {
		return a.Partial().Hold(0)
	}
	return a.Hold(bytes)
}

// Partial returns a for an operation whose result is not that of the call.
func (a Account) Partial() Account {
	a.final = false
	return a
}

// Part returns a for the part of its time between two fractions. It reports that the time before
// that part has passed.
func (a Account) Part(from, to float64) Account {
	a.Job = a.Job.Part(from, to)
	a.Job.Report(0, 1)
	return a
}

// Silent returns a for steps that report no progress.
func (a Account) Silent() Account {
	a.Job = a.Job.Silent()
	return a
}
