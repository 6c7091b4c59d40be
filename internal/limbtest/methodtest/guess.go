package methodtest

import (
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// The planner skips a method whose Guess is far above the best plan so far. So a guess that is too
// high loses a faster plan unseen. One that is too low only wastes planning.

// highestGuess is how many times its plan a guess may be.
const highestGuess = 2

// checkGuess compares the guesses of a method with its plans, on products from shape. None may be
// far too high, and at least half must be within the planner's optimism.
func checkGuess[P, H, F any](t *testing.T, name string, m spec.Method[P, H, F], shape func(limbtest.Rand) P) {
	rng := limbtest.NewRand(1)
	planned, high := 0, 0
	for range 400 {
		p := shape(rng)
		plan := m.Plan(p, spec.Options{Threads: 1})
		if !plan.Found() {
			continue
		}
		planned++
		ratio := m.Guess(p) / plan.Time
		if spec.Optimism*ratio > 1 {
			high++
		}
		if ratio > highestGuess {
			t.Errorf("%s: %+v is guessed at %.2f times its plan", name, p, ratio)
		}
	}
	if 2*high > planned {
		t.Errorf("%s: %d of %d guesses are too high", name, high, planned)
	}
}

// These return whole products of dense operands, or for words at times of sparse ones.

func somePoly(rng limbtest.Rand) spec.Poly {
	a, b := rng.Size(17), rng.Size(17)
	scale := 4 + rng.IntN(11)
	return spec.Poly{Range: spec.Whole(a, b, false), F: coeff.Dense(a, int64(rng.Size(scale))), G: coeff.Dense(b, int64(rng.Size(scale)))}
}

func someWords(rng limbtest.Rand) spec.Words {
	a, b, m := rng.Size(20), rng.Size(20), max(2, rng.Modulus())
	p := spec.Words{Range: spec.Whole(a, b, false), Operands: word.Operands{M: m, Max: [2]uint64{m - 1, m - 1}}}
	if rng.IntN(4) == 0 {
		p.Nonzero = [2]int{1 + a/20, 1 + b/20}
	}
	return p
}

func someInt(rng limbtest.Rand) spec.Int { return spec.WholeInt(rng.Size(20), rng.Size(20), false) }
