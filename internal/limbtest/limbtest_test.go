package limbtest_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
)

// The other tests trust these, so they are checked against results worked by hand.
func TestDefinitions(t *testing.T) {
	h := limbtest.Product([]*big.Int{big.NewInt(2), nil, big.NewInt(-1)}, limbtest.Ints([]int64{3, 4}))
	got := fmt.Sprint(h, limbtest.Reduce(h, big.NewInt(5)), limbtest.Range(h, 3, 5), limbtest.ProductMod([]uint64{1<<64 - 1, 1}, []uint64{1<<64 - 1, 2}, 1000))
	if want := "[6 8 -3 -4] [1 3 2 1] [-4 0] [225 845 2]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

type recorder struct {
	testing.TB
	failures int
}

func (r *recorder) Fatalf(string, ...any) { r.failures++ }

func TestComparisonsCanFail(t *testing.T) {
	r, one := &recorder{TB: t}, big.NewInt(1)
	limbtest.EqualInts(r, big.NewInt(-1), one, "")
	limbtest.EqualPolys(r, []*big.Int{one, one}, []*big.Int{one}, "")
	limbtest.EqualPolys(r, []*big.Int{nil}, []*big.Int{new(big.Int)}, "")
	limbtest.EqualWords(r, []uint64{1, 2}, []uint64{1, 3}, "")
	limbtest.EqualWords(r, []uint64{1}, []uint64{1}, "")
	if r.failures != 4 {
		t.Errorf("%d comparisons failed, want 4", r.failures)
	}
}
