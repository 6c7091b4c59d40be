package work

import (
	"sync"
	"sync/atomic"
)

// For calls task(worker, i) for every i below n. Calls with the same worker,
// a number below workers, never overlap. A panic in any of them resumes in the
// caller, once all have stopped.
func (j Job) For(workers, n int, task func(worker, i int)) {
	j.ForAhead(workers, n, func(worker, i, _ int) { task(worker, i) })
}

// ForAhead is like For, but also tells each task the i of the same worker's
// next one, so that it can prefetch. That is −1 if it is not yet known.
func (j Job) ForAhead(workers, n int, task func(worker, i, next int)) {
	if workers = min(workers, n); workers <= 1 {
		for i := range n {
			j.Report(i, n)
			if i+1 < n {
				task(0, i, i+1)
			} else {
				task(0, i, -1)
			}
		}
		return
	}
	t := &team{workers: workers, n: n, task: task}
	defer t.Wait()
	for worker := 1; worker < workers; worker++ {
		t.Go(func() {
			defer func() {
				if v := recover(); v != nil {
					resume := func() { panic(v) }
					t.failure.CompareAndSwap(nil, &resume)
				}
			}()
			t.run(j.Serial(), worker)
		})
	}
	t.run(j, 0)
	t.Wait()
	if resume := t.failure.Load(); resume != nil {
		(*resume)()
	}
}

// A team is the goroutines of one loop.
type team struct {
	sync.WaitGroup
	workers, n int
	task       func(worker, i, next int)
	claimed    atomic.Int64
	failure    atomic.Pointer[func()]
}

func (t *team) claim() int {
	if i := t.claimed.Add(1) - 1; i < int64(t.n) {
		return int(i)
	}
	return -1
}

func (t *team) run(j Job, worker int) {
	defer t.claimed.Store(int64(t.n)) // a worker that fails stops the others
	for i := t.claim(); i >= 0; {
		j.Report(i, t.n)
		next := -1
		if i+3*t.workers < t.n { // near the end, a claim could leave others idle
			next = t.claim()
		}
		t.task(worker, i, next)
		if i = next; i < 0 {
			i = t.claim()
		}
	}
}

// Ranges is For over consecutive ranges, of at most size, that make up [0, n).
func (j Job) Ranges(workers, n, size int, task func(worker, from, to int)) {
	j.For(workers, (n+size-1)/size, func(worker, i int) { task(worker, i*size, min(n, (i+1)*size)) })
}
