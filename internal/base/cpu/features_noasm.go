//go:build !amd64 || !gc || purego

package cpu

func hasFeature(string) bool { return false }

// Missing lists what tier t needs and this process lacks.
func Missing(t Tier) []string {
	if len(t.Features()) == 0 {
		return nil
	}
	return []string{"an amd64 build without the purego tag"}
}

// Prefetch is a hint, which Go cannot give.
func Prefetch([]uint64) {}

// SplitsVectors is false, as no vectors are used.
func SplitsVectors() bool { return false }
