package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"

	"github.com/pbnjay/memory"

	"github.com/limbfft/limbfft/internal/base/size"
)

// machineLimit returns the most that this process should use. It leaves a tenth to the kernel
// and to others.
func machineLimit() int64 {
	machine := cmp.Or(int64(memory.TotalMemory()), size.Max)
	return min(machine, cmp.Or(cgroupLimit(os.DirFS("/")), machine)) / 10 * 9
}

// addressLimit returns the memory that ulimit -v and -d allow, or math.MaxInt64. Go's heap grows
// in steps of 64 MiB and keeps the addresses of what it frees, so only half of the rest counts.
func addressLimit(root fs.FS) int64 {
	field := func(file, label string) int64 {
		text, _ := fs.ReadFile(root, "proc/self/"+file) // only Linux has them
		_, rest, _ := strings.Cut(string(text), label)
		var n int64
		if _, err := fmt.Sscan(rest, &n); err != nil {
			return -1
		}
		return n
	}
	lowest := int64(math.MaxInt64)
	for limit, used := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		if bytes := field("limits", limit); bytes >= 0 {
			lowest = min(lowest, max(16<<20, (bytes-field("status", used)<<10)/2))
		}
	}
	return lowest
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
		// Past memory.high a process is not killed, but slowed almost to a halt.
		mount, files := "sys/fs/cgroup", []string{"memory.max", "memory.high"}
		if fields[1] != "" { // version 1
			mount, files = "sys/fs/cgroup/memory", []string{"memory.limit_in_bytes"}
		}
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			for _, file := range files {
				text, _ := fs.ReadFile(root, path.Join(mount, group, file))
				if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
					lowest = min(limit, cmp.Or(lowest, limit))
				}
			}
			if group == "/" {
				break
			}
		}
	}
	return lowest
}
