// Command calibrate fits the cost model to this machine. It times products of
// many shapes by each algorithm, finds the constants that predict those times
// best, and prints the file internal/tuning/models.go.
//
//	go run ./internal/tuning/calibrate > models.new
//
// Tiers that the machine lacks keep their constants. Plans depend on the model,
// so a second run with the new file fits a little better.
package main

import (
	"flag"
	"fmt"
	"math"
	"os"
	"reflect"
	"runtime"
	"slices"
	"time"

	"github.com/limbfft/limbfft/internal/cpu"
	"github.com/limbfft/limbfft/internal/tuning"
)

var verbose = flag.Bool("v", false, "list each product with its time and its estimate")

func main() {
	flag.Parse()
	runtime.GOMAXPROCS(1) // so that a product pays for collecting its garbage, and for no more
	for _, tier := range cpu.Available() {
		cpu.With(tier, func() { calibrate(tier) })
	}
	fmt.Print("package tuning\n\nimport \"github.com/limbfft/limbfft/internal/cpu\"\n\n")
	fmt.Print("// The program in the directory calibrate prints this file.\nvar models = [...]Model{\n")
	for tier, name := range []string{"Generic", "AVX2", "AVX512"} {
		fmt.Printf("\tcpu.%s: {", name)
		model := reflect.ValueOf(tuning.For(cpu.Tier(tier))).Elem()
		for i := range model.NumField() {
			fmt.Printf("%s%s: %.3g,", []string{"\n\t\t", " ", " ", " ", " "}[i%5], model.Type().Field(i).Name, model.Field(i).Float())
		}
		fmt.Print("\n\t},\n")
	}
	fmt.Print("}\n")
}

// An observation is a product's time, and what each constant adds to its estimate.
type observation struct {
	sample
	time   float64
	shares []float64
}

func calibrate(tier cpu.Tier) {
	var constants []*float64
	for _, field := range reflect.ValueOf(tuning.For(tier)).Elem().Fields() {
		constants = append(constants, field.Addr().Interface().(*float64))
	}
	var all []observation
	for _, s := range samples() {
		if estimate := s.estimate(); estimate > 1e3 && estimate < 1e8 {
			all = append(all, observation{s, math.Inf(1), shares(s, constants)})
		}
	}
	// Rounds are far apart, so that a slow spell of the machine spoils only one.
	for round := range 3 {
		fmt.Fprintf(os.Stderr, "%v: round %d, %d products\n", tier, round+1, len(all))
		for i := range all {
			all[i].time = min(all[i].time, measure(all[i].prepare()))
		}
	}
	factors := fit(all)
	var misses []float64
	for _, o := range all {
		ratio := o.predict(factors) / o.time
		if misses = append(misses, math.Abs(ratio-1)); *verbose {
			fmt.Fprintf(os.Stderr, "%v %-50s %12.0f ns, estimated at %.2f of that\n", tier, o.name, o.time, ratio)
		}
	}
	slices.Sort(misses)
	fmt.Fprintf(os.Stderr, "%v: half the estimates are within %.0f%%, and nine in ten within %.0f%%\n", tier, 100*misses[len(misses)/2], 100*misses[len(misses)*9/10])
	for k, c := range constants {
		*c *= factors[k]
	}
}

// shares nudges each constant too little to change the plan.
func shares(s sample, constants []*float64) (shares []float64) {
	const nudge = 1e-7
	estimate := s.estimate()
	for _, c := range constants {
		usual := *c
		*c *= 1 + nudge
		shares = append(shares, (s.estimate()-estimate)/nudge)
		*c = usual
	}
	return shares
}

// measure returns the nanoseconds of a call, with its share of garbage collection.
func measure(call func()) float64 {
	call()
	start, calls := time.Now(), 0
	for ; time.Since(start) < 8*time.Millisecond; calls++ {
		call()
	}
	return float64(time.Since(start)) / float64(calls)
}

func (o *observation) predict(factors []float64) (time float64) {
	for k, share := range o.shares {
		time += factors[k] * share
	}
	return time
}

// fit returns the factor for each constant that fits the ratios of times to estimates
// best. Its steps multiply, so the factors stay positive, and a pull
// towards 1 settles those that the samples hardly tell apart.
func fit(all []observation) []float64 {
	const pull = 1
	factors := slices.Repeat([]float64{1}, len(all[0].shares))
	for range 2000 {
		want, have := slices.Repeat([]float64{pull}, len(factors)), slices.Repeat([]float64{0}, len(factors))
		for _, o := range all {
			predicted := o.predict(factors)
			for k, share := range o.shares {
				want[k] += share / predicted * math.Sqrt(o.time/predicted)
				have[k] += share / predicted * math.Sqrt(predicted/o.time)
			}
		}
		for k := range factors {
			factors[k] *= math.Sqrt(want[k] / (have[k] + pull*factors[k]))
		}
	}
	return factors
}
