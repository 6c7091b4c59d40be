//go:build amd64 && gc && !purego

package ntt

import "github.com/limbfft/limbfft/internal/base/cpu"

// Each method runs a kernel on the field's tier. Lengths are multiples of 64.

// variant picks one of a kernel's functions by the tier and a small parameter.
// They are called directly, as a call through a table would make every
// argument escape to the heap.
func (f *Field) variant(parameter int) int { return int(f.tier)<<8 | parameter }

const (
	avx2   = int(cpu.AVX2) << 8
	avx512 = int(cpu.AVX512) << 8
)

// pointTo points to each of the rows, which must have n words.
func pointTo(pointers []*uint64, rows [][]uint64, n int) {
	for i, row := range rows {
		pointers[i] = &row[:n][0]
	}
}

func (f *Field) forwardPass(x []uint64, p pass, roots *table, node int) {
	switch f.variant(p.radix) {
	case avx512 | 8:
		forward8AVX512(&x[0], p.stride, p.width, p.blocks, roots, node, &f.modulus)
	case avx512 | 4:
		forward4AVX512(&x[0], p.stride, p.width, p.blocks, roots, node, &f.modulus)
	case avx512 | 2:
		forward2AVX512(&x[0], p.stride, p.width, p.blocks, roots, node, &f.modulus)
	case avx2 | 8:
		forward8AVX2(&x[0], p.stride, p.width, p.blocks, roots, node, &f.modulus)
	case avx2 | 4:
		forward4AVX2(&x[0], p.stride, p.width, p.blocks, roots, node, &f.modulus)
	case avx2 | 2:
		forward2AVX2(&x[0], p.stride, p.width, p.blocks, roots, node, &f.modulus)
	default:
		forwardGeneric(x, p, roots, node, &f.modulus)
	}
}

func (f *Field) inversePass(x []uint64, p pass, roots *table, node int) {
	switch f.variant(p.radix) {
	case avx512 | 8:
		inverse8AVX512(&x[0], p.stride, p.width, p.blocks, roots, node, &f.modulus)
	case avx512 | 4:
		inverse4AVX512(&x[0], p.stride, p.width, p.blocks, roots, node, &f.modulus)
	case avx512 | 2:
		inverse2AVX512(&x[0], p.stride, p.width, p.blocks, roots, node, &f.modulus)
	case avx2 | 8:
		inverse8AVX2(&x[0], p.stride, p.width, p.blocks, roots, node, &f.modulus)
	case avx2 | 4:
		inverse4AVX2(&x[0], p.stride, p.width, p.blocks, roots, node, &f.modulus)
	case avx2 | 2:
		inverse2AVX2(&x[0], p.stride, p.width, p.blocks, roots, node, &f.modulus)
	default:
		inverseGeneric(x, p, roots, node, &f.modulus)
	}
}

func (f *Field) forwardLeaves(x []uint64, roots *table, node int) {
	switch f.tier {
	case cpu.AVX512:
		forwardLeavesAVX512(&x[0], len(x), roots, node, &f.modulus)
	case cpu.AVX2:
		forwardLeavesAVX2(&x[0], len(x), roots, node, &f.modulus)
	default:
		forwardLeavesGeneric(x, roots, node, &f.modulus)
	}
}

func (f *Field) inverseLeaves(x []uint64, roots *table, node int) {
	switch f.tier {
	case cpu.AVX512:
		inverseLeavesAVX512(&x[0], len(x), roots, node, &f.modulus)
	case cpu.AVX2:
		inverseLeavesAVX2(&x[0], len(x), roots, node, &f.modulus)
	default:
		inverseLeavesGeneric(x, roots, node, &f.modulus)
	}
}

// multiplyLeaves also prefetches what lies that many words ahead of x and y.
func (f *Field) multiplyLeaves(x, y []uint64, roots *table, node int, scale *factor, ahead int) {
	switch {
	case f.tier == cpu.Generic:
		multiplyLeavesGeneric(x, y, roots, node, scale, &f.modulus)
	case f.tier == cpu.AVX512 && scale == nil:
		multiplyScaledLeavesAVX512(&x[0], &y[0], len(x), roots, node, ahead, &f.modulus)
	case f.tier == cpu.AVX512:
		multiplyLeavesAVX512(&x[0], &y[0], len(x), roots, node, scale, ahead, &f.modulus)
	case scale == nil:
		multiplyScaledLeavesAVX2(&x[0], &y[0], len(x), roots, node, ahead, &f.modulus)
	default:
		multiplyLeavesAVX2(&x[0], &y[0], len(x), roots, node, scale, ahead, &f.modulus)
	}
}

func (f *Field) scaleLeaves(y []uint64, scale *factor) {
	switch f.tier {
	case cpu.AVX512:
		scaleLeavesAVX512(&y[0], len(y), scale, &f.modulus)
	case cpu.AVX2:
		scaleLeavesAVX2(&y[0], len(y), scale, &f.modulus)
	default:
		scaleLeavesGeneric(y, scale, &f.modulus)
	}
}

func (f *Field) extendRoots(t table, from []uint64, c factor) {
	switch f.tier {
	case cpu.AVX512:
		extendRootsAVX512(&t.w[0], &t.quotient[0], &from[0], len(t.w), &c, &f.modulus)
	case cpu.AVX2:
		extendRootsAVX2(&t.w[0], &t.quotient[0], &from[0], len(t.w), &c, &f.modulus)
	default:
		extendRootsGeneric(t, from, c, &f.modulus)
	}
}

func (f *Field) mulAddCells(cells [][]uint64, zeros uint8, heap *[8]factor) {
	var p [8]*uint64
	pointTo(p[:], cells, len(cells[0]))
	switch f.variant(len(cells)) {
	case avx512 | 8:
		mulAddCells8AVX512(&p, len(cells[0]), uint64(zeros), heap, &f.modulus)
	case avx512 | 4:
		mulAddCells4AVX512(&p, len(cells[0]), uint64(zeros), heap, &f.modulus)
	case avx512 | 2:
		mulAddCells2AVX512(&p, len(cells[0]), uint64(zeros), heap, &f.modulus)
	case avx2 | 8:
		mulAddCells8AVX2(&p, len(cells[0]), uint64(zeros), heap, &f.modulus)
	case avx2 | 4:
		mulAddCells4AVX2(&p, len(cells[0]), uint64(zeros), heap, &f.modulus)
	case avx2 | 2:
		mulAddCells2AVX2(&p, len(cells[0]), uint64(zeros), heap, &f.modulus)
	default:
		mulAddCellsGeneric(cells, zeros, heap, &f.modulus)
	}
}

func (f *Field) addMulCells(cells [][]uint64, zeros uint8, heap *[8]factor) {
	var p [8]*uint64
	pointTo(p[:], cells, len(cells[0]))
	switch f.variant(len(cells)) {
	case avx512 | 8:
		addMulCells8AVX512(&p, len(cells[0]), uint64(zeros), heap, &f.modulus)
	case avx512 | 4:
		addMulCells4AVX512(&p, len(cells[0]), uint64(zeros), heap, &f.modulus)
	case avx512 | 2:
		addMulCells2AVX512(&p, len(cells[0]), uint64(zeros), heap, &f.modulus)
	case avx2 | 8:
		addMulCells8AVX2(&p, len(cells[0]), uint64(zeros), heap, &f.modulus)
	case avx2 | 4:
		addMulCells4AVX2(&p, len(cells[0]), uint64(zeros), heap, &f.modulus)
	case avx2 | 2:
		addMulCells2AVX2(&p, len(cells[0]), uint64(zeros), heap, &f.modulus)
	default:
		addMulCellsGeneric(cells, zeros, heap, &f.modulus)
	}
}

func (f *Field) scale(z, x []uint64, a factor) {
	switch f.tier {
	case cpu.AVX512:
		scaleAVX512(&z[0], &x[0], len(z), &a, &f.modulus)
	case cpu.AVX2:
		scaleAVX2(&z[0], &x[0], len(z), &a, &f.modulus)
	default:
		scaleGeneric(z, x, &a, &f.modulus)
	}
}

func (f *Field) mix(z, x, y []uint64, a, b factor) {
	switch f.tier {
	case cpu.AVX512:
		mixAVX512(&z[0], &x[0], &y[0], len(z), &a, &b, &f.modulus)
	case cpu.AVX2:
		mixAVX2(&z[0], &x[0], &y[0], len(z), &a, &b, &f.modulus)
	default:
		mixGeneric(z, x, y, &a, &b, &f.modulus)
	}
}
