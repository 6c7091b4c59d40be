package scratch

import "sync"

// An auditor watches all lending, for tests.
type auditor struct {
	sync.Mutex
	words, peak int64
}

var audit *auditor

// Audit runs f with garbage in all memory that may hold it, and returns the most
// bytes that were out at once. It panics at the release of a slab whose borrower
// wrote past its end. Nothing else may use the library meanwhile.
func Audit(f func()) (peak int64) {
	defer func(outer *auditor) { audit = outer }(audit)
	audit = new(auditor)
	f()
	return 8 * audit.peak
}

func (a *auditor) lend(s *Slab) {
	poison(s.Words)
	poison(margin(s))
	a.add(charge(s))
}

func poison(words []uint64) {
	for i := range words {
		words[i] = garbage(i)
	}
}

func garbage(i int) uint64 { return 0x9e3779b97f4a7c15 * uint64(i+1) }

// margin returns the first words past a slab. A write to them does harm only at the
// few sizes that have none.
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

// charge returns the words that a slab costs its borrower. The rest of a large
// one was there before.
func charge(s *Slab) int {
	if cap(s.Words) <= 1<<maxSmallLog {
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
