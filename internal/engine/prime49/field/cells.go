package field

import "github.com/limbfft/limbfft/internal/engine/transform"

// These methods work on the cells of a transform across blocks, as [transform.Field] says.

func (f *Field) multiplier(c transform.Multiplier) factor {
	if c < 0 {
		return f.small[^c]
	}
	return f.cachedRoots(int(c) + 1).forward.at(int(c))
}

// Scale sets z = a·x.
func (f *Field) Scale(z, x []uint64, a transform.Multiplier) { f.scale(z, x[:len(z)], f.multiplier(a)) }

// Mix sets z = a·x + b·y.
func (f *Field) Mix(z, x, y []uint64, a, b transform.Multiplier) {
	f.mix(z, x[:len(z)], y[:len(z)], f.multiplier(a), f.multiplier(b))
}

// Butterflies does the pass on the cells that it names.
func (f *Field) Butterflies(p *transform.Pass, cells [][]uint64, ahead int) {
	var rows [8][]uint64
	var twiddles [8]factor
	roots := f.cachedRoots(len(cells) / 2)
	table := &roots.forward
	if p.Inverted {
		table = &roots.inverse
	}
	for j := range p.Radix {
		rows[j], twiddles[j] = cells[p.Cells[j]][:len(cells[0])], table.at(int(p.C[j]))
	}
	if p.MulFirst {
		f.mulAddCells(rows[:p.Radix], p.Zeros, &twiddles, ahead)
	} else {
		f.addMulCells(rows[:p.Radix], p.Zeros, &twiddles, ahead)
	}
}
