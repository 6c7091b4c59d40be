package main

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"runtime"
	"time"

	"gonum.org/v1/plot"

	"github.com/limbfft/limbfft/internal/limbtest"
)

// A workload is one table, and perhaps its plot.
type workload struct {
	name, title string
	rows        []row
	threaded    bool // it is about threads, and so keeps every processor
	swept       bool // each round goes through all the rows, and each entry's best time counts
	worst       int  // if not 0, only so many rows are printed
	plot        func(t *table) (*plot.Plot, error)
}

// A row is one shape of input. Its entries are made when its turn comes, as
// the inputs may be large.
type row struct {
	label   string
	x, y    float64 // its place in the plot
	entries func(p *peers) []entry
}

// An entry is one way to solve a problem. Of entries in the same column the
// fastest counts, and entries with the same problem must agree.
type entry struct {
	column  string
	problem int
	start   func() (solver, error) // the solver is nil if it cannot run here
}

// A solver holds the inputs of an entry.
type solver interface {
	time(calls int) (time.Duration, error)
	checksum() (uint64, error)
	close()
}

// of returns e for another problem than the row's first.
func (e entry) of(problem int) entry {
	e.problem = problem
	return e
}

// favoring returns e with the named engine chosen wherever it applies.
func (e entry) favoring(engine string) entry {
	start := e.start
	e.start = func() (solver, error) {
		s, err := start()
		return favored{s, engine}, err
	}
	return e
}

type favored struct {
	solver
	engine string
}

func (f favored) time(calls int) (elapsed time.Duration, err error) {
	limbtest.Favoring(f.engine, func() { elapsed, err = f.solver.time(calls) })
	return elapsed, err
}

// A local solver runs in this process.
type local[R any] struct {
	call   func() (R, error)
	sum    func(R) uint64
	result R

	collections uint32 // when it last ran
	quick       bool   // a call more is affordable
}

func collections() uint32 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.NumGC
}

// inProcess returns the entry that runs call in this process.
func inProcess[R any](column string, sum func(R) uint64, call func() (R, error)) entry {
	return entry{column: column, start: func() (solver, error) { return &local[R]{call: call, sum: sum}, nil }}
}

func (l *local[R]) time(calls int) (elapsed time.Duration, err error) {
	// The C libraries keep the memory that they have touched. To do the same, we
	// refill the pools if others have had them emptied, and then collect the last
	// result so that the next takes its place.
	if l.collections > 0 && collections() > l.collections+1 && l.quick {
		_, err = l.call()
	}
	var none R
	l.result = none
	runtime.GC()
	start := time.Now()
	for i := 0; i < calls && err == nil; i++ {
		l.result = none
		l.result, err = l.call()
	}
	elapsed = time.Since(start)
	l.collections, l.quick = collections(), elapsed < time.Duration(calls)*time.Second/3
	return elapsed, err
}

func (l *local[R]) checksum() (uint64, error) { return l.sum(l.result), nil }
func (l *local[R]) close()                    {}

var background = context.Background()

func newRand() limbtest.Rand { return limbtest.NewRand(1) }

// steps returns the integers from first to last that grow by that factor.
func steps(first, last int, factor float64) (sizes []int) {
	for size := float64(first); size < float64(last)*0.99; size *= factor {
		sizes = append(sizes, int(size+0.5))
	}
	return append(sizes, last)
}

// each returns the row of each size.
func each[S any](sizes []S, newRow func(S) row) (rows []row) {
	for _, size := range sizes {
		rows = append(rows, newRow(size))
	}
	return rows
}

// sized returns a row for each size.
func sized(sizes []int, entries func(p *peers, size int) []entry) []row {
	return each(sizes, func(size int) row {
		return row{label: fmt.Sprint(size), x: float64(size), entries: func(p *peers) []entry { return entries(p, size) }}
	})
}

// grid returns a row for each length and number of bits that has entries.
func grid(lengths, sizes []int, entries func(n, bits int) func(*peers) []entry) (rows []row) {
	for _, n := range lengths {
		for _, bits := range sizes {
			if e := entries(n, bits); e != nil {
				rows = append(rows, row{fmt.Sprintf("%d × %d bits", n, bits), float64(n), float64(bits), e})
			}
		}
	}
	return rows
}

// The checksum of a list is its value at 3^20, modulo 2^61 − 1.
const checkPrime, checkPoint = 1<<61 - 1, 3486784401

func checksum(n int, coefficient func(i int) uint64) (sum uint64) {
	for i := n - 1; i >= 0; i-- {
		high, low := bits.Mul64(sum, checkPoint)
		sum = (bits.Rem64(high, low, checkPrime) + coefficient(i)%checkPrime) % checkPrime
	}
	return sum
}

func sumInt(x *big.Int) uint64 { return new(big.Int).Mod(x, big.NewInt(checkPrime)).Uint64() }

func sumPoly(f []*big.Int) uint64 {
	return checksum(len(f), func(i int) uint64 { return sumInt(f[i]) })
}

func sumText[T string | []byte](text T) uint64 {
	return checksum(len(text), func(i int) uint64 { return uint64(text[i]) })
}
