package scratch

import "sync"

// An auditor watches all lending, for tests.
type auditor struct {
	sync.Mutex
	words, peak int64
}

var audit *auditor

// Audit runs f with garbage in all memory that may hold it, and returns the most
// bytes that were out at once. Nothing else may use the library meanwhile.
func Audit(f func()) (peak int64) {
	defer func(outer *auditor) { audit = outer }(audit)
	audit = new(auditor)
	f()
	return 8 * audit.peak
}

func (a *auditor) lend(s *Slab) {
	poison(s.Words)
	a.add(charge(s))
}

func poison(words []uint64) {
	for i := range words {
		words[i] = 0x9e3779b97f4a7c15 * uint64(i+1)
	}
}

func (a *auditor) takeBack(s *Slab) { a.add(-charge(s)) }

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
