// Command compare times the working tree beside an earlier commit. It builds the folder driver
// into both, runs the two in turn on one thread, and checks that their results agree.
//
//	taskset -c 1 go run -C bench ./compare [-base COMMIT] [-rows REGEXP] WORKLOAD...
//
// A ratio is the earlier commit's time over that of the tree: the median over the rounds.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

var (
	base   = flag.String("base", "c90ce5e", "the `commit` to compare with")
	rounds = flag.Int("rounds", 9, "how often each side is timed")
	batch  = flag.Duration("batch", 30*time.Millisecond, "the least time of one side in one round")
	rows   = flag.String("rows", "", "time only the shapes that match this `regexp`")
)

func main() {
	log.SetFlags(0)
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: compare [flags] WORKLOAD...\nworkloads:", slices.Sorted(maps.Keys(workloads)))
		flag.PrintDefaults()
	}
	flag.Parse()
	if err := run(flag.Args()); err != nil {
		log.Fatal("compare: ", err)
	}
}

func run(names []string) error {
	if len(names) == 0 {
		return errors.New("name a workload; -help lists them")
	}
	for _, name := range names {
		if workloads[name] == nil {
			return fmt.Errorf("there is no workload %q; -help lists them", name)
		}
	}
	wanted, err := regexp.Compile(*rows)
	if err != nil {
		return err
	}

	folder, err := os.MkdirTemp("", "compare")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	earlier, err := startAt(*base, filepath.Join(folder, "base"))
	if err != nil {
		return err
	}
	defer earlier.stop()
	current, err := startInTree(filepath.Join(folder, "tree"))
	if err != nil {
		return err
	}
	defer current.stop()

	for _, name := range names {
		shapes := slices.DeleteFunc(workloads[name], func(s shape) bool { return !wanted.MatchString(s.String()) })
		if err := report(name, shapes, earlier, current); err != nil {
			return err
		}
	}
	return nil
}

// report prints a row for each shape, and then the geometric mean and the extremes.
func report(name string, shapes []shape, earlier, current *driver) error {
	if len(shapes) == 0 {
		return fmt.Errorf("no shape of %s matches -rows", name)
	}
	var ratios []float64
	var logSum float64
	for _, s := range shapes {
		seconds, ratio, err := alternate(s, earlier, current)
		if err != nil {
			return fmt.Errorf("%v: %w", s, err)
		}
		fmt.Printf("%-44v %12.3f µs %6.3f×\n", s, seconds*1e6, ratio)
		ratios = append(ratios, ratio)
		logSum += math.Log(ratio)
	}
	mean := math.Exp(logSum / float64(len(ratios)))
	fmt.Printf("%s against %s: mean %.3f×, least %.3f×, most %.3f×\n\n", name, *base, mean, slices.Min(ratios), slices.Max(ratios))
	return nil
}

// alternate returns the median time of a call in the current tree, and the median ratio.
func alternate(s shape, earlier, current *driver) (seconds, ratio float64, err error) {
	var times, ratios []float64
	calls := 1
	for len(ratios) < *rounds {
		before, want, err := earlier.time(s, calls)
		if err != nil {
			return 0, 0, err
		}
		after, got, err := current.time(s, calls)
		if err != nil {
			return 0, 0, err
		}
		if got != want {
			return 0, 0, errors.New("the results differ")
		}
		if times == nil { // a warm-up, which also finds how many calls fill a batch
			if after*float64(calls) < batch.Seconds()/2 {
				calls = int(batch.Seconds()/after) + 1
			} else {
				times = []float64{}
			}
			continue
		}
		times = append(times, after)
		ratios = append(ratios, before/after)
	}
	return median(times), median(ratios), nil
}

func median(x []float64) float64 {
	slices.Sort(x)
	return x[len(x)/2]
}
