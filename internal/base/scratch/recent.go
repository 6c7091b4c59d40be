package scratch

import "sync/atomic"

// Recent keeps the newest few values of a cache, so that several in one loop do not evict each
// other. The values must not change. The zero Recent is ready, and safe for concurrent use.
type Recent[T any] [4]atomic.Pointer[T]

// Find returns the newest value that matches, or nil.
func (r *Recent[T]) Find(matches func(*T) bool) *T {
	for i := range r {
		if v := r[i].Load(); v != nil && matches(v) {
			return v
		}
	}
	return nil
}

// Add puts v first, and moves each older value down a place.
func (r *Recent[T]) Add(v *T) {
	for i := range r {
		v = r[i].Swap(v)
	}
}
