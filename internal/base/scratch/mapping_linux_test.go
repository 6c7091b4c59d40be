package scratch

import (
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

// advisedBytes returns the memory of this process that is advised to take huge pages.
func advisedBytes(t *testing.T) (bytes int) {
	text, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Skip(err)
	}
	size := 0
	for line := range strings.Lines(string(text)) {
		switch fields := strings.Fields(line); {
		case fields[0] == "Size:":
			size, _ = strconv.Atoi(fields[1])
		case fields[0] == "VmFlags:" && slices.Contains(fields, "hg"):
			bytes += 1024 * size
		}
	}
	return bytes
}

// collect waits until the pools are empty and no more than that much is advised.
func collect(t *testing.T, advised int) {
	for tries := 0; tries < 3 || advisedBytes(t) > advised; tries++ {
		if tries == 1000 {
			t.Fatalf("%d bytes are still advised", advisedBytes(t))
		}
		runtime.GC()
		time.Sleep(time.Millisecond)
	}
}

func TestAdviceEndsWithItsMemory(t *testing.T) {
	const words = 1 << 21
	before := advisedBytes(t)
	slab := Get(words)
	slab.Words[words-1] = 1
	if advisedBytes(t) < before+8*words {
		t.Skip("there are no huge pages here")
	}
	slab.Release()
	collect(t, before)

	for name, refuse := range map[string]func() (undo func()){
		"the heap": nil,
		"disablethp": func() func() {
			hugePagesOff = true
			return func() { hugePagesOff = false }
		},
		"a memory limit": func() func() {
			usual := debug.SetMemoryLimit(256 << 20)
			return func() { debug.SetMemoryLimit(usual) }
		},
	} {
		var held Arena
		kept := Aligned(words)
		if refuse != nil {
			undo := refuse()
			held.Take(words)
			undo()
		}
		if advised := advisedBytes(t); advised > before {
			t.Errorf("%s: %d bytes are advised", name, advised)
		}
		runtime.KeepAlive(kept)
		held.Release()
		collect(t, before)
	}
}

func TestDisablesTHP(t *testing.T) {
	for godebug, want := range map[string]bool{"": false, "disablethp=1": true, "a=1,disablethp=1,b=2": true, "disablethp=1,disablethp=0": false, "xdisablethp=1": false} {
		if disablesTHP(godebug) != want {
			t.Errorf("%q disables them: %t", godebug, !want)
		}
	}
}
