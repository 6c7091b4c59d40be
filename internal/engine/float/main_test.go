package float

import (
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// TestMain turns the engine on for every tier, with all its lengths.
func TestMain(m *testing.M) {
	limbtest.EachTier(func(cpu.Tier) { tuning.Active().FloatVectors = maxVectors })
	tuning.Version++
	m.Run()
}
