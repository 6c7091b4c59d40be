package transform

import (
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// In a product of matrices, each entry of the operands is transformed once, and the products for
// an entry of the result are added before their one inverse transform. Such a product has one
// segment and one worker, and recovers no wrapped points.

// MaxEntries is the most entries of a matrix.
const MaxEntries = 4

// Entries is the sources of two matrices and the sinks of their product, each by rows. An entry
// of an operand may be shorter than Shape.Lens says.
type Entries struct {
	Operands [2][MaxEntries]Source
	Sinks    [MaxEntries]Sink
}

// These are the rough shares of a single product's time that go to each of its three transforms,
// and to the multiplication between them.
const (
	transformShare = 0.25
	multiplyShare  = 0.28
)

// matrixShare returns the time of the product of matrices, as a multiple of a single product's.
func (s *Shape) matrixShare() float64 {
	operands, results := s.Matrices.Counts()
	return transformShare*float64(operands[0]+operands[1]+results) +
		multiplyShare*float64(results*s.Matrices.Summands())
}

// matrixArrays returns how many more arrays a product of matrices needs than a single product:
// one for each entry of the operands, and one for each prime and each result but the first.
func (p *Plan) matrixArrays() int {
	operands, results := p.Matrices.Counts()
	return operands[0] + operands[1] + (results-1)*p.Primes
}

// matrixCost is like cost for a product of matrices.
func (p *Plan) matrixCost() spec.Cost {
	operands, results := p.Matrices.Counts()

	// Shape.Setup and Shape.Extra are for one pair of entries.
	setup := p.Setup * float64(operands[0]+operands[1]) / 2
	loads := float64(operands[0]*p.Lens[0] + operands[1]*p.Lens[1])
	stores := float64(results * p.Len())

	arrays := scratch.Bound(int64(p.matrixArrays()) * p.arrayWords())
	extra := int64(max(operands[0], operands[1])-1) * p.Extra
	return spec.Cost{
		Time:    p.time + setup + p.Load*loads + p.Store*stores,
		Workers: 1,
		Scratch: wordBytes * (p.scratchWords(1, 0) + arrays + extra),
	}
}

// RunMatrices is like [Plan.Run] for a Shape with Matrices.
func (p *Plan) RunMatrices(j work.Job, primes []Prime, e *Entries) {
	operands, results := p.Matrices.Counts()
	borrowed := borrowTeams(1)
	defer releaseTeams(borrowed)
	m := &(*borrowed)[0]
	m.headers = slices.Grow(m.headers, p.headerCount(1)+p.matrixArrays()*p.blocks)
	m.init(j, p, Data{Primes: primes, Sink: e.Sinks[0]}, 0, 1)
	m.startSegment(0)
	spectra, residues := m.borrowMatrixArrays(j)

	for prime := range p.Primes {
		j.Report(prime, p.Primes)
		m.startPrime(j, prime)
		for k, count := range operands {
			for i, source := range e.Operands[k][:count] {
				m.transformEntry(m.arrayAt(spectra[k], i), k, source)
			}
		}
		for i := range results {
			m.sumProducts(m.arrayAt(residues[i], prime), spectra, i)
		}
	}

	for i, sink := range e.Sinks[:results] {
		m.residues = residues[i]
		m.data.Sink = sink
		m.each(j.Silent(), m.runs(), (*team).storeRun)
	}
}

// borrowMatrixArrays returns the memory of a product of matrices. spectra[k] has an array for each
// entry of operand k, and serves one prime at a time. residues[i] has an array for each prime, for
// entry i of the result.
func (m *team) borrowMatrixArrays(j work.Job) (spectra [2][][]uint64, residues [MaxEntries][][]uint64) {
	blocks := m.takeHeaders(m.matrixArrays() * m.blocks)
	m.borrowBlocks(j, blocks)

	operands, results := m.Matrices.Counts()
	for k, count := range operands {
		n := count * m.blocks
		spectra[k], blocks = blocks[:n], blocks[n:]
	}
	residues[0] = m.residues
	for i := 1; i < results; i++ {
		n := m.Primes * m.blocks
		residues[i], blocks = blocks[:n], blocks[n:]
	}
	return spectra, residues
}

// transformEntry sets a to the transform of source, an entry of the given operand. An entry of the
// shorter operand becomes the ready Y of later tasks, and one of the longer operand their X.
func (m *team) transformEntry(a array, operand int, source Source) {
	isLong := operand != m.short
	m.data.Operands[operand] = source
	m.x, m.y = nil, a
	m.ready = isLong // which keeps forwardStrip and Convolve from transforming y as well
	if isLong {
		m.x = a
	}

	m.each(m.job, m.strips(), (*team).forwardStrip)
	for k, block := range a {
		t := Task{Y: block, Node: k, Normalizer: m.normalizer}
		if isLong {
			t.X = block
			t.Skip = Multiply | Inverse
		}
		m.field().Convolve(m.job, t)
	}
}

// sumProducts sets z to the residues of entry i of the result, given the transforms of the
// operands' entries.
func (m *team) sumProducts(z array, spectra [2][][]uint64, i int) {
	inner, columns := int(m.Matrices.Inner), int(m.Matrices.Columns)
	row, column := i/columns, i%columns
	short, long := m.short, 1-m.short

	for k := range z {
		// Each task overwrites its X, and adds the X of the task before. So the sum goes back and
		// forth between two blocks. The summands count down, so that it ends in the block of z.
		sums := [2][]uint64{z[k], m.shortScratch[k]}
		t := Task{Ready: true, Node: k}
		for summand := inner - 1; summand >= 0; summand-- {
			entries := [2]int{row*inner + summand, summand*columns + column}
			t.Addend = t.X
			t.X = sums[summand%2]
			limb.Copy(t.X, spectra[long][entries[long]*m.blocks+k])
			t.Y = spectra[short][entries[short]*m.blocks+k]
			t.Skip = Forward
			if summand > 0 {
				t.Skip |= Inverse
			}
			m.field().Convolve(m.job, t)
		}
	}

	m.x = z
	if m.blocks > 1 {
		m.each(m.job, m.strips(), (*team).inverseStrip)
	}
}
