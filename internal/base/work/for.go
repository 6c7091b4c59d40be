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
	var helpers *crew
	if j.owner != nil {
		helpers = &j.owner.crew
	} else {
		helpers = new(crew)
		defer helpers.dismiss()
	}
	l := &loop{job: j.Serial(), workers: workers, n: n, task: task}
	helpers.invite(l, workers-1)
	func() {
		defer l.wait()
		l.run(j, 0)
	}()
	if resume := l.failure.Load(); resume != nil {
		(*resume)()
	}
}

// A loop is tasks that workers claim one by one.
type loop struct {
	job        Job
	workers, n int
	task       func(worker, i, next int)
	claimed    atomic.Int64
	helping    sync.RWMutex // each helper holds it for reading
	failure    atomic.Pointer[func()]
}

func (l *loop) claim() int {
	if i := l.claimed.Add(1) - 1; i < int64(l.n) {
		return int(i)
	}
	return -1
}

func (l *loop) run(j Job, worker int) {
	defer l.claimed.Store(int64(l.n)) // a worker that fails stops the others
	for i := l.claim(); i >= 0; {
		j.Report(i, l.n)
		next := -1
		if i+3*l.workers < l.n { // near the end, a claim could leave others idle
			next = l.claim()
		}
		l.task(worker, i, next)
		if i = next; i < 0 {
			i = l.claim()
		}
	}
}

func (l *loop) help(worker int) {
	l.helping.RLock()
	defer l.helping.RUnlock()
	defer func() {
		if v := recover(); v != nil {
			l.failure.CompareAndSwap(nil, new(func() { panic(v) }))
		}
	}()
	l.run(l.job, worker)
}

// wait returns when no task is running. A helper that comes later finds none left.
func (l *loop) wait() {
	if !spin(l.helping.TryLock) {
		l.helping.Lock()
	}
	l.task = nil // that helper must not keep the task's memory alive
	l.helping.Unlock()
}

// Ranges is For over consecutive ranges, of at most size, that make up [0, n).
func (j Job) Ranges(workers, n, size int, task func(worker, from, to int)) {
	j.For(workers, (n+size-1)/size, func(worker, i int) { task(worker, i*size, min(n, (i+1)*size)) })
}

// Share is [Job.Ranges] for a task that captures nothing, and is given its state instead. With
// one worker that allocates nothing, whereas a closure that threads might share always does.
func Share[S any](j Job, workers, n, size int, state S, task func(state S, worker, from, to int)) {
	if workers > 1 && n > size {
		shareOut(j, workers, n, size, state, task)
		return
	}
	for from := 0; from < n; from += size {
		j.Report(from, n)
		task(state, 0, from, min(n, from+size))
	}
}

func shareOut[S any](j Job, workers, n, size int, state S, task func(state S, worker, from, to int)) {
	j.Ranges(workers, n, size, func(worker, from, to int) { task(state, worker, from, to) })
}
