package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/limbfft/limbfft/mul"
)

// A table is the results of a workload.
type table struct {
	workload
	columns  []string
	rows     []result
	versions map[string]string
}

type result struct {
	row
	seconds map[string]float64
}

type cell struct {
	column  string
	seconds float64
}

func (t *table) add(r row, cells []cell) {
	seconds := map[string]float64{}
	for _, c := range cells {
		seconds[c.column] = c.seconds
		if !slices.Contains(t.columns, c.column) {
			t.columns = append(t.columns, c.column)
		}
	}
	t.rows = append(t.rows, result{r, seconds})
}

// heading returns a column's name, with the version of its library.
func (t *table) heading(column string) string {
	return strings.TrimSpace(column + " " + t.versions[column])
}

// ratio returns a column's time over the first column's, or 0 if it has none.
func (t *table) ratio(r result, column string) float64 {
	return r.seconds[column] / r.seconds[t.columns[0]]
}

// callAllowance keeps the fixed cost of a call, in seconds, from crowding out the real cliffs.
const callAllowance = 10e-6

// shown returns the rows to print: all, or those where a peer is furthest ahead.
func (t *table) shown() []result {
	if t.worst == 0 {
		return t.rows
	}
	lead := func(r result) float64 {
		least := math.Inf(1)
		for column := range r.seconds {
			if column != t.columns[0] {
				least = min(least, (r.seconds[column]+callAllowance)/r.seconds[t.columns[0]])
			}
		}
		return least
	}
	return slices.SortedFunc(slices.Values(t.rows), func(a, b result) int { return cmp.Compare(lead(a), lead(b)) })[:min(t.worst, len(t.rows))]
}

func formatSeconds(s float64) string {
	for _, unit := range []string{"s", "ms", "µs"} {
		if s >= 0.9995 {
			return fmt.Sprintf("%.3g %s", s, unit)
		}
		s *= 1000
	}
	return fmt.Sprintf("%.3g ns", s)
}

func (t *table) print(out io.Writer) {
	if len(t.rows) == 0 {
		return
	}
	fmt.Fprintf(out, "%s: %s, on %s\n\n", t.name, t.title, mul.Kernels())
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	line := func(label string, text func(i int, column string) string) {
		fmt.Fprint(w, label, "\t")
		for i, column := range t.columns {
			fmt.Fprint(w, text(i, column), "\t")
		}
		fmt.Fprintln(w)
	}
	line("", func(_ int, column string) string { return t.heading(column) })
	ratios := map[string][]float64{}
	for _, r := range t.rows {
		for _, column := range t.columns[1:] {
			if r.seconds[column] != 0 {
				ratios[column] = append(ratios[column], t.ratio(r, column))
			}
		}
	}
	for _, r := range t.shown() {
		line(r.label, func(i int, column string) string {
			switch {
			case r.seconds[column] == 0:
				return "-"
			case i == 0:
				return formatSeconds(r.seconds[column])
			}
			return fmt.Sprintf("%s %5.2f×", formatSeconds(r.seconds[column]), t.ratio(r, column))
		})
	}
	summary := func(label string, of func([]float64) float64) {
		line(label, func(_ int, column string) string {
			if len(ratios[column]) == 0 {
				return ""
			}
			return fmt.Sprintf("%.2f×", of(ratios[column]))
		})
	}
	summary("geometric mean", geometricMean)
	summary("least", slices.Min)
	summary("greatest", slices.Max)
	w.Flush()
	fmt.Fprintln(out)
}

func geometricMean(x []float64) float64 {
	var sum float64
	for _, v := range x {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(x)))
}
