package nussbaumer_test

import (
	"testing"

	"github.com/limbfft/limbfft/internal/algo/nussbaumer"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/methodtest"
)

func TestMethods(t *testing.T) { methodtest.Check(t, nussbaumer.New().Methods) }

// TestInnerLevels lowers the length from which a cell is multiplied by one more transform.
func TestInnerLevels(t *testing.T) {
	limbtest.LowThresholds(0, func() { methodtest.Check(t, nussbaumer.New().Methods) })
}
