package scratch

import (
	"github.com/limbfft/limbfft/internal/base/work"
)

// Make allocates n zero words, on huge pages if they are many.
func Make(n int) []uint64 {
	const huge = 1 << 18
	words := make([]uint64, n)
	if n > huge {
		adviseHugePages(words)
	}
	return words
}

// Aligned is Make for words that start on a cache line.
func Aligned(n int) []uint64 { return Align(Make(n + Line - 1))[:n:n] }

// Clear is clear in steps, between which it polls.
func Clear(j work.Job, words []uint64) {
	const step = 1 << 16
	for ; len(words) > step; words = words[step:] {
		clear(words[:step])
		j.Poll()
	}
	clear(words)
}
