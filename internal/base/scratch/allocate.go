package scratch

import (
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/work"
)

// Aligned allocates n zero words that start on a cache line.
func Aligned(n int) []uint64 { return Align(make([]uint64, n+Line-1))[:n:n] }

// Clear sets the words to zero. It polls the job as it goes.
func Clear(j work.Job, words []uint64) {
	const step = 1 << 16
	for ; len(words) > step; words = words[step:] {
		clear(words[:step])
		j.Poll()
	}
	clear(words)
}

// mapped counts the bytes of the slabs that lie outside Go's heap.
var mapped atomic.Int64
