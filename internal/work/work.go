// Package work spreads a computation over threads, stops it when its context
// ends, and reports its progress.
package work

import (
	"context"
	"runtime"
)

// A Job is a computation, or a part of one. The zero Job has one thread, is
// never cancelled and reports nothing.
type Job struct {
	done     <-chan struct{}
	threads  int    // 0 for one, negative for GOMAXPROCS
	meter    *meter // nil if the job does not report
	from, to float64
}

// A meter calls the user's function, only ever on the user's goroutine.
type meter struct {
	report func(float64)
	last   float64
}

// cancelled is the panic that unwinds a cancelled job to Run.
type cancelled struct{}

// Run calls body with a job of that many threads, where 0 means GOMAXPROCS.
// If ctx ends first, it returns ctx's error. progress may be nil.
func Run(ctx context.Context, threads int, progress func(float64), body func(Job)) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	j := Job{done: ctx.Done(), threads: threads, to: 1}
	if threads == 0 {
		j.threads = -1
	}
	if progress != nil {
		j.meter = &meter{report: progress}
	}
	if j.done != nil {
		defer func() {
			if v := recover(); v == (cancelled{}) {
				err = ctx.Err()
			} else if v != nil {
				panic(v)
			}
		}()
	}
	body(j)
	if progress != nil {
		progress(1)
	}
	return nil
}

// Poll abandons the job, by a panic that Run recovers, if it is cancelled.
// Long loops call it every millisecond or so.
func (j Job) Poll() {
	if j.done == nil {
		return
	}
	select {
	case <-j.done:
		panic(cancelled{})
	default:
	}
}

// Part returns the part of j that lies between two fractions of its time.
func (j Job) Part(from, to float64) Job {
	span := j.to - j.from
	j.from, j.to = j.from+from*span, j.from+to*span
	return j
}

// Serial returns the job that a task of For runs: it has one thread and leaves
// the reporting to For.
func (j Job) Serial() Job { return Job{done: j.done} }

// minThreadTime is the least work, in nanoseconds, that repays waking a thread.
const minThreadTime = 200e3

// Workers returns how many threads should share work that would take one of
// them about that many nanoseconds.
func (j Job) Workers(nanoseconds float64) int {
	worthwhile := nanoseconds / minThreadTime
	if worthwhile < 2 || j.threads == 0 || j.threads == 1 {
		return 1
	}
	threads := j.threads
	if threads < 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	return int(min(float64(threads), worthwhile))
}

// Report notes that the job has done i of its n steps, and polls.
func (j Job) Report(i, n int) {
	const minStep = 1.0 / 1024
	if m := j.meter; m != nil {
		if at := j.from + (j.to-j.from)*float64(i)/float64(n); at >= m.last+minStep && at < 1 {
			m.last = at
			m.report(at)
		}
	}
	j.Poll()
}
