//go:build amd64 && gc && !purego

package fermat

import "github.com/limbfft/limbfft/internal/base/cpu"

// Each method runs a kernel on the layout's tier. The callers have checked the
// lengths.

func (l *layout) add(z, x, y []uint64) {
	switch l.tier {
	case cpu.AVX512:
		addAVX512(&z[0], &x[0], &y[0], l.words)
	case cpu.AVX2:
		addAVX2(&z[0], &x[0], &y[0], l.words)
	default:
		addGeneric(z, x, y)
	}
}

func (l *layout) sub(z, x, y []uint64) {
	switch l.tier {
	case cpu.AVX512:
		subAVX512(&z[0], &x[0], &y[0], l.words)
	case cpu.AVX2:
		subAVX2(&z[0], &x[0], &y[0], l.words)
	default:
		subGeneric(z, x, y)
	}
}

func (l *layout) neg(z, x []uint64) {
	switch l.tier {
	case cpu.AVX512:
		negAVX512(&z[0], &x[0], l.words)
	case cpu.AVX2:
		negAVX2(&z[0], &x[0], l.words)
	default:
		negGeneric(z, x)
	}
}

func (l *layout) sqrt2(z, x []uint64) {
	switch l.tier {
	case cpu.AVX512:
		sqrt2AVX512(&z[0], &x[0], l.words)
	case cpu.AVX2:
		sqrt2AVX2(&z[0], &x[0], l.words)
	default:
		l.sqrt2Generic(z, x)
	}
}

func (l *layout) shift(z, x []uint64, tw *twiddle) {
	switch l.tier {
	case cpu.AVX512:
		shiftAVX512(&z[0], &x[0], l.words, tw)
	case cpu.AVX2:
		shiftAVX2(&z[0], &x[0], l.words, tw)
	default:
		l.shiftGeneric(z, x, tw)
	}
}

func (l *layout) butterfly(sum, diff, x, y []uint64, tw *twiddle) {
	switch l.tier {
	case cpu.AVX512:
		butterflyAVX512(&sum[0], &diff[0], &x[0], &y[0], l.words, tw)
	case cpu.AVX2:
		butterflyAVX2(&sum[0], &diff[0], &x[0], &y[0], l.words, tw)
	default:
		l.butterflyGeneric(sum, diff, x, y, tw)
	}
}

func (l *layout) inverseButterfly(sum, diff, x, y []uint64, tw *twiddle) {
	switch l.tier {
	case cpu.AVX512:
		inverseButterflyAVX512(&sum[0], &diff[0], &x[0], &y[0], l.words, tw)
	case cpu.AVX2:
		inverseButterflyAVX2(&sum[0], &diff[0], &x[0], &y[0], l.words, tw)
	default:
		l.inverseButterflyGeneric(sum, diff, x, y, tw)
	}
}

func (l *layout) normalize(x []uint64) {
	switch l.tier {
	case cpu.AVX512:
		normalizeAVX512(&x[0], l.words, l.topBits)
	case cpu.AVX2:
		normalizeAVX2(&x[0], l.words, l.topBits)
	default:
		l.normalizeGeneric(x)
	}
}

func (l *layout) spread(z, limbs []uint64) {
	switch l.tier {
	case cpu.AVX512:
		spreadAVX512(&z[0], l.words, &limbs[0], l.segment/8, l.topBits)
	case cpu.AVX2:
		spreadAVX2(&z[0], l.words, &limbs[0], l.segment/8, l.topBits)
	default:
		l.spreadGeneric(z, limbs)
	}
}

func (l *layout) gather(limbs, x []uint64, left *[maxLanes]int64) {
	switch l.tier {
	case cpu.AVX512:
		gatherAVX512(&limbs[0], l.segment/8, &x[0], l.words, l.topBits, left)
	case cpu.AVX2:
		gatherAVX2(&limbs[0], l.segment/8, &x[0], l.words, l.topBits, left)
	default:
		l.gatherGeneric(limbs, x, left)
	}
}

func (l *layout) ripple(z []uint64, fill uint64) int {
	passed := 0
	if n := len(z) &^ 7; n > 0 && l.tier == cpu.AVX512 {
		passed = rippleAVX512(&z[0], n, fill)
	} else if n > 0 && l.tier == cpu.AVX2 {
		passed = rippleAVX2(&z[0], n, fill)
	}
	return passed + rippleGeneric(z[passed:], fill)
}

// maxDFTWords is how much of each element one call of a transform takes.
const maxDFTWords = 1 << 13

// dftRun points to the words of cells from start, and says how many one call takes.
func dftRun(pointers *[2 * maxLanes]*uint64, cells [][]uint64, start int) int {
	if start > 0 {
		cpu.Preempt()
	}
	for j, x := range cells {
		pointers[j] = &x[start]
	}
	return min(len(cells[0])-start, maxDFTWords)
}

func (l *layout) dft(cells [][]uint64) {
	if l.tier == cpu.Generic {
		l.dftGeneric(cells)
		return
	}
	var p [2 * maxLanes]*uint64
	for start := 0; start < l.words; start += maxDFTWords {
		n := dftRun(&p, cells, start)
		switch wide := l.tier == cpu.AVX512; {
		case len(cells) == 16:
			dft16AVX512(&p, n)
		case len(cells) == 8 && wide:
			dft8AVX512(&p, n)
		case len(cells) == 8:
			dft8AVX2(&p, n)
		case len(cells) == 4 && wide:
			dft4AVX512(&p, n)
		case len(cells) == 4:
			dft4AVX2(&p, n)
		case len(cells) == 2 && wide:
			dft2AVX512(&p, n)
		case len(cells) == 2:
			dft2AVX2(&p, n)
		}
	}
}

func (l *layout) inverseDFT(cells [][]uint64) {
	if l.tier == cpu.Generic {
		l.inverseDFTGeneric(cells)
		return
	}
	var p [2 * maxLanes]*uint64
	for start := 0; start < l.words; start += maxDFTWords {
		n := dftRun(&p, cells, start)
		switch wide := l.tier == cpu.AVX512; {
		case len(cells) == 16:
			inverseDFT16AVX512(&p, n)
		case len(cells) == 8 && wide:
			inverseDFT8AVX512(&p, n)
		case len(cells) == 8:
			inverseDFT8AVX2(&p, n)
		case len(cells) == 4 && wide:
			inverseDFT4AVX512(&p, n)
		case len(cells) == 4:
			inverseDFT4AVX2(&p, n)
		case len(cells) == 2 && wide:
			inverseDFT2AVX512(&p, n)
		case len(cells) == 2:
			inverseDFT2AVX2(&p, n)
		}
	}
}
