//go:build !amd64 || !gc || purego

package cpu

// hasFeature is always false, as this build has no assembly to use a feature with.
func hasFeature(string) bool { return false }

// Missing lists what t needs and this process lacks.
// For every tier but Generic, that is a build with assembly.
func Missing(t Tier) []string {
	if len(t.Features()) == 0 {
		return nil
	}
	return []string{"an amd64 build without the purego tag"}
}

// Prefetch does nothing, as it takes assembly to give the cache a hint.
func Prefetch([]uint64) {}

// SplitsVectors is always false, as this build uses no vectors.
func SplitsVectors() bool { return false }
