package work

import (
	"runtime"
	"sync"
	"time"
)

// A crew is the goroutines that help a job with its loops. They stay from one
// loop to the next, since waking a thread can take as long as a short loop.
// The zero crew has no members yet.
type crew struct {
	// inboxes[k] carries loops to the member that is worker k+1. It has room for one.
	inboxes []chan *loop
	running sync.WaitGroup
}

// invite offers l to the given number of helpers, and first starts any that the crew lacks.
// It does not wait for them to join.
func (c *crew) invite(l *loop, helpers int) {
	for len(c.inboxes) < helpers {
		inbox := make(chan *loop, 1)
		c.inboxes = append(c.inboxes, inbox)
		worker := len(c.inboxes)
		c.running.Go(func() { serve(inbox, worker) })
	}
	for _, inbox := range c.inboxes[:helpers] {
		// If the member missed the previous loop, take that loop back, so the send cannot block.
		select {
		case <-inbox:
		default:
		}
		inbox <- l
	}
}

// dismiss tells the members to end, and returns when they have.
func (c *crew) dismiss() {
	if c.inboxes == nil {
		return
	}
	for _, inbox := range c.inboxes {
		close(inbox)
	}
	c.running.Wait()
}

// serve is the life of a member: it helps with each loop from inbox, until inbox is closed.
func serve(inbox <-chan *loop, worker int) {
	for {
		l := receive(inbox)
		if l == nil {
			return
		}
		l.help(worker)
	}
}

// receive returns the next loop from inbox, or nil if inbox is closed.
// It spins before it sleeps, since the loops of a job tend to follow each other closely.
func receive(inbox <-chan *loop) *loop {
	var l *loop
	tryReceive := func() bool {
		select {
		case l = <-inbox:
			return true
		default:
			return false
		}
	}
	if spin(tryReceive) {
		return l
	}
	return <-inbox
}

// spin calls ready until it returns true, and reports whether it did. It gives up after about
// the time that it would take to sleep and be woken. It lets other goroutines run meanwhile.
func spin(ready func() bool) bool {
	const (
		patience      = 200 * time.Microsecond
		triesPerRound = 500

		// Time alone would not do as a limit. Under testing/synctest, the clock stands still
		// for as long as any goroutine runs.
		maxRounds = 200
	)
	start := time.Now()
	for round := 0; round < maxRounds && time.Since(start) < patience; round++ {
		for range triesPerRound {
			if ready() {
				return true
			}
		}
		runtime.Gosched()
	}
	return false
}
