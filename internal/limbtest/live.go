package limbtest

import (
	"runtime"
	"time"

	"github.com/limbfft/limbfft/internal/base/scratch"
)

// liveBytes collects once, and returns the memory in use: the heap, and scratch that is mapped.
func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc) + scratch.Mapped()
}

// SettledBytes is like liveBytes, but first waits until the pools are empty and their scratch is
// unmapped.
func SettledBytes() int64 {
	runtime.GC()
	runtime.GC()
	for tries := 0; scratch.Mapped() > 0 && tries < 1000; tries++ {
		time.Sleep(time.Millisecond)
		runtime.GC()
	}
	return liveBytes()
}

// PeakBytes returns the most live memory that a call adds, and how much of that it keeps after it
// returns. The call must run on one thread, and take the same steps each time. It must report its
// progress to the function that it is given, and return a function that keeps its result alive.
//
// PeakBytes runs the call twice. The first run builds the tables that all calls share, and counts
// the points at which it reports or borrows. The second is measured at about that many samples of
// those points.
func PeakBytes(samples int, call func(progress func(float64)) (result func())) (peak, kept int64) {
	points := 0
	scratch.Watch(func() { call(func(float64) { points++ }) }, func() { points++ })

	every := 1 + points/samples
	before := SettledBytes()
	point := 0
	measure := func() {
		point++
		if point%every == 0 {
			peak = max(peak, liveBytes()-before)
		}
	}
	var result func()
	scratch.Watch(func() { result = call(func(float64) { measure() }) }, measure)
	kept = SettledBytes() - before
	result()
	return peak, kept
}

// Allocated returns the bytes that f allocates, and in how many objects.
func Allocated(f func()) (bytes, objects int64) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc), int64(after.Mallocs - before.Mallocs)
}
