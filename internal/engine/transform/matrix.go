package transform

import (
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A product of matrices has one segment and one thread, and no points that wrap. Its
// entries are transformed once each, and its sums are taken before the inverse transforms.

// matrixShare returns the time of the transforms, in those of a single product. About a
// quarter of that goes to each of three transforms, and to the multiplication.
func (s *Shape) matrixShare() float64 {
	operands, results := s.Matrices.Counts()
	return 0.25*float64(operands[0]+operands[1]+results) + 0.28*float64(results*s.Matrices.Summands())
}

// matrixArrays counts those that a product of matrices needs besides a single one's.
func (p *Plan) matrixArrays() int {
	operands, results := p.Matrices.Counts()
	return operands[0] + operands[1] + (results-1)*p.Primes
}

func (p *Plan) matrixCost() spec.Cost {
	operands, results := p.Matrices.Counts()
	loads := float64(operands[0]*p.Lens[0] + operands[1]*p.Lens[1])
	return spec.Cost{
		Time:    p.time + p.Setup*float64(operands[0]+operands[1])/2 + p.Load*loads + p.Store*float64(results*p.Len()),
		Workers: 1,
		Scratch: 8 * (p.scratchWords(1, 0) + scratch.Bound(int64(p.matrixArrays())*p.arrayWords()) + int64(max(operands[0], operands[1])-1)*p.Extra),
	}
}

// MaxEntries is the most that a matrix has.
const MaxEntries = 4

// Entries is those of three matrices, by rows. A source may be shorter than Lens says.
type Entries struct {
	Operands [2][MaxEntries]Source
	Sinks    [MaxEntries]Sink
}

// RunMatrices is Run for a Shape with Matrices.
func (p *Plan) RunMatrices(j work.Job, primes []Prime, e *Entries) {
	counts, results := p.Matrices.Counts()
	operands, sinks := [2][]Source{e.Operands[0][:counts[0]], e.Operands[1][:counts[1]]}, e.Sinks[:results]
	table := products.Get().(*[]product)
	*table = slices.Grow((*table)[:0], 1)[:1]
	m := &(*table)[0]
	defer products.Put(table)
	defer m.release()
	m.rows = slices.Grow(m.rows, p.rowCount(1)+p.matrixArrays()*p.blocks)
	m.init(j, p, Data{Primes: primes, Sink: sinks[0]}, 0, 1)
	m.setSegment(0)
	rows := m.takeRows(p.matrixArrays() * p.blocks)
	m.arena.Carve(j, len(rows), p.blockSize(), func(i int, words []uint64) { rows[i] = words })

	var spectra [2][][]uint64
	for k, sources := range operands {
		spectra[k], rows = rows[:len(sources)*p.blocks], rows[len(sources)*p.blocks:]
	}
	first := m.residues
	result := func(i int) [][]uint64 {
		if i == 0 {
			return first
		}
		return rows[(i-1)*p.Primes*p.blocks:]
	}
	for prime := range p.Primes {
		j.Report(prime, p.Primes)
		m.startPrime(j, prime)
		for k, sources := range operands {
			for i, source := range sources {
				m.transformEntry(k, source, spectra[k][i*p.blocks:][:p.blocks])
			}
		}
		for i := range sinks {
			m.sumProducts(result(i)[prime*p.blocks:][:p.blocks], spectra, i)
		}
	}
	for i, sink := range sinks {
		m.residues, m.data.Sink = result(i), sink
		m.each(j.Silent(), m.runs(), (*product).storeRun)
	}
}

// transformEntry sets a to the spectrum of an entry of that operand.
func (m *product) transformEntry(operand int, source Source, a array) {
	m.data.Operands[operand], m.x, m.y, m.ready = source, nil, a, operand != m.short
	if m.ready {
		m.x = a
	}
	m.each(m.job, m.strips(), (*product).forwardStrip)
	for k, block := range a {
		t := Task{Y: block, Node: k, Normalizer: m.normalizer}
		if m.ready {
			t.X, t.Skip = block, Multiply|Inverse
		}
		m.field().Convolve(m.job, t)
	}
}

// sumProducts sets z to the residues of entry i of the result.
func (m *product) sumProducts(z array, spectra [2][][]uint64, i int) {
	inner, columns := int(m.Matrices.Inner), int(m.Matrices.Columns)
	for k := range z {
		// The sum goes back and forth between two blocks, and ends in that of z.
		blocks, t := [2][]uint64{z[k], m.other[k]}, Task{Ready: true, Node: k}
		for left := inner - 1; left >= 0; left-- {
			entries := [2]int{i/columns*inner + left, left*columns + i%columns}
			t.Addend, t.X, t.Skip = t.X, blocks[left%2], Forward
			if left > 0 {
				t.Skip |= Inverse
			}
			t.Y = spectra[m.short][entries[m.short]*m.blocks+k]
			limb.Copy(t.X, spectra[1-m.short][entries[1-m.short]*m.blocks+k])
			m.field().Convolve(m.job, t)
		}
	}
	if m.x = z; m.blocks > 1 {
		m.each(m.job, m.strips(), (*product).inverseStrip)
	}
}
