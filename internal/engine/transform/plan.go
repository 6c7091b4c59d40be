package transform

import (
	"math"

	"github.com/limbfft/limbfft/internal/base/spec"
)

// A Plan is a way to compute a Shape. An engine sets the Shape and calls Choose, ChooseWithin or
// Use, which set the Cost. If the Cost is Found, any number of goroutines may then Run the plan.
type Plan struct {
	Shape
	spec.Cost
	layout
	spectrum *Spectrum // of the second operand if that is prepared, or else nil
}

// Choose gives the plan the fastest layout that keeps to the options o, and sets its Cost. If no
// layout keeps to the limit on memory, it takes the fastest of all.
func (p *Plan) Choose(o spec.Options) { p.ChooseWithin(o, math.MaxInt) }

// ChooseWithin is like [Plan.Choose] for primes whose roots of unity serve transforms of only up
// to longest points, a power of two. If no layout is that short, the Cost is zero.
func (p *Plan) ChooseWithin(o spec.Options, longest int) {
	if p.Wrap < 0 {
		longest /= 2 // node 1 needs the roots of a transform twice as long
	}
	p.Cost = spec.Cost{}
	if !p.takeFastest(longest, false) {
		return
	}
	if p.sharesBlocks(o.Workers(p.time)) {
		p.takeFastest(longest, true) // if there is none, the layout for one thread stands
	}
	p.Cost = p.cost(o)
	if !o.Fits(&p.Cost) {
		p.takeFastestThatFits(o, longest)
	}
}

// takeFastest sets the layout to the fastest of up to longest points, and reports whether there
// is one. forThreads is as in eachLayout.
func (p *Plan) takeFastest(longest int, forThreads bool) (found bool) {
	p.eachLayout(forThreads, func(l layout) {
		if l.points() <= longest && (!found || l.time < p.time) {
			p.layout = l
			found = true
		}
	})
	return found
}

// sharesBlocks reports whether that many workers would have to share the blocks of a transform,
// because there are neither enough segments nor enough whole primes to hand out.
func (p *Plan) sharesBlocks(workers int) bool {
	return workers > 1 && p.segments < 2*workers && p.unsharedPrimes(p.Primes, workers) < p.Primes
}

// takeFastestThatFits sets the layout and the Cost to the fastest of up to longest points that
// keeps to o's limit on memory. If there is none, it changes nothing.
func (p *Plan) takeFastestThatFits(o spec.Options, longest int) {
	best := p.layout
	var fitting spec.Cost
	p.eachLayout(p.Workers > 1, func(l layout) {
		if l.points() > longest {
			return
		}
		p.layout = l
		if o.Improve(&fitting, p.cost(o)) {
			best, p.Cost = l, fitting
		}
	})
	p.layout = best
}

// squares reports whether one transform serves both operands.
func (p *Plan) squares() bool { return p.Square && p.step == 0 }
