package scratch

import "sync"

// An auditor watches all lending, for tests.
type auditor struct {
	sync.Mutex
	words, peak int64
	onLend      func() // may be nil
}

var audit *auditor

// Audit runs f with garbage in every slab, and returns the most bytes that were lent at once.
// It panics at the release of a slab whose borrower wrote past its end. Nothing else may use the
// library meanwhile.
func Audit(f func()) (peak int64) { return Watch(f, nil) }

// Watch is like [Audit], and also calls onLend each time that a slab has been lent. A test can
// measure memory there.
func Watch(f, onLend func()) (peak int64) {
	defer func(outer *auditor) { audit = outer }(audit)
	audit = &auditor{onLend: onLend}
	f()
	return 8 * audit.peak
}

// Mapped returns the bytes of scratch that lie outside Go's heap, for tests.
func Mapped() int64 { return mapped.Load() }

// Pooled returns the bytes of all large slabs, lent or idle, for tests.
func Pooled() int64 { return 8 * largeSlabs.size.Load() }

func (a *auditor) lend(s *Slab) {
	poison(s.Words)
	poison(margin(s))
	a.add(charge(s))
	if a.onLend != nil {
		a.onLend()
	}
}

func poison(words []uint64) {
	for i := range words {
		words[i] = garbage(i)
	}
}

func garbage(i int) uint64 { return 0x9e3779b97f4a7c15 * uint64(i+1) }

// margin returns the first spare words past the end of a slab. A stray write lands there
// unnoticed, and would do harm only at the few sizes that leave no spare words.
func margin(s *Slab) []uint64 {
	return s.Words[len(s.Words):min(cap(s.Words), len(s.Words)+8*Line)]
}

func (a *auditor) takeBack(s *Slab) {
	for i, word := range margin(s) {
		if word != garbage(i) {
			panic("scratch: a write past the end of a slab")
		}
	}
	a.add(-charge(s))
}

// charge returns the words that a slab costs its borrower. The spare words of a large slab
// are the pool's responsibility.
func charge(s *Slab) int {
	if s.entry == nil {
		return cap(s.Words)
	}
	return len(s.Words)
}

func (a *auditor) add(words int) {
	a.Lock()
	defer a.Unlock()
	a.words += int64(words)
	a.peak = max(a.peak, a.words)
}
