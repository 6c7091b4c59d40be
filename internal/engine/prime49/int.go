package prime49

import (
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/prime49/piece"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// An intProduct multiplies two natural numbers as polynomials of their pieces. If its range does
// not start with the first limb, the result may be off by up to 2, for want of earlier carries.
type intProduct struct {
	transform.Plan
	format piece.Format
	spaced spec.Spaced
	lo     int // where the wanted range starts, in limbs; Plan.Lo counts points
}

// guessInt is a quick estimate of the time of planInt's plan, in nanoseconds. It assumes three
// primes, and pieces of about a limb, with two digits and six terms of columns for each prime.
func guessInt(p spec.Int) float64 {
	short := min(p.Lens[0], p.Lens[1], 1<<29) // so that twice as much fits any int
	layers := tuning.Log2(2*short + transform.MinPoints)
	perLimb := 3 * (model.Leaf.Time() + model.Layer.Time()*layers + 2*digitTime.Time() + 6*columnTime.Time())
	return tuning.Setup.Time() + (float64(p.Lens[0])+float64(p.Lens[1]))*perLimb
}

// planInt returns the fastest plan for p among the formats that suit it.
func planInt(p spec.Int, o spec.Options) spec.IntPlan {
	var q, best intProduct
	try := func(f piece.Format) {
		if !q.init(p, f) {
			return
		}
		q.Choose(o)
		if o.Improve(&best.Cost, q.Cost) {
			best = q
		}
	}
	if p.Spaced.None() {
		for _, primes := range [...]int{3, 4, 2, piece.MaxPrimes} { // the earlier wins a tie
			try(piece.Longest(primes, p.Terms()))
		}
	} else if f, limbs := spacedFormat(p.Spaced); limbs == p.Spaced.Limbs {
		try(f)
	}
	return spec.IntPlan{Cost: best.Cost, Product: &best}
}

// runWords bounds what an intSink keeps for each run: a placedTail, in a slice that grows.
const runWords = 16

// init sets everything in q but the layout and the cost, for the product p in the format f. It
// reports whether f, which may be the zero Format, can take p.
func (q *intProduct) init(p spec.Int, f piece.Format) bool {
	if f.Primes == 0 {
		return false
	}
	pieces := 64 * (float64(p.Lens[0]) + float64(p.Lens[1])) / float64(f.PieceBits)
	if pieces > field.MaxPoints-2 { // each operand is rounded up to whole pieces
		return false
	}

	// A point spans under three pieces. So the points from four before the first wanted piece are
	// enough, and those that are left out could add only a carry.
	points := spec.Whole(f.Count(p.Lens[0]), f.Count(p.Lens[1]), p.Square)
	points.Reused = p.Reused
	points.Hi = min(points.Hi, f.Count(p.Hi))
	points.Lo = max(0, min(f.Count(p.Lo)-4, points.Hi-1))

	q.format = f
	q.spaced = p.Spaced
	q.lo = p.Lo
	digits := f.Digits()
	columns := 2*digits + 1
	q.Shape = transform.Shape{
		Range:         points,
		Primes:        f.Primes,
		Model:         model,
		Setup:         tuning.Setup.Time(),
		Load:          digitTime.Time() * float64(f.Primes*digits),
		Store:         columnTime.Time() * float64((f.Primes+1)*columns),
		Buffer:        f.PlanesWords() + 2*field.PlaneWords, // the planes, then the limbs of a chunk
		PerRun:        runWords,
		Spare:         int64(p.Len()),
		SeparateBytes: p.SeparateBytes,
	}
	return true
}

// Prepare implements [spec.Preparer].
func (q *intProduct) Prepare(j work.Job, y []uint64, keep scratch.Carver) spec.IntPlanner {
	c := q.format.Converter()
	d := transform.Data{Primes: c.Basis.Primes()}
	d.Operands[1] = new(q.source(c, 1, y))
	spectrum := q.Plan.Prepare(j, d, keep)

	return func(p spec.Int, o spec.Options) spec.IntPlan {
		next := new(intProduct)
		if next.init(p, q.format) {
			next.Use(spectrum, o)
		}
		return spec.IntPlan{Cost: next.Cost, Product: next}
	}
}

// intEnds is the sources and the sink of a product.
type intEnds struct {
	x, y intSource
	z    intSink
}

// intEndsPool lends them, so that a product need not allocate them or the room for its tails.
var intEndsPool = sync.Pool{New: func() any { return new(intEnds) }}

// release returns e to the pool, with nothing in it but the room for tails.
func (e *intEnds) release() {
	tails := e.z.tails
	for i := range tails {
		tails[i] = tails[i][:0]
	}
	*e = intEnds{z: intSink{tails: tails}}
	intEndsPool.Put(e)
}

// Mul sets z to the planned limbs of x·y. z may overlap the operands only if the plan is InPlace.
func (q *intProduct) Mul(j work.Job, z, x, y []uint64) {
	c := q.format.Converter()
	ends := intEndsPool.Get().(*intEnds)
	defer ends.release()
	tails := slices.Grow(ends.z.tails[:0], q.Workers)[:q.Workers]
	ends.x = q.source(c, 0, x)
	ends.y = q.source(c, 1, y)
	ends.z = intSink{Converter: c, z: z, lo: q.lo, tails: tails}

	d := transform.Data{Primes: c.Basis.Primes(), Operands: [2]transform.Source{&ends.x, &ends.y}, Sink: &ends.z}
	if !limb.Overlap(z, x) && !limb.Overlap(z, y) {
		d.Spare = z
	}
	q.Run(j, d)
	ends.z.finish(transform.Align(q.Hi))
}

// An intSource turns the pieces of an operand into residues.
type intSource struct {
	*piece.Converter
	x    []uint64
	step int // if not 0, x is the digits of a spaced operand, which are that many points apart
}

// source returns the source of x, which is the given operand of q.
func (q *intProduct) source(c *piece.Converter, operand int, x []uint64) intSource {
	s := intSource{Converter: c, x: x}
	if q.spaced.Is(operand) {
		s.step = c.Count(q.spaced.Limbs)
	}
	return s
}

// Load implements [transform.Source].
func (s *intSource) Load(z []uint64, at, prime int, buffer []uint64) {
	if s.step > 0 {
		s.Basis.Fields[prime].LoadSpaced(z, s.x, at, s.step)
		return
	}
	src := s.x[min(len(s.x), s.Limbs(at)):]
	need := s.Limbs(len(z)) + 1
	cpu.Prefetch(window(src, s.Limbs(transform.StripPoints), need)) // for the next strip
	if len(src) < need {
		src = padWithZeros(buffer[s.PlanesWords():][:need], src)
	}
	s.Reduce([][]uint64{z}, prime, src, buffer)
}

// An intSink turns the residues of a product into its limbs. Runs are stored in any order, so it
// writes each as if all other points were zero. What a run adds past its own limbs is its tail,
// and finish adds the tails at the end.
type intSink struct {
	*piece.Converter
	z     []uint64       // the wanted limbs
	lo    int            // the position of z[0] in the product
	tails [][]placedTail // for each worker
}

// A placedTail is the tail of a run, with the position of its first limb in the product.
type placedTail struct {
	piece.Tail
	limb int
}

// Store implements [transform.Sink].
func (s *intSink) Store(c *transform.Chunk) {
	if c.First {
		s.StartJoin(c.Buffer)
		c.Carry = 0
	}

	// The chunk has size limbs, from z[first]. If some lie outside z, it goes by way of the buffer.
	first, size := s.Limbs(c.At)-s.lo, s.Limbs(c.N)
	cpu.Prefetch(window(s.z, max(0, first)+2*size, size))
	if first >= 0 && first+size <= len(s.z) {
		c.Carry = s.Join(s.z[first:], c.Buffer, c.Residues, c.N, c.Carry)
	} else {
		limbs := c.Buffer[s.PlanesWords():][:size]
		c.Carry = s.Join(limbs, c.Buffer, c.Residues, c.N, c.Carry)
		unwanted := min(size, max(0, -first))
		copy(s.z[min(len(s.z), max(0, first)):], limbs[unwanted:])
	}

	if c.Last {
		if t := s.Tail(c.Buffer, c.Carry); t != (piece.Tail{}) {
			s.tails[c.Worker] = append(s.tails[c.Worker], placedTail{Tail: t, limb: s.Limbs(c.At + c.N)})
		}
	}
}

// finish completes z, once all the points before end have been stored. It clears the limbs that no
// run has written, and adds the tails.
func (s *intSink) finish(end int) {
	written := min(len(s.z), max(0, s.Limbs(end)-s.lo))
	clear(s.z[written:])
	for _, tails := range s.tails {
		for _, t := range tails {
			t.AddTo(s.z, t.limb-s.lo)
		}
	}
}
