// Package all lists the engines.
package all

import (
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/engine/float"
	"github.com/limbfft/limbfft/internal/engine/prime30"
	"github.com/limbfft/limbfft/internal/engine/prime49"
)

// Engines lists every engine. The rest of the library finds the engines only here.
var Engines = []engine.Engine{prime49.Engine, prime30.Engine, float.Engine}

// Negacyclic asks [engine.Engine.Negacyclic] of every engine, and returns the fastest of
// their plans. If none has a plan, the result's N is 0.
func Negacyclic(minN, maxN, step int64) (best engine.NegacyclicPlan) {
	for _, e := range Engines {
		if e.Negacyclic == nil {
			continue
		}
		p := e.Negacyclic(minN, maxN, step)
		if p.N > 0 && (best.N == 0 || p.Time < best.Time) {
			best = p
		}
	}
	return best
}

// Spacing returns the [engine.Engine.Spacing] of the first engine that takes the operand s,
// or 0 if none does.
func Spacing(s spec.Spaced) int {
	for _, e := range Engines {
		if e.Spacing == nil {
			continue
		}
		if limbs := e.Spacing(s); limbs > 0 {
			return limbs
		}
	}
	return 0
}
