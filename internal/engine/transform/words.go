package transform

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A Basis is an engine's set of primes, with whatever its sources and sinks need to know of them.
type Basis interface {
	Primes() []Prime
}

// A WordEngine is what an engine supplies to multiply polynomials of words. B is its type of
// basis, In its type of source, and Out its type of sink. The engine has one WordEngine, in a
// variable, and chooses the basis for each product.
type WordEngine[B Basis, In, Out any] struct {
	// Shape returns the product p in points, with the costs of converting its words.
	// It may use w.Basis and w.Words.
	Shape func(w *WordSetup[B], p spec.Words) Shape

	// InitSource makes the zero value *s the source of x, which is operand 0 or 1 of w, and
	// returns s.
	InitSource func(s *In, w *WordSetup[B], operand int, x []uint64) Source

	// InitSink makes the zero value *s the sink that writes the wanted words of w to h, and
	// returns s.
	InitSink func(s *Out, w *WordSetup[B], h []uint64) Sink

	// ends lends sources and sinks, so that a product need not allocate them.
	ends scratch.Tables[wordEnds[In, Out]]
}

// wordEnds is the sources of two operands, and the sink of a result.
type wordEnds[In, Out any] struct {
	f, g In
	h    Out
}

// A WordSetup is what the sources and the sink know of a planned product of words.
type WordSetup[B Basis] struct {
	Plan
	Basis     B
	Words     word.Operands // the modulus, and the bounds for which the basis was chosen
	FirstWord int           // where the wanted range starts, in words; Plan.Lo counts points
}

// A WordProduct multiplies polynomials of words. It is a [spec.Product], a [spec.MatrixProduct]
// and a [spec.Preparer].
type WordProduct[B Basis, In, Out any] struct {
	WordSetup[B]
	engine *WordEngine[B, In, Out]
}

// NewProduct returns a product of such operands that has no plan yet.
func (e *WordEngine[B, In, Out]) NewProduct(words word.Operands) *WordProduct[B, In, Out] {
	w := &WordProduct[B, In, Out]{engine: e}
	w.Words = words
	return w
}

// PlanWith makes w the fastest plan for p modulo the primes of basis, whose roots of unity serve
// transforms of up to longest points. If that is too few, the result is not Found, and the caller
// may try another basis.
func (w *WordProduct[B, In, Out]) PlanWith(basis B, longest int, p spec.Words, o spec.Options) spec.WordPlan {
	w.setShape(basis, p)
	w.ChooseWithin(o, longest)
	return spec.WordPlan{Cost: w.Cost, Product: w}
}

func (w *WordProduct[B, In, Out]) setShape(basis B, p spec.Words) {
	w.Basis = basis
	w.FirstWord = p.Lo
	w.Shape = w.engine.Shape(&w.WordSetup, p)
}

// Mul sets h to the planned range of f·g. h must overlap neither operand.
func (w *WordProduct[B, In, Out]) Mul(j work.Job, h, f, g []uint64) {
	e, setup := w.engine, &w.WordSetup
	table := e.ends.Get(1)
	defer e.ends.Put(table)
	ends := &(*table)[0]

	d := Data{Primes: w.Basis.Primes(), Spare: h}
	d.Operands[0] = e.InitSource(&ends.f, setup, 0, f)
	d.Operands[1] = e.InitSource(&ends.g, setup, 1, g)
	d.Sink = e.InitSink(&ends.h, setup, h)
	w.Run(j, d)
}

// MulMatrices sets the matrix h to the product of the matrices f and g. Entries go by rows.
func (w *WordProduct[B, In, Out]) MulMatrices(j work.Job, h, f, g [][]uint64) {
	e, setup := w.engine, &w.WordSetup
	table := e.ends.Get(MaxEntries)
	defer e.ends.Put(table)
	ends := *table

	var entries Entries
	for i, x := range f {
		entries.Operands[0][i] = e.InitSource(&ends[i].f, setup, 0, x)
	}
	for i, x := range g {
		entries.Operands[1][i] = e.InitSource(&ends[i].g, setup, 1, x)
	}
	for i, z := range h {
		entries.Sinks[i] = e.InitSink(&ends[i].h, setup, z)
	}
	w.RunMatrices(j, w.Basis.Primes(), &entries)
}

// Prepare transforms the second operand g into memory from keep, and returns the planner of
// products with g. That planner refuses a first operand with larger words than w allows, for
// which the basis might be too small.
func (w *WordProduct[B, In, Out]) Prepare(j work.Job, g []uint64, keep scratch.Carver) spec.WordPlanner {
	d := Data{Primes: w.Basis.Primes()}
	d.Operands[1] = w.engine.InitSource(new(In), &w.WordSetup, 1, g)
	spectrum := w.Plan.Prepare(j, d, keep)

	return func(p spec.Words, o spec.Options) spec.WordPlan {
		if p.Max[0] > w.Words.Max[0] {
			return spec.WordPlan{}
		}
		next := w.engine.NewProduct(w.Words)
		next.setShape(w.Basis, p)
		next.Use(spectrum, o)
		return spec.WordPlan{Cost: next.Cost, Product: next}
	}
}
