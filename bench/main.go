// Command bench times limbfft beside other libraries. It runs them in turn on
// the same inputs, checks that the results agree, and prints the best time of
// each with its ratio to the first column.
//
//	go run -C bench . [flags] [workload...]
//
// LIMBFFT_KERNELS chooses another tier than the best.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"time"
)

// options are the command's flags.
type options struct {
	flintPrefix string
	plots       string
	rounds      int
	seed        uint64
	budget      time.Duration
	limit       time.Duration
	rows        *regexp.Regexp
	columns     *regexp.Regexp
}

func main() {
	o := options{rows: regexp.MustCompile(""), columns: regexp.MustCompile("")}
	flag.StringVar(&o.flintPrefix, "flint", "", "use the FLINT installed under this `prefix`")
	flag.StringVar(&o.plots, "plots", "", "write SVG plots to this `directory`")
	flag.IntVar(&o.rounds, "rounds", 3, "the least `number` of rounds")
	flag.Uint64Var(&o.seed, "seed", 1, "the `number` from which the workload shapes is drawn")
	flag.DurationVar(&o.budget, "budget", time.Second, "go on with more rounds until a row has had this `time`")
	flag.DurationVar(&o.limit, "limit", 10*time.Second, "drop a slow peer from the later rows of a plot once one call takes this `time`")
	flag.TextVar(o.rows, "rows", o.rows, "run only the rows that match this `regexp`")
	flag.TextVar(o.columns, "columns", o.columns, "run only the first column and those that match this `regexp`")
	flag.Usage = usage
	flag.Parse()

	if o.rounds < 1 {
		exitOn(errors.New("-rounds must be at least 1"))
	}
	chosen := workloads[:1]
	if flag.NArg() > 0 {
		chosen = nil
	}
	for _, name := range flag.Args() {
		if name == "all" {
			chosen = append(chosen, workloads...)
		} else if report := reports[name]; report != nil {
			exitOn(report(os.Stdout))
		} else if i := slices.IndexFunc(workloads, func(w workload) bool { return w.name == name }); i >= 0 {
			chosen = append(chosen, workloads[i])
		} else {
			fmt.Fprintf(os.Stderr, "bench: there is no workload %q\n", name)
			usage()
			os.Exit(2)
		}
	}
	exitOn(run(o, chosen))
}

func exitOn(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func usage() {
	fmt.Fprintf(os.Stderr, "usage: go run -C bench . [flags] [workload... | all]\n\nworkloads (the first is the default):\n")
	for _, w := range workloads {
		fmt.Fprintf(os.Stderr, "  %-15s %s\n", w.name, w.title)
	}
	fmt.Fprintf(os.Stderr, "\nreports on gigabyte products, which \"all\" leaves out: scale, limit, pauses\n\nflags:\n")
	flag.PrintDefaults()
}

func run(o options, chosen []workload) error {
	dir, err := os.MkdirTemp("", "limbfft-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	peers := newPeers(dir, o.flintPrefix)
	for _, w := range withShapes(chosen, o.seed) {
		t, err := measure(w, o, peers)
		if err != nil {
			return fmt.Errorf("%s: %w", w.name, err)
		}
		t.print(os.Stdout)
		if o.plots != "" && w.plot != nil && len(t.rows) > 0 {
			if err := savePlot(t, o.plots); err != nil {
				return err
			}
		}
	}
	return nil
}
