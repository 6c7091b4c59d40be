package ntt

import (
	"slices"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An IntPlan multiplies two natural numbers as polynomials of their pieces.
//
// Its window counts limbs, and may end with the product's last. If it does not
// start with the first, the result may be off by up to 2.
type IntPlan struct {
	spec.Cost
	layout   layout
	format   Format
	comb     Comb
	lo       int          // the first limb
	prepared *PreparedInt // the second operand, or nil
}

// pieceCount returns how many pieces hold that many limbs.
func (f Format) pieceCount(limbs int) int {
	return int((64*int64(limbs) + int64(f.PieceBits) - 1) / int64(f.PieceBits))
}

// longestFormat returns the longest pieces of that many primes for a product
// whose shorter operand has that many limbs, or no pieces.
func longestFormat(primeCount, limbs int, tier cpu.Tier) Format {
	// Pieces have at least 32 bits, and a first guess bounds their number better.
	f := Format{primeCount, max(32, maxPieceBits(primeCount, 2*int64(limbs))-2)}
	shortest := f.PieceBits
	for f.PieceBits = maxPieceBits(primeCount, int64(f.pieceCount(limbs))); f.PieceBits >= shortest; f.PieceBits-- {
		if f.supported(tier) {
			return f
		}
	}
	return Format{}
}

// PlanInt plans a window of limbs, which neither operand outruns. If apart is not
// 0, the result is to share memory with the operands, and a plan that does not allow
// that takes apart bytes more.
func PlanInt(w spec.Range, apart int64, o spec.Options) IntPlan {
	return planInt(w, min(w.Lens[0], w.Lens[1]), apart, o, newLayout)
}

func planInt(w spec.Range, termLimbs int, apart int64, o spec.Options, lay planner) (best IntPlan) {
	for _, r := range [...]int{3, 4, 2, maxPiecePrimes} {
		if p := planFormat(w, longestFormat(r, termLimbs, o.Tier()), apart, o, lay); o.Improve(&best.Cost, p.Cost) {
			best = p
		}
	}
	return best
}

func planFormat(w spec.Range, f Format, apart int64, o spec.Options, lay planner) IntPlan {
	if f.Primes == 0 || 64*(float64(w.Lens[0])+float64(w.Lens[1]))/float64(f.PieceBits) > maxPoints-2 {
		return IntPlan{}
	}
	points := spec.Whole(f.pieceCount(w.Lens[0]), f.pieceCount(w.Lens[1]), w.Square)
	// A point spans under three pieces, so earlier ones make at most a carry.
	points.Hi = min(points.Hi, f.pieceCount(w.Hi))
	points.Lo = max(0, min(f.pieceCount(w.Lo)-4, points.Hi-1))
	s := shape{points, f.Primes}
	p := IntPlan{layout: lay(s, o), format: f, lo: w.Lo}
	p.Cost = p.layout.fit(s, o, func() spec.Cost { return p.cost(o, w.Len(), apart) })
	return p
}

func (p *IntPlan) cost(o spec.Options, limbs int, apart int64) spec.Cost {
	l := &p.layout
	if apart > 0 && p.InPlace() {
		limbs, apart = 0, 0 // and none can be lent
	}
	return l.cost(o, o.Model().Pieces(l.primes, p.format.digits(), l.loads(), float64(l.Len())), func(workers int) int64 {
		tails := 16 * (int64(l.Len()/runPoints) + int64(l.windows))
		return l.scratchWords(workers, p.planes(), int64(limbs)) + tails + apart/8
	})
}

// planes has room for the limbs of a chunk after the planes.
func (p *IntPlan) planes() int { return p.format.planesWords() + 2*planeWords }

// InPlace reports whether Mul has read its operands before it writes.
func (p *IntPlan) InPlace() bool { return p.layout.windows == 1 }

// Mul sets z to the planned limbs of x·y. It ignores y if that is prepared.
func (p *IntPlan) Mul(j work.Job, z, x, y []uint64) {
	pieces := p.format.pieces(p.layout.tier)
	io := &struct {
		x, y intSource
		z    intSink
	}{p.source(pieces, 0, x), p.source(pieces, 1, y), intSink{pieces, z, p.lo, make([][]placedTail, p.Workers)}}
	r := request{basis: pieces.basis, operands: [2]source{&io.x, &io.y}, sink: &io.z, planes: p.planes()}
	if p.prepared != nil {
		r.spectrum, io.y.x = p.prepared.spectrum.arrays, p.prepared.low
	}
	if !limb.Overlap(z, x) && !limb.Overlap(z, y) {
		r.lent = z
	}
	p.layout.run(j, p.Workers, r)
	clear(z[min(len(z), max(0, pieces.limbs(align(p.layout.Hi))-p.lo)):])
	for _, tails := range io.z.tails {
		for _, t := range tails {
			t.addTo(z, t.limb-p.lo)
		}
	}
}

// A PreparedInt is a second operand, transformed.
type PreparedInt struct {
	format   Format
	comb     Comb
	spectrum *spectrum
	low      []uint64 // as much of the operand as unwrap reads
}

// PlanPreparedInt is PlanInt for a whole product, whose second operand is to
// be prepared.
func PlanPreparedInt(w spec.Range, o spec.Options) IntPlan {
	// The first may turn out longer, so the pieces must suit the second's length.
	return planInt(w, w.Lens[1], 0, o, preparedLayout)
}

// Prepare transforms the second operand.
func (p *IntPlan) Prepare(j work.Job, y []uint64) *PreparedInt {
	pieces := p.format.pieces(p.layout.tier)
	r := request{basis: pieces.basis, operands: [2]source{1: new(p.source(pieces, 1, y))}, planes: p.planes()}
	low := slices.Clone(y[:min(len(y), pieces.limbs(p.layout.wrap))])
	return &PreparedInt{p.format, p.comb, p.layout.prepare(j, p.Workers, r, scratch.Allocate), low}
}

// Plan plans the whole product with a first operand of that many limbs.
func (y *PreparedInt) Plan(limbs int, o spec.Options) IntPlan {
	l, ok := y.spectrum.planFor(y.format.pieceCount(limbs))
	p := IntPlan{layout: l, format: y.format, comb: y.comb, prepared: y}
	if ok {
		p.Cost = p.cost(o, 0, 0) // it borrows nothing of the result
	}
	return p
}

type intSource struct {
	*pieces
	x    []uint64
	step int // if not 0, x is the teeth of a comb, that many points apart
}

func (p *IntPlan) source(pieces *pieces, operand int, x []uint64) intSource {
	if p.comb.Is(operand) {
		return intSource{pieces, x, p.format.pieceCount(p.comb.Spacing)}
	}
	return intSource{pieces, x, 0}
}

func (s *intSource) load(z []uint64, at, prime int, planes []uint64) {
	if s.step > 0 {
		s.fields[prime].loadTeeth(z, s.x, at, s.step)
		return
	}
	src, need := s.x[min(len(s.x), s.limbs(at)):], s.limbs(len(z))+1
	cpu.Prefetch(ahead(src, s.limbs(stripPoints), need)) // for the next strip
	if len(src) < need {
		padded := planes[s.planesWords():][:need]
		clear(padded[copy(padded, src):])
		src = padded
	}
	s.reduce([][]uint64{z}, prime, src, planes)
}

// An intSink writes each run as if it were the only one, and keeps what spills
// past its end to be added afterwards.
type intSink struct {
	*pieces
	z     []uint64
	lo    int            // the limb of the product that z starts with
	tails [][]placedTail // by worker
}

type placedTail struct {
	tail
	limb int
}

func (s *intSink) begin(w *worker) {
	s.startJoin(w.planes)
	w.carry = 0
}

func (s *intSink) store(w *worker, residues [][]uint64, at, n int) {
	first, size := s.limbs(at)-s.lo, s.limbs(n)
	cpu.Prefetch(ahead(s.z, max(0, first)+2*size, size))
	if first >= 0 && first+size <= len(s.z) {
		w.carry = s.join(s.z[first:], w.planes, residues, n, w.carry)
		return
	}
	padded := w.planes[s.planesWords():][:size]
	w.carry = s.join(padded, w.planes, residues, n, w.carry)
	copy(s.z[min(len(s.z), max(0, first)):], padded[min(size, max(0, -first)):])
}

func (s *intSink) end(w *worker, at int) {
	if t := s.tail(w.planes, w.carry); t != (tail{}) {
		s.tails[w.id] = append(s.tails[w.id], placedTail{t, s.limbs(at)})
	}
}
