//go:build amd64 && gc && !purego

package ntt

import (
	"slices"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

// These methods run the kernels that convert to and from residues.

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

func (f *Field) addDigits(z, digits []uint64, power *factor) {
	switch f.tier {
	case cpu.AVX512:
		addDigitsAVX512(&z[0], &digits[0], len(z), power, &f.modulus)
	case cpu.AVX2:
		addDigitsAVX2(&z[0], &digits[0], len(z), power, &f.modulus)
	default:
		addDigitsGeneric(z, digits, power, &f.modulus)
	}
}

func (f *Field) columns(planes []uint64, residues [][]uint64, n int, b *basis, c *crt) {
	var p [maxPrimes]*uint64
	pointTo(p[:], residues, n)
	switch f.variant(len(residues)) {
	case avx512 | 2:
		columns2AVX512(&planes[0], &p, n, b, c)
	case avx512 | 3:
		columns3AVX512(&planes[0], &p, n, b, c)
	case avx512 | 4:
		columns4AVX512(&planes[0], &p, n, b, c)
	case avx512 | 5:
		columns5AVX512(&planes[0], &p, n, b, c)
	case avx2 | 2:
		columns2AVX2(&planes[0], &p, n, b, c)
	case avx2 | 3:
		columns3AVX2(&planes[0], &p, n, b, c)
	case avx2 | 4:
		columns4AVX2(&planes[0], &p, n, b, c)
	case avx2 | 5:
		columns5AVX2(&planes[0], &p, n, b, c)
	default:
		switch f.tier {
		case cpu.AVX512:
			columnsAVX512(&planes[0], &p, n, b, c)
		case cpu.AVX2:
			columnsAVX2(&planes[0], &p, n, b, c)
		default:
			columnsGeneric(planes, residues, n, b, c)
		}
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

func (f *Field) loadWords(z, x []uint64, c *wordLoad) {
	switch f.variant(c.digits) {
	case avx512 | 1:
		loadWords1AVX512(&z[0], &x[:len(z)][0], len(z), c, &f.modulus)
	case avx512 | 2:
		loadWords2AVX512(&z[0], &x[:len(z)][0], len(z), c, &f.modulus)
	case avx2 | 1:
		loadWords1AVX2(&z[0], &x[:len(z)][0], len(z), c, &f.modulus)
	case avx2 | 2:
		loadWords2AVX2(&z[0], &x[:len(z)][0], len(z), c, &f.modulus)
	default:
		loadWordsGeneric(z, x, c, &f.modulus)
	}
}

func (f *Field) storeWords(z []uint64, residues [][]uint64, b *basis, c *wordCRT) {
	const wide = 1 << 4 // a modulus that no float64 holds
	var p [maxPrimes]*uint64
	pointTo(p[:], residues, len(z))
	variant := f.variant(len(residues))
	if f.tier == cpu.AVX2 && c.floatP == 0 {
		variant |= wide
	}
	switch variant {
	case avx512 | 1:
		storeWords1AVX512(&z[0], &p, len(z), b, c)
	case avx512 | 2:
		storeWords2AVX512(&z[0], &p, len(z), b, c)
	case avx512 | 3:
		storeWords3AVX512(&z[0], &p, len(z), b, c)
	case avx512 | 4:
		storeWords4AVX512(&z[0], &p, len(z), b, c)
	case avx2 | 1:
		storeWords1AVX2(&z[0], &p, len(z), b, c)
	case avx2 | 2:
		storeWords2AVX2(&z[0], &p, len(z), b, c)
	case avx2 | 3:
		storeWords3AVX2(&z[0], &p, len(z), b, c)
	case avx2 | 4:
		storeWords4AVX2(&z[0], &p, len(z), b, c)
	case avx2 | wide | 1:
		storeWideWords1AVX2(&z[0], &p, len(z), b, c)
	case avx2 | wide | 2:
		storeWideWords2AVX2(&z[0], &p, len(z), b, c)
	case avx2 | wide | 3:
		storeWideWords3AVX2(&z[0], &p, len(z), b, c)
	case avx2 | wide | 4:
		storeWideWords4AVX2(&z[0], &p, len(z), b, c)
	default:
		storeWordsGeneric(z, residues, b, c)
	}
}

func maxWord(x []uint64, signed uint64, tier cpu.Tier) uint64 {
	var lanes [8]uint64
	n := len(x) &^ 31
	switch {
	case n == 0 || tier == cpu.Generic:
		return maxWordGeneric(x, signed)
	case tier == cpu.AVX512:
		maxWordAVX512(&x[0], n, signed, &lanes)
	default:
		maxWordAVX2(&x[0], n, signed, &lanes)
	}
	return max(slices.Max(lanes[:]), maxWordGeneric(x[n:], signed))
}
