package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"

	"github.com/limbfft/limbfft/internal/base/size"
)

// limits is what the command may use, in bytes. Resident memory is the program itself, what is
// live on the heap, and garbage that the collector has not yet got to:
//
//	| program | budget, for live numbers | garbage | spare |
//	          |<------------- heap --------------->|
//	|<---------------------- resident -------------------->|
type limits struct {
	resident int64 // as the user or the machine says
	budget   int64
	soft     int64 // the budget under GOMEMLIMIT, which is a wish and refuses nothing
	heap     int64 // the collector's limit

	collected atomic.Int64 // the heap's size after the last forced collection
}

const (
	// programBytes is the code, the stacks and the shared tables.
	programBytes = 10 << 20
	// leastHeap is a heap that the collector can keep to without running all the time.
	leastHeap = 16 << 20

	// The budget and the heap are these percentages of what the program leaves.
	budgetPercent = 80
	heapPercent   = 90
	// The soft budget is this percentage of GOMEMLIMIT.
	softPercent = 85
	// A collection is forced at fullPercent of the heap's limit. If the last one left more than that,
	// the next waits until the heap has grown to regrownPercent of what it left.
	fullPercent    = 95
	regrownPercent = 108
)

// startingLimit is GOMEMLIMIT.
var startingLimit = debug.SetMemoryLimit(-1)

// limitResources settles the limits, and tells the runtime about them.
func (v *invocation) limitResources() {
	m := &v.memory
	m.resident = min(cmp.Or(v.maxMemory, machineLimit()), addressLimit(os.DirFS("/")), size.Max)
	// The program passes a tiny limit just by being there, so such a limit bounds only the numbers.
	m.budget = max((m.resident-programBytes)/100*budgetPercent, min(m.resident, 4<<20))
	m.soft = startingLimit / 100 * softPercent
	m.heap = min(startingLimit, max((m.resident-programBytes)/100*heapPercent, leastHeap))
	debug.SetMemoryLimit(m.heap)
	if v.threads > 0 && v.threads < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(v.threads) // conversions of huge numbers go by this
	}
}

// heapBytes returns the sum of those classes of the heap's memory.
func heapBytes(classes ...string) (sum int64) {
	for _, class := range classes {
		sample := []metrics.Sample{{Name: "/memory/classes/heap/" + class + ":bytes"}}
		metrics.Read(sample)
		sum += int64(sample[0].Value.Uint64())
	}
	return sum
}

// collect frees all that is not in use. The library's idle scratch takes two collections.
func collect() {
	runtime.GC()
	debug.FreeOSMemory()
}

// makeRoom collects at once if the heap is about to pass its limit, and reports whether it did.
// The collector would start only once the heap had passed it.
func (m *limits) makeRoom() bool {
	const nextStep = 2 << 20
	if heapBytes("objects", "unused", "free")+nextStep <= max(m.heap/100*fullPercent, m.collected.Load()/100*regrownPercent) {
		return false
	}
	collect()
	m.collected.Store(heapBytes("objects", "unused"))
	return true
}

// live returns the bytes in use. It collects first if the heap exceeds enough.
func live(enough int64) int64 {
	if heapBytes("objects") > enough {
		collect()
	}
	return heapBytes("objects")
}

// share divides the memory that the operands leave, for a result with those bytes and terms. It
// returns all of that memory, and the part of it that the result leaves.
func (m *limits) share(result, terms float64) (room, scratch int64, err error) {
	// A sum of tiles has two spare words, and the text of a number takes many times its size.
	const spareBytes, textFactor = 16, 16
	operands := max(0, live(min(m.budget, m.soft)/16)-programBytes/4)
	room = m.budget - operands
	computing := result + spareBytes*terms
	writing := result + textFactor*result/max(1, terms)
	if computing >= float64(room) || writing >= float64(m.budget) {
		return 0, 0, fmt.Errorf("the result would need about %s and the operands %s, but the limit on memory is %s, of which %s is for numbers",
			size.Format(max(computing, writing)), size.Format(float64(operands)), size.Format(float64(m.resident)), size.Format(float64(m.budget)))
	}
	return room, max(1, room-int64(computing)), nil
}

// leaner returns the scratch that keeps within GOMEMLIMIT, or as near to that as is worth the time
// given the bytes of the result.
func (m *limits) leaner(scratch int64, result float64) int64 {
	worthwhile := int64(result/4) + 4<<20
	return min(scratch, max(scratch-(m.budget-m.soft), worthwhile))
}

// watch returns the context and the Progress of a computation, which keep its garbage within the
// limit. They also stop a result that grows past the limit, as a quotient over Z may. The progress
// goes on to report.
func (m *limits) watch(ctx context.Context, report func(float64)) (_ context.Context, progress func(float64), stop func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	var next time.Time
	progress = func(fraction float64) {
		if time.Now().Before(next) {
			return
		}
		report(fraction)
		if m.makeRoom() && m.collected.Load() > max(m.resident-programBytes, leastHeap) {
			cancel(fmt.Errorf("the result would pass the limit on memory, which is %s", size.Format(float64(m.resident))))
		}
		next = time.Now().Add(100 * time.Microsecond) // reading the heap's size takes microseconds
	}
	return ctx, progress, func() { cancel(nil) }
}

// A guardedOutput keeps the garbage of writing within the limit.
type guardedOutput struct {
	io.Writer
	memory *limits
}

func (g guardedOutput) Write(text []byte) (int, error) {
	g.memory.makeRoom()
	return g.Writer.Write(text)
}

// A guardedInput fails before what has been read from it passes the limit.
type guardedInput struct {
	io.Reader
	memory *limits
	name   string

	digits    int64 // that the last read ended with
	unchecked int64 // bytes
}

func (g *guardedInput) Read(text []byte) (int, error) {
	n, err := g.Reader.Read(text)
	last := bytes.LastIndexFunc(text[:n], func(c rune) bool { return c != 0 && (c < '0' || c > '9') })
	if last >= 0 {
		g.digits = 0
	}
	g.digits += int64(n - 1 - last)

	const checkEvery = 1 << 15
	g.unchecked += int64(n)
	if g.unchecked < checkEvery {
		return n, err
	}
	g.unchecked = 0
	if g.tooLarge() {
		return 0, fmt.Errorf("%s is too large: reading it would pass the limit on memory, which is %s",
			g.name, size.Format(float64(g.memory.resident)))
	}
	return n, err
}

// tooLarge reports whether what has been read leaves no room to finish reading it.
func (g *guardedInput) tooLarge() bool {
	// A long number is copied as it grows and then parsed, and a list is copied as it grows.
	const digitFactor, listShare = 8, 75
	budget := g.memory.budget
	enough := budget/100*listShare + programBytes/4 - digitFactor*g.digits
	return heapBytes("objects") > enough+budget/10 && live(0) > enough
}
