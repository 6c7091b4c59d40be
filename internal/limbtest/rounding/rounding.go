// Package rounding lets a test change a thread's floating-point rounding mode, as C code can.
package rounding

import (
	"runtime"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

//go:generate go run -C ../../../asm/gen ./rounding

// A Mode is a rounding mode, as AMD64 numbers it.
type Mode uint64

// The modes.
const (
	nearest Mode = iota
	Down
	Up
	TowardZero
)

// With calls f on a thread that has the mode. It skips the test if there is no assembly.
func With(t *testing.T, mode Mode, f func()) {
	if cpu.Active() == cpu.Generic {
		t.Skip("only assembly can change the rounding mode")
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	set(uint64(mode))
	defer set(uint64(nearest))
	f()
}
