package limbtest

import (
	"syscall"
	"testing"
	"unsafe"
)

// Guarded returns a copy of x that touches an unmapped page, after its last
// word if atEnd and otherwise before its first. It lasts until the test ends.
func Guarded(t testing.TB, x []uint64, atEnd bool) []uint64 {
	page := syscall.Getpagesize()
	size := (8*len(x)/page + 1) * page
	b, err := syscall.Mmap(-1, 0, size+2*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = syscall.Munmap(b) })
	if err := syscall.Mprotect(b[page:page+size], syscall.PROT_READ|syscall.PROT_WRITE); err != nil {
		t.Fatal(err)
	}
	words := unsafe.Slice((*uint64)(unsafe.Pointer(&b[page])), size/8)
	if atEnd {
		words = words[len(words)-len(x):]
	}
	return words[:copy(words, x):len(x)]
}
