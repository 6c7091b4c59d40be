//go:build !linux

package scratch

// There are no mappings here: all scratch is on the heap.
type mapping struct{}

func (*Slab) mapWords(int) bool { return false }
func (*Slab) unmap()            {}
