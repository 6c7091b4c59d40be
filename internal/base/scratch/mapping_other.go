//go:build !linux

package scratch

// mapWords returns nil: all scratch is on the heap.
func mapWords(*Slab, int) []uint64 { return nil }
