package spec

import (
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
)

// In this file P is a kind of product, F a term of its operands, and H its result.

// A Method is one way to compute products of one kind.
type Method[P, H, F any] struct {
	// Plan returns the fastest plan within the options, or else the zero Plan or one
	// that does not fit.
	Plan Planner[P, H, F]

	// Forms are the special forms that the method takes, besides plain products.
	Forms Forms

	// Planning takes time too, so under Auto the planner skips a method that cannot win.
	// Guess, which may be nil, is a rough and quick estimate of the plan's time. Shortest is the
	// shortest product that repays planning this method. Both are in nanoseconds.
	Guess    func(P) float64
	Shortest float64

	// AlsoFor lists other algorithms that the method can run, when they are forced.
	AlsoFor []Algorithm
}

// Optimism is the least share of its Guess that a plan is expected to take.
const Optimism = 0.85

// A Planner plans a product.
type Planner[P, H, F any] func(P, Options) Plan[H, F]

// A Plan is a way to compute one product, with its cost.
type Plan[H, F any] struct {
	Cost
	Product[H, F]
}

// A Product computes what was planned. It is safe for concurrent use.
type Product[H, F any] interface {
	Mul(j work.Job, h H, f, g F)
}

// A MatrixProduct is a Product that transforms each entry of two matrices once, and adds
// products before it transforms them back. The entries go by rows.
type MatrixProduct[H, F any] interface {
	MulMatrices(j work.Job, h []H, f, g []F)
}

// A Preparer is a Product of a Reused range that can transform its second operand.
type Preparer[P, H, F any] interface {
	// Prepare returns the planner of products with g, or nil if it has nothing to keep.
	// Its products ignore the second operand that they are given.
	Prepare(j work.Job, g F, keep scratch.Carver) Planner[P, H, F]
}

// The same types, for each kind of product.
type (
	PolyMethod = Method[Poly, coeff.Output, coeff.Poly]
	WordMethod = Method[Words, []uint64, []uint64]
	IntMethod  = Method[Int, []uint64, []uint64]

	PolyPlanner = Planner[Poly, coeff.Output, coeff.Poly]
	WordPlanner = Planner[Words, []uint64, []uint64]
	IntPlanner  = Planner[Int, []uint64, []uint64]

	PolyPlan = Plan[coeff.Output, coeff.Poly]
	WordPlan = Plan[[]uint64, []uint64]
	IntPlan  = WordPlan
)

// Methods is what an algorithm or an engine has for each kind of product.
type Methods struct {
	Poly  []PolyMethod
	Words []WordMethod
	Int   []IntMethod
}
