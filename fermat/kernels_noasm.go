//go:build !amd64 || !gc || purego

package fermat

func (l *layout) add(z, x, y []uint64) { addGeneric(z, x, y) }

func (l *layout) sub(z, x, y []uint64) { subGeneric(z, x, y) }

func (l *layout) neg(z, x []uint64) { negGeneric(z, x) }

func (l *layout) sqrt2(z, x []uint64) { l.sqrt2Generic(z, x) }

func (l *layout) shift(z, x []uint64, tw *twiddle) { l.shiftGeneric(z, x, tw) }

func (l *layout) butterfly(sum, diff, x, y []uint64, tw *twiddle) {
	l.butterflyGeneric(sum, diff, x, y, tw)
}

func (l *layout) inverseButterfly(sum, diff, x, y []uint64, tw *twiddle) {
	l.inverseButterflyGeneric(sum, diff, x, y, tw)
}

func (l *layout) normalize(x []uint64) { l.normalizeGeneric(x) }

func (l *layout) spread(z, limbs []uint64) { l.spreadGeneric(z, limbs) }

func (l *layout) gather(limbs, x []uint64, left *[maxLanes]int64) { l.gatherGeneric(limbs, x, left) }

func (l *layout) ripple(z []uint64, fill uint64) int { return rippleGeneric(z, fill) }

func (l *layout) dft(cells [][]uint64) { l.dftGeneric(cells) }

func (l *layout) inverseDFT(cells [][]uint64) { l.inverseDFTGeneric(cells) }
