//go:build amd64 && gc && !purego

package nussbaumer

import "github.com/limbfft/limbfft/internal/base/cpu"

// vectors returns how many of n words the assembly takes, and whether it is
// that of the avx512 tier.
func vectors(n int) (words int, avx512 bool) {
	switch cpu.Active() {
	case cpu.AVX512:
		return n &^ 7, true
	case cpu.AVX2:
		return n &^ 3, false
	}
	return 0, false
}

func sumDiff(sum, diff, x, y []uint64, m uint64) {
	n, avx512 := vectors(len(sum))
	// This goes first, as it also checks the lengths.
	sumDiffGeneric(sum[n:], diff[n:], x[n:], y[n:], m)
	if n > 0 && avx512 {
		sumDiffAVX512(&sum[0], &diff[0], &x[0], &y[0], n, m)
	} else if n > 0 {
		sumDiffAVX2(&sum[0], &diff[0], &x[0], &y[0], n, m)
	}
}

func add(sum, x, y []uint64, m uint64) {
	n, avx512 := vectors(len(sum))
	addGeneric(sum[n:], x[n:], y[n:], m)
	if n > 0 && avx512 {
		addAVX512(&sum[0], &x[0], &y[0], n, m)
	} else if n > 0 {
		addAVX2(&sum[0], &x[0], &y[0], n, m)
	}
}

func sub(diff, x, y []uint64, m uint64) {
	n, avx512 := vectors(len(diff))
	subGeneric(diff[n:], x[n:], y[n:], m)
	if n > 0 && avx512 {
		subAVX512(&diff[0], &x[0], &y[0], n, m)
	} else if n > 0 {
		subAVX2(&diff[0], &x[0], &y[0], n, m)
	}
}

func halve(x []uint64, m uint64) {
	n, avx512 := vectors(len(x))
	halveGeneric(x[n:], m)
	if n > 0 && avx512 {
		halveAVX512(&x[0], n, m)
	} else if n > 0 {
		halveAVX2(&x[0], n, m)
	}
}
