// Command calibrate fits the cost model to this machine. It times products of
// many shapes by each algorithm, finds the constants that predict those times
// best, and prints the file internal/base/tuning/models.go.
//
//	go run ./internal/base/tuning/calibrate > models.new
//
// Tiers that the machine lacks keep their constants. Plans depend on the model,
// so a second run with the new file fits a little better.
package main

import (
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"reflect"
	"runtime"
	"slices"
	"time"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

var (
	verbose = flag.Bool("v", false, "list each product with its time and its estimate")
	only    = flag.String("tier", "", "fit only this tier")
)

func main() {
	flag.Parse()
	if *only != "" && !slices.ContainsFunc(cpu.Available(), func(t cpu.Tier) bool { return t.String() == *only }) {
		log.Fatalf("this machine has no tier %q, only %v", *only, cpu.Available())
	}
	runtime.GOMAXPROCS(1) // so that a product pays for collecting its garbage, and for no more
	for _, tier := range cpu.Available() {
		if *only == "" || *only == tier.String() {
			cpu.With(tier, func() { calibrate(tier) })
		}
	}
	fmt.Print("package tuning\n\nimport \"github.com/limbfft/limbfft/internal/base/cpu\"\n\n")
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

func calibrate(tier cpu.Tier) {
	var constants []*float64
	for _, field := range reflect.ValueOf(tuning.For(tier)).Elem().Fields() {
		constants = append(constants, field.Addr().Interface().(*float64))
	}
	all := observe(tier, constants)
	factors := fit(all)
	var misses []float64
	for _, contest := range all {
		common := commonError(contest, factors)
		for _, o := range contest {
			ratio := common * o.predict(factors) / o.time
			if misses = append(misses, math.Abs(ratio-1)); *verbose {
				fmt.Fprintf(os.Stderr, "%v %-56s %12.0f ns, estimated at %.2f of that, beside its rivals\n", tier, o.name, o.time, ratio)
			}
		}
	}
	slices.Sort(misses)
	fmt.Fprintf(os.Stderr, "%v: beside their rivals, half the estimates are within %.0f%%, and nine in ten within %.0f%%\n", tier, 100*misses[len(misses)/2], 100*misses[len(misses)*9/10])
	for k, c := range constants {
		*c *= factors[k]
	}
}

// observe times the samples. Only an algorithm near the best of its contest can spoil
// a choice, so the others weigh less, and those far behind are left out.
func observe(tier cpu.Tier, constants []*float64) (all [][]observation) {
	const farBehind, rounds = 6, 5
	for _, contest := range contests() {
		best := math.Inf(1)
		for _, s := range contest {
			best = min(best, s.estimate())
		}
		var kept []observation
		for _, s := range contest {
			if estimate := s.estimate(); best > 1.5e3 && best < 1e8 && estimate < farBehind*best {
				kept = append(kept, observation{s, 1, shares(s, constants), min(1, math.Pow(1.5*best/estimate, 2))})
			}
		}
		if kept != nil {
			all = append(all, kept)
		}
	}
	// Rivals run in turn and in every round, so a slow spell of the machine hits all.
	// Their ratios come from all the rounds, and their level from the fastest.
	fastest := slices.Repeat([]float64{math.Inf(1)}, len(all))
	for round := range rounds {
		fmt.Fprintf(os.Stderr, "%v: round %d of %d\n", tier, round+1, rounds)
		for c, contest := range all {
			first := measure(contest[0].prepare())
			fastest[c] = min(fastest[c], first)
			for i := 1; i < len(contest); i++ {
				contest[i].time *= math.Pow(measure(contest[i].prepare())/first, 1.0/rounds)
			}
		}
	}
	for c, contest := range all {
		for i := range contest {
			contest[i].time *= fastest[c]
		}
	}
	return all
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
