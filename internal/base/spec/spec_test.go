package spec_test

import (
	"testing"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// The parts on any grid hold each pair of terms that reaches a range exactly once.
func TestPartsCoverARange(t *testing.T) {
	rng := limbtest.NewRand(1)
	for range 2000 {
		r := spec.Range{Lens: [2]int{1 + rng.IntN(9), 1 + rng.IntN(9)}, Lo: rng.IntN(18)}
		r.Hi = r.Lo + rng.IntN(18)
		missing := map[[2]int]int{}
		for i := range r.Lens[0] * r.Lens[1] {
			if a, b := i/r.Lens[1], i%r.Lens[1]; r.Lo <= a+b && a+b < r.Hi {
				missing[[2]int{a, b}] = a + b - r.Lo
			}
		}
		if c := r.Clip(); c.Len() > 0 && c.Pairs() != float64(len(missing)) {
			t.Fatalf("%+v has %g pairs, want %d", r, c.Pairs(), len(missing))
		}
		cuts := [3][2]int{{}, {rng.IntN(r.Lens[0] + 1), rng.IntN(r.Lens[1] + 1)}, r.Lens}
		for tile := range 4 {
			p := r.Part([2]int{cuts[tile/2][0], cuts[tile%2][1]}, [2]int{cuts[tile/2+1][0], cuts[tile%2+1][1]})
			for i := range p.Lens[0] * p.Lens[1] {
				if a, b := i/p.Lens[1], i%p.Lens[1]; p.Lo <= a+b && a+b < p.Hi {
					pair := [2]int{p.Starts[0] + a, p.Starts[1] + b}
					if at, ok := missing[pair]; !ok || at != p.Offset+a+b-p.Lo {
						t.Fatalf("%+v: the part %+v misplaces %v", r, p, pair)
					}
					delete(missing, pair)
				}
			}
		}
		if len(missing) > 0 {
			t.Fatalf("%+v: no part has %v", r, missing)
		}
	}
}

func TestImprove(t *testing.T) {
	o, best := spec.Options{MaxMemory: 100}, spec.Cost{}
	for _, c := range []struct {
		spec.Cost
		taken bool
	}{
		{spec.Cost{Time: 1}, false}, {spec.Cost{Time: 1, Workers: 1, Scratch: 101}, false}, {spec.Cost{Time: 5, Workers: 1, Scratch: 100}, true},
		{spec.Cost{Time: 6, Workers: 1}, false}, {spec.Cost{Time: 4, Workers: 1}, true},
	} {
		if o.Improve(&best, c.Cost) != c.taken || c.taken != (best == c.Cost) {
			t.Errorf("%+v left the best at %+v", c, best)
		}
	}
}

// A limit that is used up must not turn into no limit.
func TestLess(t *testing.T) {
	for limit, want := range map[int64]int64{0: 0, 10: 1, 5: 1, 30: 20} {
		if got := (spec.Options{MaxMemory: limit}).Less(10).MaxMemory; got != want {
			t.Errorf("%d less 10 is %d, want %d", limit, got, want)
		}
	}
}
