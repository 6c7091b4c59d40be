package nussbaumer

// These functions do arithmetic modulo m on slices of reduced residues. The first
// slice gives the length, and the others may be longer. A result may be one of the
// operands.
//
// Each runs a kernel on the whole vectors, and the kernel's twin on the residues
// after them. The twin goes first, because its slicing checks the lengths of the
// operands, which the assembly does not.

// inVectors returns how many residues at the start of x make whole vectors.
func inVectors(x []uint64) int { return len(x) &^ (vectorWords() - 1) }

// sumDiff sets sum = x + y and diff = x − y.
func sumDiff(sum, diff, x, y []uint64, m uint64) {
	n := inVectors(sum)
	sumDiffVectorsGeneric(sum[n:], diff[n:], x[n:], y[n:], m)
	if n > 0 {
		sumDiffVectors(sum[:n], diff, x, y, m)
	}
}

// add sets sum = x + y.
func add(sum, x, y []uint64, m uint64) {
	n := inVectors(sum)
	addVectorsGeneric(sum[n:], x[n:], y[n:], m)
	if n > 0 {
		addVectors(sum[:n], x, y, m)
	}
}

// sub sets diff = x − y.
func sub(diff, x, y []uint64, m uint64) {
	n := inVectors(diff)
	subVectorsGeneric(diff[n:], x[n:], y[n:], m)
	if n > 0 {
		subVectors(diff[:n], x, y, m)
	}
}

// halve sets x = x/2, for an odd m.
func halve(x []uint64, m uint64) {
	n := inVectors(x)
	halveVectorsGeneric(x[n:], m)
	if n > 0 {
		halveVectors(x[:n], m)
	}
}
