package nussbaumer

import "github.com/limbfft/limbfft/internal/base/word"

// The kernels work on reduced residues. A result may be one of the operands.

func sumDiffGeneric(sum, diff, x, y []uint64, m uint64) {
	diff, x, y = diff[:len(sum)], x[:len(sum)], y[:len(sum)]
	for i := range sum {
		sum[i], diff[i] = word.Add(x[i], y[i], m), word.Sub(x[i], y[i], m)
	}
}

func addGeneric(sum, x, y []uint64, m uint64) {
	x, y = x[:len(sum)], y[:len(sum)]
	for i := range sum {
		sum[i] = word.Add(x[i], y[i], m)
	}
}

func subGeneric(diff, x, y []uint64, m uint64) {
	x, y = x[:len(diff)], y[:len(diff)]
	for i := range diff {
		diff[i] = word.Sub(x[i], y[i], m)
	}
}

func halveGeneric(x []uint64, m uint64) {
	for i, c := range x {
		x[i] = word.Halve(c, m)
	}
}
