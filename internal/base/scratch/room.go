package scratch

import "sync"

// A Room is the memory that a call with a limit has left for scratch.
//
// Plans keep the slabs in use within the limit. But the idle slabs of a call's earlier steps are
// live memory too. So while rooms are open, the pool grows no larger than they are together.
// What it held before the first of them opened may stay.
//
// A Room is not safe for concurrent use.
type Room struct{ words int64 }

var roomPool = sync.Pool{New: func() any { return new(Room) }}

// OpenRoom returns a room for a limit in bytes, which the caller must close.
func OpenRoom(bytes int64) *Room {
	r := roomPool.Get().(*Room)
	r.words = roomWords(bytes)

	largeSlabs.Lock()
	defer largeSlabs.Unlock()
	if largeSlabs.openRooms == 0 {
		largeSlabs.baseline.Store(largeSlabs.size.Load())
	}
	largeSlabs.openRooms++
	largeSlabs.allowed.Add(r.words)
	return r
}

// roomWords converts bytes to words. Its cap is past any memory, and keeps sums of rooms from
// overflowing.
func roomWords(bytes int64) int64 { return max(1, min(bytes/8, 1<<40)) }

// Resize sets the room to bytes, and frees the idle slabs that no longer fit.
func (r *Room) Resize(bytes int64) {
	words := roomWords(bytes)
	change := words - r.words
	const resizeShare = 32 // a smaller change does not repay a write that all threads share
	if max(change, -change) <= r.words/resizeShare {
		return
	}
	r.words = words
	largeSlabs.allowed.Add(change)

	if largeSlabs.size.Load() > largeSlabs.roomCeiling() {
		largeSlabs.Lock()
		defer largeSlabs.Unlock()
		largeSlabs.refresh()
		largeSlabs.shrinkTo(largeSlabs.roomCeiling())
	}
}

// Close ends the use of r.
func (r *Room) Close() {
	largeSlabs.Lock()
	largeSlabs.openRooms--
	largeSlabs.allowed.Add(-r.words)
	largeSlabs.Unlock()
	roomPool.Put(r)
}
