package main

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"github.com/limbfft/limbfft/mul"
)

// pausesReport collects garbage throughout a product, and then cancels it at
// several moments. Any busy goroutine slows a collection, so a plain loop is the
// yardstick.
func pausesReport(out io.Writer) error {
	fmt.Fprintln(out, "pauses: during a product with a result of two gigabits")
	for _, kind := range larges {
		product, m := kind.make(250e6), mul.Multiplier{Threads: 1}
		var err error
		start := time.Now()
		busy := collectDuring(func() { _, err = product(background, m) })
		if err != nil {
			return err
		}
		whole := time.Since(start)
		plain := collectDuring(func() {
			var stop atomic.Bool
			time.AfterFunc(whole, func() { stop.Store(true) })
			for !stop.Load() {
			}
		})
		var late time.Duration
		for tenth := range 10 {
			m.Threads = 1 + tenth%2
			deadline := time.Now().Add(whole * time.Duration(tenth+1) / 20)
			ctx, cancel := context.WithDeadline(background, deadline)
			if _, err := product(ctx, m); err != nil {
				late = max(late, time.Since(deadline))
			}
			cancel()
		}
		fmt.Fprintf(out, "%-18s collections: %s; beside a plain loop: %s; the latest return from a cancellation %v\n",
			kind.name, busy, plain, late.Round(1e5))
	}
	return nil
}

// collectDuring collects garbage again and again while work runs, and describes
// how long that took.
func collectDuring(work func()) string {
	var done atomic.Bool
	go func() {
		defer done.Store(true)
		work()
	}()
	var times []time.Duration
	for len(times) == 0 || !done.Load() {
		start := time.Now()
		runtime.GC()
		times = append(times, time.Since(start).Round(1e5))
		time.Sleep(5 * time.Millisecond)
	}
	slices.Sort(times)
	return fmt.Sprintf("median %v, longest %v", times[len(times)/2], times[len(times)-1])
}
