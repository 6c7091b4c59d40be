package integer

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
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

// The top words give a quotient that is one too large when the remainder is nearly the divisor.
func TestShortQuotientsOfLongNumbers(t *testing.T) {
	rng := limbtest.NewRand(3)
	for range 100 {
		y, wantQ := rng.Awkward(64*tuning.RemainderWords+100), rng.Awkward(rng.Size(10))
		y.SetBit(y, 64*tuning.RemainderWords+rng.IntN(100), 1)
		for _, wantR := range []*big.Int{new(big.Int), new(big.Int).Sub(y, one), new(big.Int).Rsh(y, 1)} {
			x := new(big.Int).Mul(wantQ, y)
			x.Add(x, wantR)
			q, r := Arith{}.QuoRem(new(big.Int), new(big.Int), x, y)
			limbtest.EqualPolys(t, []*big.Int{q, r, Arith{}.Rem(x, y)}, []*big.Int{wantQ, wantR, wantR}, "the division")
		}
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
