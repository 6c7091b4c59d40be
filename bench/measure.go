package main

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"time"
)

// minSample is the least time over which calls are averaged, so that a sample
// has its share of garbage collection.
const minSample = 30 * time.Millisecond

// A runner is an entry being timed.
type runner struct {
	entry
	solver
	calls int
	best  float64 // seconds a call
	last  float64 // the same in the latest sample

	ratios []float64 // of its time to the first runner's, in each round
}

func measure(w workload, o options, p *peers) (*table, error) {
	if w.swept {
		return sweep(w, o, p)
	}
	return measureRows(w, o, p)
}

// sweep goes through all the rows in each round, and keeps the best time of each entry. A slow spell
// of the machine then spoils one round of many rows, and cannot pass for a jump in a plot.
func sweep(w workload, o options, p *peers) (best *table, err error) {
	rounds := o.rounds
	o.rounds, o.budget = 0, 0
	for range rounds {
		t, err := measureRows(w, o, p)
		if err != nil {
			return nil, err
		}
		if best == nil {
			best = t
		}
		for i, r := range t.rows {
			for column, seconds := range r.seconds {
				best.rows[i].seconds[column] = min(best.rows[i].seconds[column], seconds)
			}
		}
	}
	return best, nil
}

// measureRows times one row after another.
func measureRows(w workload, o options, p *peers) (*table, error) {
	t := &table{workload: w, versions: p.versions}
	tooSlow := map[string]bool{}
	rows := slices.DeleteFunc(slices.Clone(w.rows), func(r row) bool { return !o.rows.MatchString(r.label) })
	defer status("")
	if !w.threaded {
		// One thread is all that the collector gets, too.
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	}
	for i, r := range rows {
		status(fmt.Sprintf("%s %d/%d: %s", w.name, i+1, len(rows), r.label))
		entries := r.entries(p)
		first := entries[0].column
		times, err := race(slices.DeleteFunc(entries, func(e entry) bool {
			return e.column != first && (tooSlow[e.column] || !o.columns.MatchString(e.column))
		}), o)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.label, err)
		}
		t.add(r, times)
		for _, c := range times {
			// Only the rows of a plot of curves are known to grow.
			tooSlow[c.column] = r.y == 0 && c.seconds > o.limit.Seconds() && c.seconds > 30*times[0].seconds
		}
		if times[0].seconds > 1 {
			debug.FreeOSMemory()
		}
	}
	return t, nil
}

// race times the entries in turn, round after round. The first gets its best time. The machine's
// speed may drift, so each other gets that times the median of its ratios to the first.
func race(entries []entry, o options) ([]cell, error) {
	var runners []*runner
	sums := map[int]*runner{}
	want := map[int]uint64{}
	for _, e := range entries {
		s, err := e.start()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", e.column, err)
		}
		if s == nil {
			continue
		}
		defer s.close()
		r := &runner{entry: e, solver: s, calls: 1, best: math.Inf(1)}
		if err := r.sample(); err != nil {
			return nil, err
		}
		sum, err := s.checksum()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", e.column, err)
		}
		if sums[e.problem] == nil {
			sums[e.problem], want[e.problem] = r, sum
		} else if sum != want[e.problem] {
			return nil, fmt.Errorf("%s and %s disagree", sums[e.problem].column, e.column)
		}
		if o.rounds == 0 { // the first sample was cold, and no round follows
			if err := r.sample(); err != nil {
				return nil, err
			}
		}
		runners = append(runners, r)
	}
	for round, start := 0, time.Now(); round < o.rounds || time.Since(start) < o.budget; round++ {
		for _, r := range runners {
			if round > 0 && r.outclassed(runners) {
				continue
			}
			if err := r.sample(); err != nil {
				return nil, err
			}
			r.ratios = append(r.ratios, r.last/runners[0].last)
		}
	}
	var times []cell
	for _, r := range runners {
		if n := len(r.ratios); n > 0 {
			slices.Sort(r.ratios)
			r.best = runners[0].best * math.Sqrt(r.ratios[(n-1)/2]*r.ratios[n/2])
		}
		if i := slices.IndexFunc(times, func(c cell) bool { return c.column == r.column }); i >= 0 {
			times[i].seconds = min(times[i].seconds, r.best)
		} else {
			times = append(times, cell{r.column, r.best})
		}
	}
	return times, nil
}

// outclassed reports whether more rounds would be wasted on r: another entry
// of its column is far ahead, or it is slow and far behind the first column.
func (r *runner) outclassed(runners []*runner) bool {
	return r.best > 1 && r.best > 30*runners[0].best ||
		slices.ContainsFunc(runners, func(other *runner) bool { return other.column == r.column && 2*other.best < r.best })
}

func (r *runner) sample() error {
	elapsed, err := r.time(r.calls)
	if err != nil {
		return fmt.Errorf("%s: %w", r.column, err)
	}
	each := elapsed.Seconds() / float64(r.calls)
	if elapsed >= minSample/2 {
		r.best, r.last = min(r.best, each), each
		return nil
	}
	r.calls = 1 + int(minSample.Seconds()/max(each, 1e-9))
	return r.sample()
}

// status shows what is running: on a terminal in one line, else a line each.
func status(text string) {
	if info, err := os.Stderr.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
		fmt.Fprint(os.Stderr, "\r\x1b[K", text)
	} else if text != "" {
		fmt.Fprintln(os.Stderr, text)
	}
}
