package work

import (
	"runtime"
	"sync"
	"time"
)

// A crew is the goroutines that help a job with its loops. They stay from one
// loop to the next, since waking a thread can take as long as a short loop.
type crew struct {
	members []chan *loop
	running sync.WaitGroup
}

// invite offers the loop to that many members, which join it if they are in time.
func (c *crew) invite(l *loop, helpers int) {
	for len(c.members) < helpers {
		loops, worker := make(chan *loop, 1), len(c.members)+1
		c.members = append(c.members, loops)
		c.running.Go(func() { serve(loops, worker) })
	}
	for _, loops := range c.members[:helpers] {
		select {
		case <-loops: // it was too late for the last one
		default:
		}
		loops <- l
	}
}

func serve(loops <-chan *loop, worker int) {
	for {
		var l *loop
		received := func() bool {
			select {
			case l = <-loops:
				return true
			default:
				return false
			}
		}
		if !spin(received) {
			l = <-loops
		}
		if l == nil {
			return
		}
		l.help(worker)
	}
}

// dismiss returns when all members have ended.
func (c *crew) dismiss() {
	if c.members == nil {
		return
	}
	for _, loops := range c.members {
		close(loops)
	}
	c.running.Wait()
}

// spin reports whether ready comes true within about the time that it would take
// to sleep and be woken. It lets other goroutines run meanwhile.
func spin(ready func() bool) bool {
	// The rounds end it too, as under testing/synctest the clock stands while a goroutine runs.
	const patience, rounds, tries = 200 * time.Microsecond, 200, 500
	for start, round := time.Now(), 0; round < rounds && time.Since(start) < patience; round++ {
		for range tries {
			if ready() {
				return true
			}
		}
		runtime.Gosched()
	}
	return false
}
