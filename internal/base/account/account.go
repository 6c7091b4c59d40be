// Package account keeps the one account of what a call holds against its MaxMemory.
//
// An Account is passed by value. An operation charges its own copy with what it holds, and passes
// that down to the steps that run meanwhile. Nothing is ever given back: when the operation returns,
// its caller goes on with the account that it had, and charges what was returned.
//
//	low := product(a, f, g)
//	a.Charge(bytesOf(low))
//	high := product(a, u, v) // its plan has the memory that low leaves
//
// The methods are:
//
//	Method        Use it for                                   It changes
//	Charge        memory that is held from here on             the receiver
//	Hold          the same, for one step                       a copy
//	Require       memory that no later step runs beside        nothing
//	Expect        a result that is built up, and then charged  the receiver
//	Output        a result that the next steps allocate        the receiver
//	Foresee       a lower bound on a result, to fail early     nothing
//	Intermediate  an operation that does not give the result   a copy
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
	if o.MaxMemory == 0 {
		return Account{Job: j, Options: o}
	}
	return Account{Job: j, Options: o, room: scratch.OpenRoom(o.MaxMemory), credit: bookkeeping, final: true}
}

// Close ends the call that Open began.
func (a *Account) Close() {
	if a.room != nil {
		a.room.Close()
	}
}

// Limited reports whether there is a limit. Without one, nothing needs to be measured.
func (a *Account) Limited() bool { return a.Options.MaxMemory > 0 }

// Affords reports whether bytes could be charged.
func (a *Account) Affords(bytes float64) bool {
	return !a.Limited() || bytes < float64(a.Options.MaxMemory)+float64(a.credit)
}

// Hold returns a with bytes charged. The job fails with ErrMemory if they do not fit.
func (a Account) Hold(bytes float64) Account {
	a.Charge(bytes)
	return a
}

// Charge is like Hold, but changes a itself.
func (a *Account) Charge(bytes float64) {
	if a.Limited() {
		a.charge(bytes)
	}
}

// Require fails with ErrMemory unless bytes could be charged. It is for memory that
// nothing else runs beside, and for a result that the caller will hold.
func (a *Account) Require(bytes float64) {
	if a.Limited() {
		a.require(bytes)
	}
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

// Expect declares the bytes of a result that the operation builds up, and charges as it goes. If
// it is the call's own result, charges of up to bytes go uncounted.
//
// The job fails with ErrTooLarge if they are past the limit on results, and with ErrMemory if
// they are a partial result that cannot fit.
func (a *Account) Expect(bytes float64) {
	a.Foresee(bytes)
	if a.final {
		a.final = false
		a.credit += int64(bytes)
	}
}

// Foresee fails as Expect does, given a lower bound on the result. It declares nothing.
func (a *Account) Foresee(bytes float64) {
	a.Job.Check(spec.CheckResult(bytes))
	if !a.final {
		a.Require(bytes)
	}
}

// Output declares a result of at most bytes, which the next steps allocate. It is charged, unless
// it is the call's own result.
func (a *Account) Output(bytes float64) {
	if a.final {
		a.final = false
		bytes = 0
	}
	a.Charge(bytes)
}

// Intermediate returns a for an operation whose result is not that of the call.
func (a Account) Intermediate() Account {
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
