package plan

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// A stub is a method that has a plan of one cost, and notes that it was asked.
type stub struct {
	name        string
	guess, time float64
	scratch     int64
	algorithm   spec.Algorithm
}

func (stub) Mul(work.Job, []uint64, []uint64, []uint64) {}

func TestContest(t *testing.T) {
	var asked []string
	pl := &planner[spec.Int, []uint64, []uint64]{kind: intKind{}}
	for _, s := range []stub{
		{"slow", 900, 900, 0, spec.Schoolbook}, {"lean", 300, 320, 10, spec.Kronecker},
		{"fast", 110, 100, 1000, spec.NTT}, {"close", 105, 140, 1000, spec.NTT},
	} {
		method := spec.IntMethod{Guess: func(spec.Int) float64 { return s.guess }, Plan: func(spec.Int, spec.Options) spec.IntPlan {
			asked = append(asked, s.name)
			return spec.IntPlan{Cost: spec.Cost{Time: s.time, Workers: 1, Scratch: s.scratch}, Product: s}
		}}
		pl.candidates = append(pl.candidates, candidate[spec.Int, []uint64, []uint64]{Method: method, algorithm: s.algorithm})
	}
	for o, want := range map[spec.Options]string{
		{}:                           "fast of [close fast]",
		{MaxMemory: 999}:             "lean of [close fast lean]",
		{MaxMemory: 9}:               "slow of [close fast lean slow]",
		{Algorithm: spec.NTT}:        "fast of [fast close]",
		{Algorithm: spec.Schoolbook}: "slow of [slow]",
	} {
		asked = nil
		winner := pl.onePass(spec.WholeInt(1e5, 1e5, false), o, nil).Product.(stub)
		if got := fmt.Sprint(winner.name, " of ", asked); got != want {
			t.Errorf("%+v: got %s, want %s", o, got, want)
		}
	}
}

// A method is asked only for the forms that it declares, even if its algorithm is forced.
func TestUndeclaredFormsAreNotPlanned(t *testing.T) {
	spaced := spec.WholeInt(1e5, 1e5, false)
	spaced.Spaced = spec.Spaced{Limbs: 9, Bits: 9, Terms: 9}
	plan := func(spec.Int, spec.Options) spec.IntPlan { return spec.IntPlan{Cost: spec.Cost{Workers: 1}} }
	for _, forms := range []spec.Forms{0, spec.FormWrapped, spec.FormSpaced | spec.FormWrapped} {
		pl := &planner[spec.Int, []uint64, []uint64]{kind: intKind{}}
		method := spec.IntMethod{Plan: plan, Forms: forms}
		pl.candidates = append(pl.candidates, candidate[spec.Int, []uint64, []uint64]{Method: method, algorithm: spec.NTT})
		for _, algorithm := range []spec.Algorithm{spec.Auto, spec.NTT} {
			if best := pl.onePass(spaced, spec.Options{Algorithm: algorithm}, nil); best.Found() != forms.Has(spec.FormSpaced) {
				t.Errorf("a method with the forms %b, under algorithm %d, got the plan %+v", forms, algorithm, best)
			}
		}
	}
}

func TestAmpleLimitChangesNoPlan(t *testing.T) {
	rng := limbtest.NewRand(1)
	for range 300 {
		a, b := rng.Size(17), rng.Size(17)
		p := spec.Poly{Range: spec.Whole(a, b, false), F: coeff.Dense(a, int64(rng.Size(12))), G: coeff.Dense(b, int64(rng.Size(12)))}
		free, _ := Poly(p, spec.Options{})
		if limited, err := Poly(p, spec.Options{MaxMemory: free.Scratch}); err != nil || limited.Cost != free.Cost {
			t.Fatalf("%+v: got %+v and the error %v, want %+v", p, limited.Cost, err, free.Cost)
		}
	}
}

func TestMemoKeepsQuestionsApart(t *testing.T) {
	p := spec.WholeInt(300, 300, false)
	first, _ := Int(p, spec.Options{Algorithm: spec.NTT})
	again, _ := Int(p, spec.Options{Algorithm: spec.NTT})
	other, _ := Int(p, spec.Options{Algorithm: spec.SchonhageStrassen})
	if first.Product != again.Product || other.Algorithm != spec.SchonhageStrassen {
		t.Errorf("got %+v, then %+v, then %+v", first, again, other)
	}
}

// Tiles give any range of an integer product, to within the carries that they drop.
func TestIntTiles(t *testing.T) {
	rng := limbtest.NewRand(2)
	x := slices.Repeat([]uint64{1<<64 - 1}, 3000)
	whole := new(big.Int).Mul(limb.Int(x), limb.Int(x))
	for i := range 30 {
		p := spec.WholeInt(len(x), len(x), i%2 == 0)
		p.Lo, p.Hi = min(i, 1)*rng.IntN(3000), 3000+rng.IntN(3001)
		o := spec.Options{Algorithm: [...]spec.Algorithm{spec.Auto, spec.NTT, spec.SchonhageStrassen}[i%3], MaxMemory: 70_000}
		plan, err := Int(p, o)
		if err != nil || plan.Tiles < 2 {
			t.Fatalf("%+v: got %+v and the error %v", p, plan.Cost, err)
		}
		z := make([]uint64, p.Len())
		if peak := scratch.Audit(func() { plan.Mul(work.Job{}, z, x, x) }); peak > o.MaxMemory {
			t.Errorf("%+v: borrowed %d bytes", p, peak)
		}
		miss := new(big.Int).Rsh(whole, uint(64*p.Lo))
		if miss.Sub(miss, limb.Int(z)).And(miss, limbtest.Pow2(64*len(z), -1)).BitLen() > min(p.Lo, 20) {
			t.Fatalf("%+v: off by %s", p, limbtest.Brief(miss))
		}
	}
}

func TestConstantsHaveDistinctNames(t *testing.T) {
	names := map[string]bool{}
	for _, c := range tuning.Constants {
		if names[c.Name] {
			t.Errorf("%s is declared twice", c.Name)
		}
		names[c.Name] = true
	}
	if len(names) < 30 {
		t.Errorf("only %d constants are declared", len(names))
	}
}

func TestMemoKeepsAnyTwoShapes(t *testing.T) {
	product := func(n int) spec.Product[[]uint64, []uint64] {
		plan, _ := Int(spec.WholeInt(n, 300, false), spec.Options{Algorithm: spec.NTT})
		return plan.Product
	}
	for n := 301; n < 1700; n++ {
		product(300)
		second := product(n) // which may evict an old plan of the first
		if first := product(300); product(n) != second || product(300) != first {
			t.Fatalf("lengths 300 and %d are planned again each time", n)
		}
	}
}
