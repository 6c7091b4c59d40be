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

var rooms = sync.Pool{New: func() any { return new(Room) }}

// OpenRoom returns a room of that many bytes, which the caller must close.
func OpenRoom(bytes int64) *Room {
	r := rooms.Get().(*Room)
	r.words = roomWords(bytes)

	large.Lock()
	defer large.Unlock()
	if large.rooms == 0 {
		large.baseline.Store(large.size.Load())
	}
	large.rooms++
	large.allowed.Add(r.words)
	return r
}

// roomWords converts bytes to words. Its cap is past any memory, and keeps sums of rooms from
// overflowing.
func roomWords(bytes int64) int64 { return max(1, min(bytes/8, 1<<40)) }

// Resize changes the room to that many bytes, and frees the idle slabs that no longer fit.
func (r *Room) Resize(bytes int64) {
	words := roomWords(bytes)
	change := words - r.words
	if max(change, -change) <= r.words/32 {
		return // too little to repay a write that all threads share
	}
	r.words = words
	large.allowed.Add(change)

	if large.size.Load() > large.roomCeiling() {
		large.Lock()
		defer large.Unlock()
		large.survey()
		large.shrinkTo(large.roomCeiling())
	}
}

// Close ends the use of r.
func (r *Room) Close() {
	large.Lock()
	large.rooms--
	large.allowed.Add(-r.words)
	large.Unlock()
	rooms.Put(r)
}
