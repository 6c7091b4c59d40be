package scratch

import (
	"runtime"
	"testing"
)

func TestBoundCoversTheAllocator(t *testing.T) {
	var held Arena // so that every slab is new
	defer held.Release()
	for size := 256; size <= 1<<16; size *= 2 {
		for _, n := range []int{size - 1, size, size + 1, size + size/2} {
			const slabs, slabBytes = 8, 256
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			for range slabs {
				held.Take(n)
			}
			runtime.ReadMemStats(&after)
			if bytes := int64(after.TotalAlloc-before.TotalAlloc) / slabs; bytes > 8*Bound(int64(n))+slabBytes {
				t.Errorf("%d words took %d bytes, with a bound of %d", n, bytes, 8*Bound(int64(n)))
			}
		}
	}
}
