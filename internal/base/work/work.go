// Package work spreads a computation over threads, stops it when its context
// ends, and reports its progress.
//
// [Run] starts a computation, and hands it a [Job] to pass down to all that it calls.
// A job that fails or is cancelled is unwound by a panic, which Run turns into an error.
// The code in between returns no errors, but must release what it holds with defer.
package work

import (
	"context"
	"errors"
	"sync"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

// A Job is a computation, or a part of one. The zero Job is never cancelled and
// reports nothing.
//
// With a Job from Run, only the goroutine that called Run may report progress or start a loop.
// [Job.Serial] gives a Job that any goroutine may use.
type Job struct {
	done  <-chan struct{} // closed when the job is cancelled; nil if it cannot be
	owner *owner          // nil in the zero Job, and in one from Serial

	// The progress of the whole computation, from 0 to 1, when this part starts and ends.
	from, to float64
}

// An owner holds the state of a computation that only the goroutine that called Run may use.
type owner struct {
	progress func(float64) // may be nil
	reported float64       // the last value passed to progress
	crew     crew
}

var ownerPool = sync.Pool{New: func() any { return new(owner) }}

// release waits for the helpers of o to end, and returns o to its pool.
func (o *owner) release() {
	o.crew.dismiss()
	*o = owner{}
	ownerPool.Put(o)
}

// A failure is the value of the panic that unwinds a job to Run.
// Its err is nil if the job was cancelled.
type failure struct{ err error }

// Run calls body with a new job, and returns nil if body returns. If the job is abandoned by
// [Job.Check], Run returns the error given there. If the job finds that ctx has ended, Run
// returns ctx.Err(). If a thread fails [cpu.CheckRounding], Run returns that error. Any other panic
// passes through. No helper goroutine outlives Run.
//
// If progress is not nil, it is called on the calling goroutine with rising fractions of the
// work, and with 1 once body has returned.
func Run(ctx context.Context, progress func(float64), body func(Job)) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	if !cpu.RoundsToNearest() {
		return cpu.ErrRounding
	}
	o := ownerPool.Get().(*owner)
	o.progress = progress
	defer func() {
		o.release()
		switch v := recover().(type) {
		case nil:
		case failure:
			err = v.err
			if err == nil {
				err = ctx.Err()
			}
		default:
			if v != cpu.ErrRounding {
				panic(v)
			}
			err = cpu.ErrRounding
		}
	}()

	body(Job{done: ctx.Done(), owner: o, to: 1})
	if progress != nil {
		progress(1)
	}
	return nil
}

// Check abandons the job with err, unless err is nil.
func (Job) Check(err error) {
	if err != nil {
		panic(failure{err: err})
	}
}

// Try calls body. If body abandons the job with an error that matches target, as [errors.Is]
// decides, Try returns that error and the job goes on. Any other failure passes through.
func (Job) Try(target error, body func()) (err error) {
	defer func() {
		v := recover()
		if f, ok := v.(failure); ok && errors.Is(f.err, target) {
			err = f.err
		} else if v != nil {
			panic(v)
		}
	}()
	body()
	return nil
}

// Poll abandons the job if it is cancelled, and gives the garbage collector a chance to stop
// this goroutine. Long loops call it every millisecond or so.
func (j Job) Poll() {
	if j.done == nil {
		cpu.Preempt()
		return
	}
	select {
	case <-j.done:
		panic(failure{})
	default:
	}
}

// Watched reports whether the job can be cancelled, or reports its progress.
func (j Job) Watched() bool { return j.done != nil || j.owner != nil && j.owner.progress != nil }

// Serial returns a job that is cancelled with j, but reports no progress and has no claim on
// the helpers of j. It is the job for a task of [Job.For] to use, since For does the reporting.
func (j Job) Serial() Job { return Job{done: j.done} }
