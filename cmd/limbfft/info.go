package main

import (
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/size"
)

func (v *invocation) info() error {
	version := "(unknown)"
	if build, ok := debug.ReadBuildInfo(); ok && build.Main.Version != "" {
		version = build.Main.Version
	}
	v.limitResources()
	text := fmt.Sprintf("version: %s, built with %s for %s/%s\nthreads: %d\nmemory:  %s\nkernels: %v\n",
		version, runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), size.Format(float64(v.memory.resident)), cpu.Active())
	for _, tier := range cpu.All() {
		if slices.Contains(cpu.Active().Included(), tier) {
			continue
		}
		if missing := cpu.Missing(tier); len(missing) > 0 {
			text += fmt.Sprintf("  %v lacks %s\n", tier, strings.Join(missing, ", "))
		} else {
			text += fmt.Sprintf("  %v is turned off by %s\n", tier, cpu.CapVariable)
		}
	}
	_, err := io.WriteString(v.out, text)
	return err
}
