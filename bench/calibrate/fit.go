package main

import (
	"math"
	"slices"
)

// An observation is a product's time, and what each constant adds to its estimate.
type observation struct {
	sample
	time   float64
	shares []float64
	weight float64
}

// predict returns the estimate with each constant multiplied by its factor.
func (o *observation) predict(factors []float64) (time float64) {
	for k, share := range o.shares {
		time += factors[k] * share
	}
	return time
}

// commonError returns how many times their estimates the times of a contest are.
func commonError(contest []observation, factors []float64) float64 {
	var sum, weight float64
	for _, o := range contest {
		sum, weight = sum+o.weight*math.Log(o.time/o.predict(factors)), weight+o.weight
	}
	return math.Exp(sum / weight)
}

// fit returns the factor for each constant that fits the ratios of times to estimates
// best. Its steps multiply, so the factors stay positive, and a pull
// towards 1 settles those that the samples hardly tell apart.
//
// An error that is common to a contest spoils no choice, and is mostly the machine's
// drift. So most of it is forgiven.
func fit(contests [][]observation) []float64 {
	const pull, forgiven = 0.3, 0.8
	factors := slices.Repeat([]float64{1}, len(contests[0][0].shares))
	for range 4000 {
		want, have := slices.Repeat([]float64{pull}, len(factors)), slices.Repeat([]float64{0}, len(factors))
		for _, contest := range contests {
			drift := math.Pow(commonError(contest, factors), forgiven)
			for _, o := range contest {
				predicted := o.predict(factors)
				miss := math.Sqrt(o.time / drift / predicted)
				for k, share := range o.shares {
					want[k] += o.weight * share / predicted * miss
					have[k] += o.weight * share / predicted / miss
				}
			}
		}
		for k := range factors {
			factors[k] *= math.Sqrt(want[k] / (have[k] + pull*factors[k]))
		}
	}
	return factors
}
