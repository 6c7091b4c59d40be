package integer

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestReciprocalIsWithinFour(t *testing.T) {
	rng := limbtest.NewRand(1)
	for i := range 300 {
		y, p := rng.Awkward(rng.Size(13)), rng.Size(7)
		y.Add(y, one)
		limbtest.LowThresholds(i%3, func() {
			miss := join(one, len(y.Bits())+p, nil)
			if miss.Quo(miss, y).Sub(miss, Arith{}.reciprocal(y, p)).CmpAbs(big.NewInt(4)) > 0 {
				t.Fatalf("1/%s to %d words is off by %s", limbtest.Brief(y), p, limbtest.Brief(miss))
			}
		})
	}
}

// Every operation stops with its job, and keeps to the options of its products.
func TestOperationsCarryTheJob(t *testing.T) {
	rng := limbtest.NewRand(2)
	x, y := rng.Uniform(3_000_000), rng.Uniform(1_000_000)
	digits, q, r := Arith{}.Text(x, 10), big.NewInt(1), big.NewInt(2)
	for name, operation := range map[string]func(Arith){
		"QuoRem": func(a Arith) { a.QuoRem(q, r, x, y) },
		"Text":   func(a Arith) { a.Text(x, 10) },
		"Parse":  func(a Arith) { a.Parse(digits, 10) },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		if err := work.Run(ctx, nil, func(j work.Job) { cancel(); operation(Arith{account.Account{Job: j}}) }); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got the error %v after a cancellation", name, err)
		}
		tiny := spec.Options{Algorithm: spec.NTT, MaxMemory: 100}
		if err := work.Run(t.Context(), nil, func(j work.Job) { operation(Arith{account.Account{Job: j, Options: tiny}}) }); !errors.Is(err, spec.ErrMemory) {
			t.Errorf("%s: got the error %v with no memory", name, err)
		}
	}
	if q.Int64() != 1 || r.Int64() != 2 {
		t.Error("a division that failed changed its results")
	}
}
