package scratch

import "github.com/limbfft/limbfft/internal/base/work"

// An Arena borrows slabs that are released together. The zero Arena is ready.
type Arena struct {
	last *Slab
}

// Take borrows n words until Release.
func (a *Arena) Take(n int) []uint64 {
	s := Get(n)
	s.previous = a.last
	a.last = s
	return s.Words[:n:n]
}

// Release gives back all that was taken.
func (a *Arena) Release() {
	for a.last != nil {
		s := a.last
		a.last = s.previous
		s.previous = nil
		s.Release()
	}
}

// Stride returns the distance between cells of n words. It is an odd number
// of lines, so that cells a power of two apart fall in different cache sets.
func Stride(n int) int { return RoundUp(n) | Line }

// A Carver provides the memory of cells. It is [Allocate] or [Arena.Carve].
type Carver func(j work.Job, count, n int, place func(i int, words []uint64))

// Carve calls place with the memory of each of count cells of n words.
func (a *Arena) Carve(j work.Job, count, n int, place func(i int, words []uint64)) {
	carve(j, count, n, a.Take, place)
}

// Allocate is like Carve, with memory that the caller keeps.
func Allocate(j work.Job, count, n int, place func(i int, words []uint64)) {
	carve(j, count, n, Aligned, place)
}

func carve(j work.Job, count, n int, take func(n int) []uint64, place func(i int, words []uint64)) {
	stride := Stride(n)
	for i := 0; i < count; {
		j.Poll()
		cells := min(count-i, max(1, MaxSlab/stride))
		for words := take(cells * stride); len(words) > 0; words = words[stride:] {
			place(i, words[:n:n])
			i++
		}
	}
}
