package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
)

// limits is what the command may use. Resident memory is the program itself, what is live on
// the heap, and garbage that the collector has not yet got to.
type limits struct {
	resident int64 // as the user or the machine says
	budget   int64 // for what is live
	soft     int64 // the same under GOMEMLIMIT, which is a wish and refuses nothing
	heap     int64 // the collector's limit

	collected atomic.Int64 // what makeRoom last left, which it need not try to beat
}

// programBytes is the code, the stacks and the shared tables.
const programBytes = 10 << 20

// startingLimit is GOMEMLIMIT.
var startingLimit = debug.SetMemoryLimit(-1)

// limitResources settles the limits, and tells the runtime about them.
func (v *invocation) limitResources() {
	m := &v.memory
	m.resident = min(cmp.Or(v.maxMemory, machineLimit()), addressLimit(os.DirFS("/")), spec.MaxResult)
	// The program passes a tiny limit by being there, so that one bounds only the numbers.
	m.budget = max((m.resident-programBytes)/100*80, min(m.resident, 4<<20))
	m.soft = startingLimit / 100 * 85
	m.heap = min(startingLimit, max((m.resident-programBytes)/100*90, 16<<20))
	debug.SetMemoryLimit(m.heap)
	scratch.BeforeGrowth.Store(new(m.makeRoom))
	if v.threads > 0 && v.threads < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(v.threads) // conversions of huge numbers go by this
	}
}

func heapBytes(names ...string) (sum int64) {
	for _, name := range names {
		sample := []metrics.Sample{{Name: "/memory/classes/heap/" + name + ":bytes"}}
		metrics.Read(sample)
		sum += int64(sample[0].Value.Uint64())
	}
	return sum
}

// makeRoom collects at once if so many more bytes would pass the limit. The collector would
// start only once they had.
func (m *limits) makeRoom(bytes int64) {
	if heapBytes("objects", "unused", "free")+bytes > max(m.heap/100*95, m.collected.Load()/100*108) {
		scratch.DropIdle()
		debug.FreeOSMemory()
		m.collected.Store(heapBytes("objects", "unused"))
	}
}

// live returns the bytes in use. It collects first, unless they are at most enough anyway.
func live(enough int64) int64 {
	if heapBytes("objects") > enough {
		scratch.DropIdle()
		debug.FreeOSMemory()
	}
	return heapBytes("objects")
}

// options gives a computation the memory that its operands leave, and its result of so many
// bytes and terms.
func (v *invocation) options(result, terms float64) (spec.Options, error) {
	// A sum of tiles has two spare words, and the text of a number takes many times its size.
	const spareBytes, textFactor = 16, 16
	m := &v.memory
	operands := float64(max(0, live(min(m.budget, m.soft)/16)-programBytes/4))
	room, text := float64(m.budget)-operands, textFactor*result/max(1, terms)
	if need := result + spareBytes*terms; need >= room || result+text >= float64(m.budget) {
		return spec.Options{}, fmt.Errorf("the result would need about %s and the operands %s, but the limit on memory is %s, of which %s is for numbers",
			spec.Size(max(need, result+text)), spec.Size(operands), spec.Size(float64(m.resident)), spec.Size(float64(m.budget)))
	}
	result += spareBytes * terms
	return spec.Options{Algorithm: spec.Algorithm(v.algorithm), Threads: v.threads, MaxMemory: max(1, int64(room-result)), MaxResult: int64(room)}, nil
}

// leaner returns o within GOMEMLIMIT, or as near to that as is worth the time.
func (m *limits) leaner(o spec.Options, result float64) spec.Options {
	o.MaxMemory = min(o.MaxMemory, max(o.MaxMemory-(m.budget-m.soft), int64(result/4)+4<<20))
	return o
}

// A guardedOutput keeps the garbage of writing within the limit.
type guardedOutput struct {
	io.Writer
	memory *limits
}

func (g guardedOutput) Write(text []byte) (int, error) {
	g.memory.makeRoom(2 << 20)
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
	// A long number is copied as it grows and then parsed, and a list is copied as it grows.
	const digitFactor, listShare = 8, 75
	n, err := g.Reader.Read(text)
	last := bytes.LastIndexFunc(text[:n], func(c rune) bool { return c != 0 && (c < '0' || c > '9') })
	if last >= 0 {
		g.digits = 0
	}
	g.digits += int64(n - 1 - last)
	if g.unchecked += int64(n); g.unchecked < 1<<15 {
		return n, err
	}
	g.unchecked = 0
	if enough := g.memory.budget/100*listShare + programBytes/4 - digitFactor*g.digits; heapBytes("objects") > enough+g.memory.budget/10 && live(0) > enough {
		return 0, fmt.Errorf("%s is too large: reading it would pass the limit on memory, which is %s", g.name, spec.Size(float64(g.memory.resident)))
	}
	return n, err
}
