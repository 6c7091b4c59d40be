// Package all lists the engines.
package all

import (
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/engine"
	"github.com/limbfft/limbfft/internal/engine/float"
	"github.com/limbfft/limbfft/internal/engine/prime30"
	"github.com/limbfft/limbfft/internal/engine/prime49"
)

// Engines is the one list of them.
var Engines = []engine.Engine{prime49.Engine, prime30.Engine, float.Engine}

// Negacyclic is [engine.Engine.Negacyclic] for the fastest engine.
func Negacyclic(minN, maxN, step int64) (best engine.NegacyclicPlan) {
	for _, e := range Engines {
		if e.Negacyclic == nil {
			continue
		}
		if p := e.Negacyclic(minN, maxN, step); p.N > 0 && (best.N == 0 || p.Time < best.Time) {
			best = p
		}
	}
	return best
}

// Spacing is [engine.Engine.Spacing] for the first engine that takes the operand.
func Spacing(s spec.Spaced) int {
	for _, e := range Engines {
		if e.Spacing != nil {
			if limbs := e.Spacing(s); limbs > 0 {
				return limbs
			}
		}
	}
	return 0
}
