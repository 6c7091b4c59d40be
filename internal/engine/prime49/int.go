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

// An intProduct multiplies two natural numbers as polynomials of their pieces. If its
// range does not start with the first limb, the result may be off by up to 2.
type intProduct struct {
	transform.Plan
	format piece.Format
	spaced spec.Spaced
	lo     int // the first limb
}

func guessInt(p spec.Int) float64 {
	layers := tuning.Log2(2*min(p.Lens[0], p.Lens[1], 1<<29) + transform.MinPoints)
	perLimb := 3 * (model.Leaf.Time() + model.Layer.Time()*layers + 2*digitTime.Time() + 6*columnTime.Time())
	return tuning.Setup.Time() + (float64(p.Lens[0])+float64(p.Lens[1]))*perLimb
}

// init sets all but the layout, and reports whether the format can take the product.
func (q *intProduct) init(p spec.Int, f piece.Format) bool {
	if f.Primes == 0 || 64*(float64(p.Lens[0])+float64(p.Lens[1]))/float64(f.PieceBits) > field.MaxPoints-2 {
		return false
	}
	points := spec.Whole(f.Count(p.Lens[0]), f.Count(p.Lens[1]), p.Square)
	// A point spans under three pieces, so earlier ones make at most a carry.
	points.Hi, points.Reused = min(points.Hi, f.Count(p.Hi)), p.Reused
	points.Lo = max(0, min(f.Count(p.Lo)-4, points.Hi-1))
	q.format, q.spaced, q.lo = f, p.Spaced, p.Lo
	q.Shape = transform.Shape{
		Range: points, Primes: f.Primes, Model: model, Setup: tuning.Setup.Time(),
		Load:   digitTime.Time() * float64(f.Primes*f.Digits()),
		Store:  columnTime.Time() * float64((f.Primes+1)*(2*f.Digits()+1)),
		Buffer: f.PlanesWords() + 2*field.PlaneWords, // the limbs of a chunk follow the planes
		PerRun: 16, Spare: int64(p.Len()), SeparateBytes: p.SeparateBytes,
	}
	return true
}

func planInt(p spec.Int, o spec.Options) spec.IntPlan {
	var q, best intProduct
	try := func(f piece.Format) {
		if !q.init(p, f) {
			return
		}
		if q.Choose(o); o.Improve(&best.Cost, q.Cost) {
			best = q
		}
	}
	if p.Spaced.None() {
		for _, primes := range [...]int{3, 4, 2, piece.MaxPrimes} {
			try(piece.Longest(primes, p.Terms()))
		}
	} else if f, limbs := spacedFormat(p.Spaced); limbs == p.Spaced.Limbs {
		try(f)
	}
	return spec.IntPlan{Cost: best.Cost, Product: &best}
}

func (q *intProduct) Prepare(j work.Job, y []uint64, keep scratch.Carver) spec.IntPlanner {
	c := q.format.Converter()
	spectrum := q.Plan.Prepare(j, transform.Data{Primes: c.Basis.Primes(), Operands: [2]transform.Source{1: new(q.source(c, 1, y))}}, keep)
	return func(p spec.Int, o spec.Options) spec.IntPlan {
		next := new(intProduct)
		if next.init(p, q.format) {
			next.Use(spectrum, o)
		}
		return spec.IntPlan{Cost: next.Cost, Product: next}
	}
}

type intIO struct {
	x, y intSource
	z    intSink
}

// intEnds lends the two ends of a product, with the room for its tails.
var intEnds = sync.Pool{New: func() any { return new(intIO) }}

func (q *intProduct) Mul(j work.Job, z, x, y []uint64) {
	c := q.format.Converter()
	io := intEnds.Get().(*intIO)
	tails := slices.Grow(io.z.tails[:0], q.Workers)[:q.Workers]
	defer func() {
		for i := range tails {
			tails[i] = tails[i][:0]
		}
		*io = intIO{z: intSink{tails: tails}}
		intEnds.Put(io)
	}()
	*io = intIO{q.source(c, 0, x), q.source(c, 1, y), intSink{c, z, q.lo, tails}}
	d := transform.Data{Primes: c.Basis.Primes(), Operands: [2]transform.Source{&io.x, &io.y}, Sink: &io.z}
	if !limb.Overlap(z, x) && !limb.Overlap(z, y) {
		d.Spare = z
	}
	q.Run(j, d)
	clear(z[min(len(z), max(0, c.Limbs(transform.Align(q.Hi))-q.lo)):])
	for _, tails := range io.z.tails {
		for _, t := range tails {
			t.AddTo(z, t.limb-q.lo)
		}
	}
}

type intSource struct {
	*piece.Converter
	x    []uint64
	step int // if not 0, x is the digits of a spaced operand, that many points apart
}

func (q *intProduct) source(c *piece.Converter, operand int, x []uint64) intSource {
	if q.spaced.Is(operand) {
		return intSource{c, x, c.Count(q.spaced.Limbs)}
	}
	return intSource{c, x, 0}
}

func (s *intSource) Load(z []uint64, at, prime int, buffer []uint64) {
	if s.step > 0 {
		s.Basis.Fields[prime].LoadSpaced(z, s.x, at, s.step)
		return
	}
	src, need := s.x[min(len(s.x), s.Limbs(at)):], s.Limbs(len(z))+1
	cpu.Prefetch(window(src, s.Limbs(transform.StripPoints), need)) // for the next strip
	if len(src) < need {
		padded := buffer[s.PlanesWords():][:need]
		clear(padded[copy(padded, src):])
		src = padded
	}
	s.Reduce([][]uint64{z}, prime, src, buffer)
}

// An intSink writes each run as if it were the only one, and keeps what spills
// past its end to be added afterwards.
type intSink struct {
	*piece.Converter
	z     []uint64
	lo    int            // the limb of the product that z starts with
	tails [][]placedTail // by worker
}

type placedTail struct {
	piece.Tail
	limb int
}

func (s *intSink) Store(c *transform.Chunk) {
	if c.First {
		s.StartJoin(c.Buffer)
		c.Carry = 0
	}
	first, size := s.Limbs(c.At)-s.lo, s.Limbs(c.N)
	cpu.Prefetch(window(s.z, max(0, first)+2*size, size))
	if first >= 0 && first+size <= len(s.z) {
		c.Carry = s.Join(s.z[first:], c.Buffer, c.Residues, c.N, c.Carry)
	} else {
		padded := c.Buffer[s.PlanesWords():][:size]
		c.Carry = s.Join(padded, c.Buffer, c.Residues, c.N, c.Carry)
		copy(s.z[min(len(s.z), max(0, first)):], padded[min(size, max(0, -first)):])
	}
	if c.Last {
		if t := s.Tail(c.Buffer, c.Carry); t != (piece.Tail{}) {
			s.tails[c.Worker] = append(s.tails[c.Worker], placedTail{t, s.Limbs(c.At + c.N)})
		}
	}
}
