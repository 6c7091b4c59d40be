package prime30

import "github.com/limbfft/limbfft/internal/engine/transform"

// newCells returns the arithmetic of f for the transforms across blocks. The kernels of a pass
// here read every cell, and prefetch nothing.
func (f *field) newCells() *transform.Cells[factor] {
	return transform.NewCells(transform.CellKernels[factor]{
		Modulus:  uint64(f.p),
		UnityLog: f.unityLog(),
		Root: func(j int, inverse bool) uint64 {
			if inverse {
				return uint64(f.root(inverseRoots, j))
			}
			return uint64(f.root(forwardRoots, j))
		},
		Twiddle: func(w uint64) factor { return f.factor(uint32(w)) },
		Scale:   f.scale,
		Mix:     f.mix,
		MulAdd: func(cells [][]uint64, zeros uint8, twiddles *[transform.MaxRadix]factor, _ int) {
			transform.ClearZeros(cells, zeros)
			f.mulAddCells(cells, twiddles)
		},
		AddMul: func(cells [][]uint64, zeros uint8, twiddles *[transform.MaxRadix]factor, _ int) {
			transform.ClearZeros(cells, zeros)
			f.addMulCells(cells, twiddles)
		},
	})
}
