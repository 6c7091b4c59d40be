//go:build !amd64 || !gc || purego

package cpu

func features() []feature {
	return []feature{{"an amd64 build without the purego tag", AVX2, false}}
}

// Prefetch is a hint, which Go cannot give.
func Prefetch([]uint64) {}
