package scratch_test

import (
	"testing"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestAuditSeesAWritePastASlab(t *testing.T) {
	limbtest.Panics[string](t, func() {
		scratch.Audit(func() {
			s := scratch.Get(100)
			s.Words[:101][100] = 0
			s.Release()
		})
	})
}
