package scratch

import (
	"github.com/limbfft/limbfft/internal/base/work"
)

// Aligned allocates n zero words that start on a cache line.
func Aligned(n int) []uint64 { return Align(make([]uint64, n+Line-1))[:n:n] }

// Clear is clear in steps, between which it polls.
func Clear(j work.Job, words []uint64) {
	const step = 1 << 16
	for ; len(words) > step; words = words[step:] {
		clear(words[:step])
		j.Poll()
	}
	clear(words)
}
