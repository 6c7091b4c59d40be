package work

import (
	"sync"
	"sync/atomic"
)

// A loop is one parallel call of ForAhead: the tasks 0 to n−1, which workers claim in order.
//
// The goroutine that called ForAhead leads the loop, and members of a crew help. The leader
// does not wait for helpers to arrive. One that comes late finds no task left, and leaves.
type loop struct {
	helperJob  Job // what the helpers poll
	workers, n int
	task       func(worker, i, next int)

	claimed atomic.Int64 // the next task to hand out; n or more if none is left
	helping sync.RWMutex // each helper holds it for reading while it works

	// If a helper has panicked, resumePanic panics with the value of the first such panic.
	resumePanic atomic.Pointer[func()]
}

// claim returns the index of a task that no other worker has, or noTask.
func (l *loop) claim() int {
	i := l.claimed.Add(1) - 1
	if i < int64(l.n) {
		return int(i)
	}
	return noTask
}

// run claims tasks and runs them as worker, until none is left.
func (l *loop) run(j Job, worker int) {
	// If this worker panics, leave no tasks for the others to claim.
	defer l.claimed.Store(int64(l.n))

	// A worker claims its next task in advance, except in the last rounds of the loop.
	// There it could hold a task back while other workers stand idle.
	const lastRounds = 3

	i := l.claim()
	for i != noTask {
		j.Report(i, l.n)
		next := noTask
		if i+lastRounds*l.workers < l.n {
			next = l.claim()
		}
		l.task(worker, i, next)

		i = next
		if i == noTask {
			i = l.claim()
		}
	}
}

// lead runs tasks as worker 0. Whether it returns or panics, no task is running afterwards.
func (l *loop) lead(j Job) {
	defer l.wait()
	l.run(j, 0)
}

// help runs tasks as worker, and saves a panic for the leader to resume.
func (l *loop) help(worker int) {
	l.helping.RLock()
	defer l.helping.RUnlock()
	defer func() {
		if v := recover(); v != nil {
			resume := func() { panic(v) }
			l.resumePanic.CompareAndSwap(nil, &resume)
		}
	}()
	l.run(l.helperJob, worker)
}

// wait returns when no helper is running a task. No task may be left to claim.
func (l *loop) wait() {
	if !spin(l.helping.TryLock) {
		l.helping.Lock()
	}
	// A late helper may hold on to l, and must not keep the memory of the task alive.
	l.task = nil
	l.helping.Unlock()
}
