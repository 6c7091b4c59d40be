//go:build amd64 && gc && !purego

package schoolbook

import (
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/digit"
)

func sumBlock(h *[blockWords]uint64, f, g []uint64) {
	_ = g[len(f)-1+blockWords-1]
	switch cpu.Active() {
	case cpu.AVX512:
		sumBlockAVX512(h, &f[0], &g[0], len(f))
	case cpu.AVX2:
		sumBlockAVX2(h, &f[0], &g[0], len(f))
	default:
		sumBlockGeneric(h, f, g)
	}
}

func addTile(h, f, g []uint64, terms int, s *strides) {
	const top = tileDigits - 1
	_, _, _ = h[2*top*s.h+digit.Lanes-1], f[top*s.f+terms-1], g[top*s.g+terms-1+digit.Lanes-1]
	switch cpu.Active() {
	case cpu.AVX512:
		addTileAVX512(&h[0], &f[0], &g[0], terms, s)
	case cpu.AVX2:
		addTileAVX2(&h[0], &f[0], &g[0], terms, s)
	default:
		addTileGeneric(h, f, g, terms, s)
	}
}

// sumWide takes the shorter operand first. A sum of more than maxTerms stays in Go,
// which can be preempted.
func sumWide(h, f, g []uint64, lo int, m *wordModulus) {
	if cpu.Active() == cpu.Generic || len(f) > maxTerms {
		sumWideGeneric(h, f, g, lo, m)
		return
	}
	// The first coefficient and the last have terms, so all do.
	_, _, _ = h[0], f[min(lo, len(f)-1)], g[max(0, lo+len(h)-len(f))]
	sumWideBMI2(h, f, g, lo, m)
}
