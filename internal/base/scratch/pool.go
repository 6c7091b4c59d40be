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
// frees idle slabs until it is within its ceiling. The ceiling is twice the peak. While calls with a
// memory limit run, it may be lower: see [Room].
//
// All sizes here are in words.
type pool struct {
	sync.Mutex
	entries   []*entry // all slabs, lent or idle, from the least recently used on
	peak      int64    // the most that was in use at once, since the pool was last empty
	openRooms int

	// A Room uses these fields without the lock.

	// size is the sum of all slabs. It may include some that were collected since the last refresh.
	size atomic.Int64
	// allowed is the sum of the open rooms.
	allowed atomic.Int64
	// baseline is the size that the pool may keep whatever the rooms allow. It is what the pool had
	// when the first of them opened.
	baseline atomic.Int64
}

// largeSlabs is the one pool.
var largeSlabs pool

// An entry is what the pool knows of a slab. It does not keep the slab alive.
type entry struct {
	slab weak.Pointer[Slab]
	size int64
	used int64 // what its borrower asked for, or 0 if it is idle
}

const (
	// A slab that replaces an outgrown one is 1/growthShare larger than its request, as sizes that
	// have grown once are likely to go on growing.
	growthShare = 16
	// Under a limit, lent slabs may together exceed their requests by 1/wasteShare of that limit.
	wasteShare = 8
)

// lend returns a slab of at least n words.
func (p *pool) lend(n int) *Slab {
	p.Lock()
	defer p.Unlock()
	need := int64(n)
	used, wasted := p.refresh()
	p.peak = max(p.peak, used+need)
	if p.openRooms > 0 && used > p.allowed.Load() {
		// More is in use than the rooms allow, so a call with no limit is running too. Raise the
		// baseline, or that call's slabs would be freed and allocated again at every request.
		p.baseline.Store(max(p.baseline.Load(), p.size.Load()))
	}

	// If a new slab would fit under the ceiling, an idle one of over twice the request is left for
	// a request that fills it.
	mostWaste := p.wasteLeft(wasted)
	if p.size.Load()+need <= p.ceiling() {
		mostWaste = min(mostWaste, need)
	}
	if s := p.takeIdle(need, mostWaste); s != nil {
		return s
	}

	size := need
	if outgrown := p.outgrownBy(need); outgrown != nil {
		p.free(outgrown)
		size += min(need/growthShare, mostWaste)
	}
	p.shrinkTo(p.ceiling() - size)
	return p.allocate(size, need)
}

// takeBack makes s idle.
func (p *pool) takeBack(s *Slab) {
	s.retainWhileIdle()
	p.Lock()
	defer p.Unlock()
	s.entry.used = 0
}

// retainWhileIdle keeps s alive for two collections. Entries are weak, so the slab's own sync.Pool
// is the only strong reference to an idle slab.
func (s *Slab) retainWhileIdle() { s.keep.Put(s) }

// stopRetaining undoes retainWhileIdle.
func (s *Slab) stopRetaining() { s.keep.Get() }

// refresh forgets the slabs that have been collected, and brings the pool's counts up to date. It
// returns what borrowers have asked for, and by how much their slabs exceed that.
func (p *pool) refresh() (used, wasted int64) {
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
	if p.openRooms > 0 {
		return min(2*p.peak, p.roomCeiling())
	}
	return 2 * p.peak
}

// roomCeiling returns the size that the open rooms allow.
func (p *pool) roomCeiling() int64 { return max(p.baseline.Load(), p.allowed.Load()) }

// wasteLeft returns by how much the next slab may exceed its request, given what lent slabs waste
// already. Waste cannot be freed. So under a limit it must be a small share of that limit, or else
// be memory that the pool had before: the excess of the baseline over the limit.
func (p *pool) wasteLeft(wasted int64) int64 {
	if p.openRooms == 0 {
		return math.MaxInt64
	}
	allowed := p.allowed.Load()
	most := max(allowed/wasteShare, p.baseline.Load()-allowed)
	return max(0, most-wasted)
}

// takeIdle lends the smallest idle slab that holds need words and wastes at most mostWaste. It
// returns nil if there is none.
func (p *pool) takeIdle(need, mostWaste int64) *Slab {
	var best *entry
	for _, e := range p.entries {
		fits := e.used == 0 && e.size >= need && e.size-need <= mostWaste
		if fits && (best == nil || e.size <= best.size) {
			best = e
		}
	}
	if best == nil {
		return nil
	}
	s := best.slab.Value()
	if s == nil {
		return nil // it has just been collected
	}
	s.stopRetaining()
	best.used = need
	p.remove(best)
	p.entries = append(p.entries, best)
	return s
}

// outgrownBy returns the largest idle slab of n/2 to n−1 words, or nil. A new slab of n words can
// serve the requests that it did.
func (p *pool) outgrownBy(n int64) (largest *entry) {
	for _, e := range p.entries {
		outgrown := e.used == 0 && e.size >= n/2 && e.size < n
		if outgrown && (largest == nil || e.size >= largest.size) {
			largest = e
		}
	}
	return largest
}

// shrinkTo frees idle slabs, the least recently used first, until the pool is within size or none
// is idle.
func (p *pool) shrinkTo(size int64) {
	for p.size.Load() > size {
		i := slices.IndexFunc(p.entries, func(e *entry) bool { return e.used == 0 })
		if i < 0 {
			return
		}
		p.free(p.entries[i])
	}
}

// allocate adds a slab of size words, lent to a borrower who asked for used words.
func (p *pool) allocate(size, used int64) *Slab {
	s := new(Slab)
	mapped := s.mapWords(int(size))
	if !mapped {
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
