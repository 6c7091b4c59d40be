package transform

import "github.com/limbfft/limbfft/internal/base/spec"

// A Shape is a product as its engine describes it to a [Plan]: a clipped range, counted in
// points, and the time and memory that the engine adds to those of the transforms.
type Shape struct {
	spec.Range

	// An engine may keep two coefficients in a point. Then the product of two full points spills
	// into the next point. Spills[k] is 1 if such an engine has filled the last point of operand
	// k, and otherwise 0.
	Spills [2]int

	Primes int // how many the product takes
	Model  *Model

	// The nanoseconds of converting, for all the primes together.
	Setup float64 // once
	Load  float64 // for each point of an operand
	Store float64 // for each wanted point of the product

	// Memory, in words.
	Buffer int   // what the sources and the sink need in each worker's buffer
	PerRun int   // what the sink keeps for each run
	Extra  int64 // what the engine borrows besides
	Spare  int64 // the length that Data.Spare will have

	// SeparateBytes is as in [spec.Int]. If it is not 0, the result of a plan that is InPlace
	// overwrites the operands, and so no memory is spare.
	SeparateBytes int64
}

// productLen returns the number of points in the whole product.
func (s *Shape) productLen() int {
	spill := s.Spills[0] & s.Spills[1]
	return s.Lens[0] + s.Lens[1] - 1 + spill
}

// wanted returns the number of wanted points, once the ends of the range are aligned.
func (s *Shape) wanted() int { return Align(s.Hi) - alignDown(s.Lo) }

// overlapFor returns the overlap that segments need if short is the operand that they share.
func (s *Shape) overlapFor(short int) int { return Align(s.Lens[short] - 1 + s.Spills[short]) }

// fitsCyclic reports whether a cyclic product of size points has all the wanted points, with
// none of the points that wrap around added to them.
func (s *Shape) fitsCyclic(size int) bool {
	wrapped := s.productLen() - size
	return wrapped <= s.Lo && s.Hi <= size
}
