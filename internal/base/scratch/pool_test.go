package scratch

import (
	"math"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"testing"
)

// emptyPool frees every idle slab, and forgets the peak.
func emptyPool() {
	largeSlabs.Lock()
	defer largeSlabs.Unlock()
	largeSlabs.shrinkTo(0)
	largeSlabs.refresh()
}

// withoutCollector stops the collector for the test, so that only the pool frees slabs.
func withoutCollector(t *testing.T) {
	usual := debug.SetGCPercent(-1)
	t.Cleanup(func() { debug.SetGCPercent(usual) })
	emptyPool()
	t.Cleanup(emptyPool)
}

// borrow takes slabs of those sizes at once, and gives them back. It returns their sum, and how many
// of them were new.
func borrow(sizes []int) (sum int64, fresh int) {
	known := slices.Clone(largeSlabs.entries)
	var a Arena
	defer a.Release()
	for _, n := range sizes {
		a.Take(n)
		sum += int64(n)
		if !slices.Contains(known, a.last.entry) {
			fresh++
		}
	}
	return sum, fresh
}

// someCall returns the sizes of the large slabs of a call, which are up to 16 times the least.
func someCall(rng *rand.Rand) []int {
	sizes := make([]int, 1+rng.IntN(5))
	for i := range sizes {
		sizes[i] = 1 + int((1<<maxSmallLog)*math.Exp2(4*rng.Float64()))
	}
	return sizes
}

func TestGrowingSizesKeepLittle(t *testing.T) {
	withoutCollector(t)
	const calls = 900
	allocations := 0
	for i := range calls {
		n := 300_000 + i
		sum, fresh := borrow([]int{n, 2 * n})
		allocations += fresh
		if size := largeSlabs.size.Load(); size > 2*sum {
			t.Fatalf("call %d needs %d words, and the pool has %d", i, sum, size)
		}
	}
	if allocations > 6 || mapped.Load() > 8*largeSlabs.size.Load() {
		t.Errorf("%d calls allocated %d times, and left %d bytes mapped", calls, allocations, mapped.Load())
	}
}

func TestAnySizesKeepTwiceThePeak(t *testing.T) {
	withoutCollector(t)
	rng := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		emptyPool()
		var peak int64
		for range 50 {
			sum, _ := borrow(someCall(rng))
			peak = max(peak, sum)
			if size := largeSlabs.size.Load(); size > 2*peak {
				t.Fatalf("the largest call needed %d words, and the pool has %d", peak, size)
			}
		}
	}
}

func TestLoopsStopAllocating(t *testing.T) {
	withoutCollector(t)
	rng := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		emptyPool()
		loop := make([][]int, 1+rng.IntN(6))
		for i := range loop {
			loop[i] = someCall(rng)
		}
		for turn := range 8 {
			for _, sizes := range loop {
				if _, fresh := borrow(sizes); fresh > 0 && turn >= 5 {
					t.Fatalf("turn %d of the loop %d still allocates", turn, loop)
				}
			}
		}
	}
}

func TestRoomsBoundThePool(t *testing.T) {
	withoutCollector(t)
	const limit = 200_000 // words
	rng := rand.New(rand.NewPCG(5, 6))
	room := OpenRoom(8 * limit)
	defer room.Close()
	for range 500 {
		sizes := someCall(rng)
		for i, sum := 0, 0; i < len(sizes); i++ {
			sum += sizes[i]
			if sum > limit {
				sizes = sizes[:i]
			}
		}
		borrow(sizes)
		if size := largeSlabs.size.Load(); size > limit+limit/8 {
			t.Fatalf("the pool has %d words, with a limit of %d", size, limit)
		}
	}
	room.Resize(8 * limit / 10)
	if size := largeSlabs.size.Load(); size > limit/10 {
		t.Errorf("the pool keeps %d words, with %d left", size, limit/10)
	}
}

// A call with a small limit must not cost the calls around it their scratch.
func TestRoomsLeaveWhatWasThere(t *testing.T) {
	withoutCollector(t)
	long := []int{1 << 20, 1 << 19}
	for turn := range 4 {
		_, fresh := borrow(long)
		room := OpenRoom(8 << 15)
		room.Resize(8 << 14)
		_, more := borrow([]int{1 << 14})
		room.Close()
		if turn > 0 && fresh+more > 0 {
			t.Errorf("turn %d allocated %d slabs", turn, fresh+more)
		}
	}
}
