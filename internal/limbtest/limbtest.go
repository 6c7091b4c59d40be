// Package limbtest supports the library's tests: it runs them on every tier,
// makes awkward inputs, and computes expected values with math/big alone.
package limbtest

import (
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// Tiers runs test once on each tier of this machine, with garbage in all
// scratch memory and with eager threads.
func Tiers(t *testing.T, test func(t *testing.T)) {
	EachTier(func(tier cpu.Tier) { t.Run(tier.String(), test) })
}

// EachTier is Tiers without subtests, for fuzzing.
func EachTier(f func(tier cpu.Tier)) {
	for _, tier := range cpu.Available() {
		cpu.With(tier, func() { scratch.Audit(func() { EagerThreads(func() { f(tier) }) }) })
	}
}

// EagerThreads runs f with threads for products that are too short to repay them.
func EagerThreads(f func()) {
	t := tuning.Active()
	defer func(usual tuning.Thresholds) { *t, tuning.Version = usual, tuning.Version+1 }(*t)
	t.ThreadTime, t.SharedPoints, t.UnsharedPoints = 30e3, 1<<11, 1<<13
	tuning.Version++
	f()
}

// LowThresholds runs f with the thresholds of this tier so low that small inputs
// reach the code for large ones. They rise with level, from 0.
func LowThresholds(level int, f func()) {
	t := tuning.Active()
	defer func(usual tuning.Thresholds) { *t = usual }(*t)
	t.IntLimbs, t.IntArea, t.NussbaumerLength = 1+4*level, 1, 4<<level
	t.NewtonLimbs, t.KernelDivisorLimbs, t.ReciprocalLimbs, t.RadixLimbs = 1+level, 4*level, 1+level, 1+level
	t.ExpLimbs, t.GCDLimbs, t.LehmerLimbs = 1+level, 2+level, 1+level
	t.SqrtLimbs = 1 + 3*level
	t.FloatMulBits, t.FloatQuoBits, t.FloatTextBits, t.FloatPartBits = 0, 0, 0, 100<<(4*level)
	EagerThreads(f)
}

// Panics returns the value that f panics with, and fails the test if there is
// none or it is not a T.
func Panics[T any](t *testing.T, f func()) (value T) {
	t.Helper()
	defer func() {
		t.Helper()
		v := recover()
		var ok bool
		value, ok = v.(T)
		if !ok {
			t.Errorf("got the panic %#v, want a %T", v, value)
		}
	}()
	f()
	return value
}

// AssemblyTiers returns the tiers of this machine that can be compared with the Go
// twins. It skips the test if there are none.
func AssemblyTiers(t testing.TB) []cpu.Tier {
	tiers := cpu.Available()[1:]
	if len(tiers) == 0 {
		t.Skip("this build or processor runs only the Go twins")
	}
	return tiers
}

// AllEngines runs f with every engine and loop turned on for every tier, whether it pays there or not.
func AllEngines(f func()) {
	for _, tier := range cpu.Available() {
		var t *tuning.Thresholds
		cpu.With(tier, func() { t = tuning.Active() })
		defer func(usual tuning.Thresholds) { *t, tuning.Version = usual, tuning.Version+1 }(*t)
		t.FloatVectors = 1 << 17
		t.ShortPrimes = true
		t.FloatSums = true
		t.PolyPrimes = 88
	}
	tuning.Version++
	f()
}

// Rounds returns n, or under -short an eighth of it.
func Rounds(n int) int {
	if testing.Short() {
		return (n + 7) / 8
	}
	return n
}

// Long skips a test under -short.
func Long(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes over a second")
	}
}
