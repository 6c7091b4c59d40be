package scratch

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"weak"
)

// A pool keeps the large slabs. It has two aims, which pull against each other.
//
// A loop must stop allocating, whatever sizes it mixes. So idle slabs are kept, and a request
// may take a slab that is larger than it needs.
//
// Memory must stay bounded, even if no collection ever runs. So before the pool allocates, it
// frees idle slabs until it is within its ceiling. The ceiling is twice the most words that were
// in use at once, or less while calls with a memory limit run: see [Room].
type pool struct {
	sync.Mutex
	entries []*entry // all slabs, lent or idle, from the least recently used on
	peak    int64    // the most words that were in use at once
	rooms   int      // how many are open

	// These count words. A Room reads them without the lock.
	size     atomic.Int64 // of all slabs, or more if some have been collected since
	baseline atomic.Int64 // the size that the open rooms are not responsible for
	allowed  atomic.Int64 // by all open rooms together
}

var large pool

// An entry is what the pool knows of a slab. It does not keep the slab alive.
type entry struct {
	slab weak.Pointer[Slab]
	size int64 // in words
	used int64 // the words that its borrower asked for, or 0 if it is idle
}

// lend returns a slab of at least n words.
func (p *pool) lend(n int) *Slab {
	p.Lock()
	defer p.Unlock()
	need := int64(n)
	used, wasted := p.survey()
	p.peak = max(p.peak, used+need)
	if p.rooms > 0 && used > p.allowed.Load() {
		// Calls with no limit must be running too. Their slabs are not to be freed at each turn.
		p.baseline.Store(max(p.baseline.Load(), p.size.Load()))
	}

	// A slab that is far too large is better left for a request that fills it, if a new one fits.
	slack := p.slack(wasted)
	if p.size.Load()+need <= p.ceiling() {
		slack = min(slack, need)
	}
	if s := p.takeIdle(need, need+slack); s != nil {
		return s
	}

	// Sizes that have grown once are likely to go on growing, so the new slab gets room for that.
	size := need
	if p.freeOutgrown(need) {
		size += min(need/16, slack)
	}
	p.shrinkTo(p.ceiling() - size)
	return p.allocate(size, need)
}

// takeBack makes s idle.
func (p *pool) takeBack(s *Slab) {
	s.keep.Put(s)
	p.Lock()
	defer p.Unlock()
	s.entry.used = 0
}

// survey forgets the slabs that have been collected. It returns the words that borrowers have
// asked for, and the words that their slabs have besides.
func (p *pool) survey() (used, wasted int64) {
	p.entries = slices.DeleteFunc(p.entries, func(e *entry) bool { return e.slab.Value() == nil })
	if len(p.entries) == 0 {
		p.peak = 0
	}
	var size int64
	for _, e := range p.entries {
		size += e.size
		if e.used > 0 {
			used += e.used
			wasted += e.size - e.used
		}
	}
	p.size.Store(size)
	p.baseline.Store(min(p.baseline.Load(), size))
	return used, wasted
}

// ceiling returns the size that the pool should not grow past.
func (p *pool) ceiling() int64 {
	if p.rooms > 0 {
		return min(2*p.peak, p.roomCeiling())
	}
	return 2 * p.peak
}

// roomCeiling returns the size that the open rooms allow.
func (p *pool) roomCeiling() int64 { return max(p.baseline.Load(), p.allowed.Load()) }

// slack returns by how many words the next slab may exceed its request, given the words that
// lent slabs waste already. Waste cannot be freed, so under a limit it must be small, or be memory
// that was there before.
func (p *pool) slack(wasted int64) int64 {
	if p.rooms == 0 {
		return math.MaxInt64 / 2
	}
	allowed := p.allowed.Load()
	return max(0, max(allowed/8, p.baseline.Load()-allowed)-wasted)
}

// takeIdle lends the smallest idle slab that has from need to most words, or returns nil.
func (p *pool) takeIdle(need, most int64) *Slab {
	var best *entry
	for _, e := range p.entries {
		if e.used == 0 && need <= e.size && e.size <= most {
			best, most = e, e.size
		}
	}
	if best == nil {
		return nil
	}
	s := best.slab.Value()
	if s == nil {
		return nil // it has just been collected
	}
	s.keep.Get()
	best.used = need
	p.remove(best)
	p.entries = append(p.entries, best)
	return s
}

// freeOutgrown frees the largest idle slab that a new one of n words can stand in for, and
// reports whether there was one.
func (p *pool) freeOutgrown(n int64) bool {
	var outgrown *entry
	least := n / 2
	for _, e := range p.entries {
		if e.used == 0 && least <= e.size && e.size < n {
			outgrown, least = e, e.size
		}
	}
	if outgrown != nil {
		p.free(outgrown)
	}
	return outgrown != nil
}

// shrinkTo frees idle slabs, the least recently used first, until the pool has at most that
// size or none is idle.
func (p *pool) shrinkTo(size int64) {
	for i := 0; i < len(p.entries) && p.size.Load() > size; {
		if e := p.entries[i]; e.used == 0 {
			p.free(e)
		} else {
			i++
		}
	}
}

// allocate adds a slab of that size, which is lent for that many words.
func (p *pool) allocate(size, used int64) *Slab {
	s := new(Slab)
	if !s.mapWords(int(size)) {
		s.Words = Aligned(int(size))
	}
	s.entry = &entry{slab: weak.Make(s), size: size, used: used}
	p.entries = append(p.entries, s.entry)
	p.size.Add(size)
	return s
}

// free gives up an idle slab. A mapping is gone at once, and heap memory becomes garbage.
func (p *pool) free(e *entry) {
	p.remove(e)
	p.size.Add(-e.size)
	if s := e.slab.Value(); s != nil {
		s.Words = nil
		s.unmap()
	}
}

func (p *pool) remove(e *entry) {
	i := slices.Index(p.entries, e)
	p.entries = slices.Delete(p.entries, i, i+1)
}
