//go:build amd64 && gc && !purego

package ntt

import (
	"unsafe"

	"github.com/limbfft/limbfft/internal/cpu"
)

// Each method runs a kernel on the field's tier.

// variant picks one of a kernel's functions by a tier and a small parameter.
// They are called directly, as a call through a table would make every
// argument escape to the heap.
func (f *Field) variant(parameter int) int { return int(f.tier)<<8 | parameter }

const (
	avx2   = int(cpu.AVX2) << 8
	avx512 = int(cpu.AVX512) << 8
)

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

func (f *Field) multiplyLeaves(x, y []uint64, roots *table, node int, scale *factor) {
	switch f.tier {
	case cpu.AVX512:
		multiplyLeavesAVX512(&x[0], &y[0], len(x), roots, node, scale, &f.modulus)
	case cpu.AVX2:
		multiplyLeavesAVX2(&x[0], &y[0], len(x), roots, node, scale, &f.modulus)
	default:
		multiplyLeavesGeneric(x, y, roots, node, scale, &f.modulus)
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

func (f *Field) split(planes []uint64, n int, src []uint64, c *cut) {
	switch f.variant(c.digitCount) {
	case avx512 | 1:
		split1AVX512(&planes[0], n, &src[0], c)
	case avx512 | 2:
		split2AVX512(&planes[0], n, &src[0], c)
	case avx512 | 3:
		split3AVX512(&planes[0], n, &src[0], c)
	case avx2 | 1:
		split1AVX2(&planes[0], n, &src[0], c)
	case avx2 | 2:
		split2AVX2(&planes[0], n, &src[0], c)
	case avx2 | 3:
		split3AVX2(&planes[0], n, &src[0], c)
	default:
		splitGeneric(planes, n, src, c)
	}
}

func (f *Field) fold(z, planes []uint64, powers []factor) {
	switch f.variant(len(powers) + 1) {
	case avx512 | 1:
		fold1AVX512(&z[0], len(z), &planes[0], unsafe.SliceData(powers), &f.modulus)
	case avx512 | 2:
		fold2AVX512(&z[0], len(z), &planes[0], unsafe.SliceData(powers), &f.modulus)
	case avx512 | 3:
		fold3AVX512(&z[0], len(z), &planes[0], unsafe.SliceData(powers), &f.modulus)
	case avx2 | 1:
		fold1AVX2(&z[0], len(z), &planes[0], unsafe.SliceData(powers), &f.modulus)
	case avx2 | 2:
		fold2AVX2(&z[0], len(z), &planes[0], unsafe.SliceData(powers), &f.modulus)
	case avx2 | 3:
		fold3AVX2(&z[0], len(z), &planes[0], unsafe.SliceData(powers), &f.modulus)
	default:
		foldGeneric(z, planes, powers, &f.modulus)
	}
}

func (f *Field) columns(planes []uint64, residues [][]uint64, at, n int, c *crt) {
	var from [len(primes)]*uint64
	for i, r := range residues {
		from[i] = &r[at:][:n][0]
	}
	switch f.variant(len(residues)) {
	case avx512 | 2:
		columns2AVX512(&planes[0], &from, n, c)
	case avx512 | 3:
		columns3AVX512(&planes[0], &from, n, c)
	case avx512 | 4:
		columns4AVX512(&planes[0], &from, n, c)
	case avx512 | 5:
		columns5AVX512(&planes[0], &from, n, c)
	case avx2 | 2:
		columns2AVX2(&planes[0], &from, n, c)
	case avx2 | 3:
		columns3AVX2(&planes[0], &from, n, c)
	case avx2 | 4:
		columns4AVX2(&planes[0], &from, n, c)
	case avx2 | 5:
		columns5AVX2(&planes[0], &from, n, c)
	default:
		columnsGeneric(planes, residues, at, n, c)
	}
}

func (f *Field) pack(z, planes []uint64, n int, carry int64, c *cut) int64 {
	switch f.variant(c.digitCount) {
	case avx512 | 1:
		return pack1AVX512(&z[0], &planes[history], n, carry, c)
	case avx512 | 2:
		return pack2AVX512(&z[0], &planes[history], n, carry, c)
	case avx512 | 3:
		return pack3AVX512(&z[0], &planes[history], n, carry, c)
	case avx2 | 1:
		return pack1AVX2(&z[0], &planes[history], n, carry, c)
	case avx2 | 2:
		return pack2AVX2(&z[0], &planes[history], n, carry, c)
	case avx2 | 3:
		return pack3AVX2(&z[0], &planes[history], n, carry, c)
	default:
		return packGeneric(z, planes, n, carry, c)
	}
}
