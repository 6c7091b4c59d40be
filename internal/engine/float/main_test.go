package float

import (
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestMain(m *testing.M) { limbtest.AllEngines(func() { m.Run() }) }
