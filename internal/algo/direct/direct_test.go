package direct_test

import (
	"testing"

	"github.com/limbfft/limbfft/internal/algo/direct"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/methodtest"
)

func TestMethods(t *testing.T) {
	limbtest.AllEngines(func() { methodtest.Check(t, direct.New().Methods) })
}
