package work

// For calls task(worker, i) for every i in [0, n), on up to workers goroutines. It reports
// progress and polls between the calls.
//
// worker is in [0, workers), and calls with the same worker never overlap, so it can index
// scratch memory. Worker 0 is the calling goroutine. If a task panics, no further tasks are
// handed out, and the panic resumes in the caller once all workers have stopped.
func (j Job) For(workers, n int, task func(worker, i int)) {
	j.ForAhead(workers, n, func(worker, i, _ int) { task(worker, i) })
}

// noTask stands for the index of a task where there is none.
const noTask = -1

// ForAhead is like [Job.For], but also passes each task the index next of the task that the same
// worker will run after it, so that it can prefetch. next is −1 if no such task is known yet.
func (j Job) ForAhead(workers, n int, task func(worker, i, next int)) {
	workers = min(workers, n)
	if workers > 1 {
		j.forParallel(workers, n, task)
		return
	}
	for i := range n {
		j.Report(i, n)
		next := i + 1
		if next == n {
			next = noTask
		}
		task(0, i, next)
	}
}

// forParallel is ForAhead for two workers or more.
func (j Job) forParallel(workers, n int, task func(worker, i, next int)) {
	// A job with no owner has no crew that lasts, and hires one for this loop alone.
	var helpers *crew
	if j.owner != nil {
		helpers = &j.owner.crew
	} else {
		helpers = new(crew)
		defer helpers.dismiss()
	}

	l := &loop{helperJob: j.Serial(), workers: workers, n: n, task: task}
	helpers.invite(l, workers-1)
	l.lead(j)
	if resume := l.resumePanic.Load(); resume != nil {
		(*resume)()
	}
}

// Ranges is like [Job.For], but cuts [0, n) into consecutive ranges, and calls task for each
// range [from, to). All ranges have the given size, except that the last may be shorter.
func (j Job) Ranges(workers, n, size int, task func(worker, from, to int)) {
	count := (n + size - 1) / size
	j.For(workers, count, func(worker, i int) {
		task(worker, i*size, min(n, (i+1)*size))
	})
}

// Share is like [Job.Ranges], but passes state to each call of task, which then has no need to
// capture variables. A closure that other goroutines might call is always allocated on the heap.
// With a task that captures nothing, Share allocates only if it does use other goroutines.
func Share[S any](j Job, workers, n, size int, state S, task func(state S, worker, from, to int)) {
	if workers > 1 && n > size {
		shareParallel(j, workers, n, size, state, task)
		return
	}
	for from := 0; from < n; from += size {
		j.Report(from, n)
		task(state, 0, from, min(n, from+size))
	}
}

// shareParallel is Share for two workers or more. It is a function of its own so that its
// closure does not move the state of every call of Share to the heap.
func shareParallel[S any](j Job, workers, n, size int, state S, task func(state S, worker, from, to int)) {
	j.Ranges(workers, n, size, func(worker, from, to int) { task(state, worker, from, to) })
}
