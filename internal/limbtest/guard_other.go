//go:build !linux

package limbtest

import (
	"slices"
	"testing"
)

// Guarded returns a copy of x. Only on Linux does it touch an unmapped page.
func Guarded(_ testing.TB, x []uint64, _ bool) []uint64 { return slices.Clip(slices.Clone(x)) }
