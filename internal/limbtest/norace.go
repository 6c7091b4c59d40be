//go:build !race

package limbtest

// Race reports whether the race detector is on.
const Race = false
