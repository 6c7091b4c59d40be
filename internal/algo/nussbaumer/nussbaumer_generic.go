package nussbaumer

import "github.com/limbfft/limbfft/internal/base/word"

// These are the twins of the kernels, which work modulo m on reduced residues. The
// first slice gives the length, and a result may be one of the operands. The twins
// take any length, and the assembly a positive multiple of vectorWords.

// vectorWordsGeneric returns how many residues the tier's kernels take at a time.
func vectorWordsGeneric() int { return 1 }

// sumDiffVectorsGeneric sets sum = x + y and diff = x − y.
func sumDiffVectorsGeneric(sum, diff, x, y []uint64, m uint64) {
	diff, x, y = diff[:len(sum)], x[:len(sum)], y[:len(sum)]
	for i := range sum {
		sum[i], diff[i] = word.Add(x[i], y[i], m), word.Sub(x[i], y[i], m)
	}
}

// addVectorsGeneric sets sum = x + y.
func addVectorsGeneric(sum, x, y []uint64, m uint64) {
	x, y = x[:len(sum)], y[:len(sum)]
	for i := range sum {
		sum[i] = word.Add(x[i], y[i], m)
	}
}

// subVectorsGeneric sets diff = x − y.
func subVectorsGeneric(diff, x, y []uint64, m uint64) {
	x, y = x[:len(diff)], y[:len(diff)]
	for i := range diff {
		diff[i] = word.Sub(x[i], y[i], m)
	}
}

// halveVectorsGeneric sets x = x/2, for an odd m.
func halveVectorsGeneric(x []uint64, m uint64) {
	for i, c := range x {
		x[i] = word.Halve(c, m)
	}
}
