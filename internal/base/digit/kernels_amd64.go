//go:build amd64 && gc && !purego

package digit

import "github.com/limbfft/limbfft/internal/base/cpu"

// Each function runs a kernel on the active tier. Lengths are multiples of Lanes.

func cut(z, low, high []uint64, signs []int8, shift, mask, bias uint64) {
	switch cpu.Active() {
	case cpu.AVX512:
		cutAVX512(&z[0], &low[0], &high[0], &signs[0], len(z), shift, mask, bias)
	case cpu.AVX2:
		cutAVX2(&z[0], &low[0], &high[0], &signs[0], len(z), shift, mask, bias)
	default:
		cutGeneric(z, low, high, signs, shift, mask, bias)
	}
}

func carry(planes []uint64, stride, n, columns, limbs int, width uint64) {
	_ = planes[(max(columns, limbs)-1)*stride+n-1]
	switch cpu.Active() {
	case cpu.AVX512:
		carryAVX512(&planes[0], stride, n, columns, limbs, width)
	case cpu.AVX2:
		carryAVX2(&planes[0], stride, n, columns, limbs, width)
	default:
		carryGeneric(planes, stride, n, columns, limbs, width)
	}
}

func magnitude(planes []uint64, stride, n, limbs int) {
	_ = planes[limbs*stride+n-1]
	switch cpu.Active() {
	case cpu.AVX512:
		magnitudeAVX512(&planes[0], stride, n, limbs)
	case cpu.AVX2:
		magnitudeAVX2(&planes[0], stride, n, limbs)
	default:
		magnitudeGeneric(planes, stride, n, limbs)
	}
}
