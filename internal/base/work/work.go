// Package work spreads a computation over threads, stops it when its context
// ends, and reports its progress.
package work

import (
	"context"
	"errors"
	"sync"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

// A Job is a computation, or a part of one. The zero Job is never cancelled and
// reports nothing.
type Job struct {
	done     <-chan struct{}
	owner    *owner // nil unless the job is on the goroutine that called Run
	from, to float64
}

// An owner is what only the goroutine that called Run may use.
type owner struct {
	report func(float64) // may be nil
	last   float64
	crew   crew
}

var owners = sync.Pool{New: func() any { return new(owner) }}

// A failure is the panic that unwinds a job to Run. It has no error if the job
// was cancelled.
type failure struct{ err error }

// Run calls body with a job, and returns the error that it failed with. If ctx
// ends first, that is ctx's error. progress may be nil.
func Run(ctx context.Context, progress func(float64), body func(Job)) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	j := Job{done: ctx.Done(), owner: owners.Get().(*owner), to: 1}
	j.owner.report = progress
	defer func() {
		j.owner.crew.dismiss()
		*j.owner = owner{}
		owners.Put(j.owner)
		switch v := recover().(type) {
		case nil:
		case failure:
			if err = v.err; err == nil {
				err = ctx.Err()
			}
		default:
			panic(v)
		}
	}()
	body(j)
	if progress != nil {
		progress(1)
	}
	return nil
}

// Check abandons the job with err, unless that is nil.
func (Job) Check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// Try calls body, and returns the error if that fails with one that is target. The job goes on.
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

// Poll abandons the job if it is cancelled, and lets the garbage collector in.
// Long loops call it every millisecond or so.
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
func (j Job) Watched() bool { return j.done != nil || j.owner != nil && j.owner.report != nil }

// Part returns the part of j that lies between two fractions of its time.
func (j Job) Part(from, to float64) Job {
	span := j.to - j.from
	j.from, j.to = j.from+from*span, j.from+to*span
	return j
}

// Step returns the i-th of n equal parts of j.
func (j Job) Step(i, n int) Job { return j.Part(float64(i)/float64(n), float64(i+1)/float64(n)) }

// Silent returns j without its reporting.
func (j Job) Silent() Job { return j.Part(0, 0) }

// Serial returns the job that a task of For runs, which leaves the reporting
// to For.
func (j Job) Serial() Job { return Job{done: j.done} }

// Report notes that the job has done i of its n steps, and polls.
func (j Job) Report(i, n int) {
	const minStep = 1.0 / 1024
	if m := j.owner; m != nil && m.report != nil {
		if at := j.from + (j.to-j.from)*float64(i)/float64(n); at >= m.last+minStep && at < 1 {
			m.last = at
			m.report(at)
		}
	}
	j.Poll()
}
