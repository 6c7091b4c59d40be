package scratch

// An Arena borrows slabs that are released together. The zero Arena is ready.
type Arena struct {
	slabs []*Slab
}

// Take borrows n words until Release.
func (a *Arena) Take(n int) []uint64 {
	if a.slabs == nil {
		a.slabs = make([]*Slab, 0, 8)
	}
	s := Get(n)
	a.slabs = append(a.slabs, s)
	return s.Words[:n:n]
}

// Release gives back all that was taken.
func (a *Arena) Release() {
	for _, s := range a.slabs {
		s.Release()
	}
	a.slabs = nil
}

// Stride returns the distance between cells of n words. It is an odd number
// of lines, so that cells a power of two apart fall in different cache sets.
func Stride(n int) int { return RoundUp(n) | Line }

// Carve calls place with the memory of each of count cells of n words. It
// calls poll between slabs.
func (a *Arena) Carve(count, n int, poll func(), place func(i int, words []uint64)) {
	stride := Stride(n)
	for i := 0; i < count; {
		poll()
		for words := a.Take(min(count-i, max(1, MaxSlab/stride)) * stride); len(words) > 0; words = words[stride:] {
			place(i, words[:n:n])
			i++
		}
	}
}
