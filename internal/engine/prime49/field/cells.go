package field

import "github.com/limbfft/limbfft/internal/engine/transform"

// newCells returns the arithmetic of f for the transforms across blocks.
func (f *Field) newCells() *transform.Cells[factor] {
	return transform.NewCells(transform.CellKernels[factor]{
		Modulus:  f.p,
		UnityLog: len(f.unity) - 1,
		Root: func(j int, inverse bool) uint64 {
			if inverse {
				return f.root(j, f.unityInverse)
			}
			return f.root(j, f.unity)
		},
		Twiddle: f.twiddle,
		Scale:   f.scale,
		Mix:     f.mix,
		MulAdd:  f.mulAddCells,
		AddMul:  f.addMulCells,
	})
}
