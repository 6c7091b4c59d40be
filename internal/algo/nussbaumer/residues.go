package nussbaumer

// These run a kernel on the whole vectors of a row, and its twin on the rest. The
// twin goes first, as it also checks the lengths.

func vectors(row []uint64) int { return len(row) &^ (vectorWords() - 1) }

func sumDiff(sum, diff, x, y []uint64, m uint64) {
	n := vectors(sum)
	if sumDiffVectorsGeneric(sum[n:], diff[n:], x[n:], y[n:], m); n > 0 {
		sumDiffVectors(sum[:n], diff, x, y, m)
	}
}

func add(sum, x, y []uint64, m uint64) {
	n := vectors(sum)
	if addVectorsGeneric(sum[n:], x[n:], y[n:], m); n > 0 {
		addVectors(sum[:n], x, y, m)
	}
}

func sub(diff, x, y []uint64, m uint64) {
	n := vectors(diff)
	if subVectorsGeneric(diff[n:], x[n:], y[n:], m); n > 0 {
		subVectors(diff[:n], x, y, m)
	}
}

func halve(x []uint64, m uint64) {
	n := vectors(x)
	if halveVectorsGeneric(x[n:], m); n > 0 {
		halveVectors(x[:n], m)
	}
}
