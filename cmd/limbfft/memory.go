package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/pbnjay/memory"

	"github.com/limbfft/limbfft/internal/base/spec"
)

// limitResources settles the limits, and tells the runtime about them.
func (v *invocation) limitResources() {
	if v.maxMemory == 0 {
		machine := cmp.Or(int64(memory.TotalMemory()), spec.MaxResult)
		v.maxMemory = min(machine, cmp.Or(cgroupLimit(os.DirFS("/")), machine))
	}
	// Under a tiny limit the collector would never stop.
	debug.SetMemoryLimit(max(v.maxMemory, 64<<20))
	if v.threads > 0 && v.threads < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(v.threads) // conversions of huge numbers go by this
	}
}

// options gives a computation the memory that its inputs and its result leave.
func (v *invocation) options(inputs, result float64) (spec.Options, error) {
	room := float64(min(v.maxMemory, spec.MaxResult)) - inputs
	if result >= room {
		return spec.Options{}, fmt.Errorf("the result would need about %s and the operands %s, but the limit on memory is %s",
			spec.Size(result), spec.Size(inputs), spec.Size(room+inputs))
	}
	return spec.Options{Algorithm: spec.Algorithm(v.algorithm), Threads: v.threads, MaxMemory: max(1, int64(room-result)), MaxResult: int64(room)}, nil
}

// cgroupLimit returns the lowest limit on this process's cgroups and their
// parents, or 0 if there is none.
func cgroupLimit(root fs.FS) (lowest int64) {
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // only Linux has it
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) != 3 || fields[1] != "" && !strings.Contains(fields[1], "memory") {
			continue
		}
		mount, file := "sys/fs/cgroup", "memory.max"
		if fields[1] != "" { // version 1
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		}
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			text, _ := fs.ReadFile(root, path.Join(mount, group, file))
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				lowest = min(limit, cmp.Or(lowest, limit))
			}
			if group == "/" {
				break
			}
		}
	}
	return lowest
}
