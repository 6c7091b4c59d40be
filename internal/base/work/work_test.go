package work_test

import (
	"errors"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestForRunsEachTaskOnce(t *testing.T) {
	loops := func(j work.Job) {
		for n := range 200 {
			workers := 1 + n%7
			runs, busy := make([]int, n), make([]atomic.Bool, workers)
			j.For(workers, n, func(w, i int) {
				if busy[w].Swap(true) {
					t.Errorf("worker %d has two tasks at once", w)
				}
				runs[i]++
				busy[w].Store(false)
			})
			if !slices.Equal(runs, slices.Repeat([]int{1}, n)) {
				t.Fatalf("the tasks ran %v times", runs)
			}
		}
	}
	loops(work.Job{})
	if err := work.Run(t.Context(), nil, loops); err != nil {
		t.Fatal(err)
	}
}

// inHelper runs task on a helper of j. Worker 0 waits, so that it cannot claim both tasks.
func inHelper(j work.Job, task func()) {
	started := make(chan struct{})
	j.For(2, 2, func(w, _ int) {
		if w == 0 {
			<-started
			return
		}
		close(started)
		task()
	})
}

func TestFailureInAHelperReachesTheCaller(t *testing.T) {
	got := limbtest.Panics[string](t, func() {
		_ = work.Run(t.Context(), nil, func(j work.Job) { inHelper(j, func() { panic("in a helper") }) })
	})
	if got != "in a helper" {
		t.Errorf("got the panic %q", got)
	}
	want := errors.New("in a helper")
	err := work.Run(t.Context(), nil, func(j work.Job) {
		inHelper(j, func() { j.Serial().Check(want) })
	})
	if err != want {
		t.Errorf("got the error %v", err)
	}
}
