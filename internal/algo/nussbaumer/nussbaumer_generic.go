package nussbaumer

import "github.com/limbfft/limbfft/internal/base/word"

// The kernels work on reduced residues. A result may be one of the operands.
// The twins take any length, and the assembly a multiple of vectorWords.

func vectorWordsGeneric() int { return 1 }

func sumDiffVectorsGeneric(sum, diff, x, y []uint64, m uint64) {
	diff, x, y = diff[:len(sum)], x[:len(sum)], y[:len(sum)]
	for i := range sum {
		sum[i], diff[i] = word.Add(x[i], y[i], m), word.Sub(x[i], y[i], m)
	}
}

func addVectorsGeneric(sum, x, y []uint64, m uint64) {
	x, y = x[:len(sum)], y[:len(sum)]
	for i := range sum {
		sum[i] = word.Add(x[i], y[i], m)
	}
}

func subVectorsGeneric(diff, x, y []uint64, m uint64) {
	x, y = x[:len(diff)], y[:len(diff)]
	for i := range diff {
		diff[i] = word.Sub(x[i], y[i], m)
	}
}

func halveVectorsGeneric(x []uint64, m uint64) {
	for i, c := range x {
		x[i] = word.Halve(c, m)
	}
}
