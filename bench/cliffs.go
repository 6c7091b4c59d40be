package main

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/limbfft/limbfft/internal/limbtest"
)

// This is the second table of the workload shapes. It draws every operation of poly, bigint and bigfloat,
// at one size and at ten times that. The time of the larger stands beside that of as many smaller calls as
// have the same size in all, and beside the obvious way where there is one. A quasi-linear operation has
// about 0.5× in the first column, and a quadratic one 0.1×.
var cliffsWorkload = workload{name: "shapes", title: "poly, bigint and bigfloat at two sizes, those furthest behind", worst: 30}

// A trial is one call on fixed operands.
type trial struct {
	operands polynomial // all their numbers
	ours     attempt
	obvious  attempt // or nil
}

// An attempt makes a call, and returns the function that lists the numbers of its result. A call that is
// refused has none.
type attempt func(ctx context.Context) (result func() polynomial)

// A trialKind draws a trial, with its sizes multiplied by scale.
type trialKind func(d *drawing, scale int) trial

// cliffRows returns the rows of a seed.
func cliffRows(seed uint64) (rows []row) {
	const each = 3
	for i, kind := range slices.Repeat(slices.Concat(ringTrials(), numberTrials()), each) {
		draw := func(scale int) (trial, string) {
			d := &drawing{Rand: limbtest.NewRand(seed<<32 + uint64(i))}
			t := kind(d, scale)
			return t, d.label
		}
		_, label := draw(10)
		rows = append(rows, row{label: label, entries: func(*peers) []entry {
			small, _ := draw(1)
			large, _ := draw(10)
			return cliffEntries(small, large)
		}})
	}
	return rows
}

func cliffEntries(small, large trial) []entry {
	calls := int(math.Ceil(large.limbs() / small.limbs()))
	entries := []entry{
		large.ours.entry("limbfft", 1),
		small.ours.entry("a tenth, repeated", calls).of(1),
	}
	if large.obvious != nil {
		entries = append(entries, large.obvious.entry("the obvious way", 1))
	}
	return entries
}

// limbs returns the size of the operands and the result, with a few limbs for each number.
func (t trial) limbs() (limbs float64) {
	const overhead = 4
	for _, c := range slices.Concat(t.operands, t.ours.run()()) {
		limbs += overhead + float64(c.BitLen())/64
	}
	return limbs
}

// run makes the attempt, but gives up on one that is plainly a cliff.
func (a attempt) run() func() polynomial {
	const patience = 3 * time.Second
	ctx, cancel := context.WithTimeout(background, patience)
	defer cancel()
	return a(ctx)
}

func (a attempt) entry(column string, calls int) entry {
	sum := func(result func() polynomial) uint64 { return sumPoly(result()) }
	return plain(column, sum, func() (result func() polynomial) {
		for range calls {
			result = a.run()
		}
		return result
	})
}

// listing returns the result of an attempt that has those numbers.
func listing(numbers ...*big.Int) func() polynomial { return func() polynomial { return numbers } }

// data returns random numbers for an operand. They are drawn apart, so that the shape is the same at any scale.
func (d *drawing) data() limbtest.Rand { return limbtest.NewRand(d.Uint64()) }

// sayf is like say, for any format.
func (d *drawing) sayf(format, word string) { d.label += fmt.Sprintf(format, word) }
