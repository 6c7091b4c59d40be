package coeff_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestShapeOf(t *testing.T) {
	f := []*big.Int{nil, big.NewInt(-5), new(big.Int), limbtest.Pow2(64, 0)}
	want := coeff.Shape{Len: 4, Bits: 65, Signed: true, Nonzero: 2, Limbs: 3}
	if got := coeff.Measure(work.Job{}, f); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestProductBounds(t *testing.T) {
	rng := limbtest.NewRand(1)
	for range 300 {
		f, g := rng.Poly(rng.Size(5), rng.Size(9)), slices.Repeat([]*big.Int{limbtest.Pow2(rng.Size(9), -1)}, rng.Size(5))
		a, b, h := coeff.ShapeOf(f), coeff.ShapeOf(g), coeff.ShapeOf(limbtest.Product(f, g))
		if h.Bits > coeff.ProductBits(a, b) || h.Bytes() > coeff.ProductBytes(a, b, h.Len) {
			t.Fatalf("%+v times %+v is %+v", a, b, h)
		}
	}
}

// Each way into a sink gives the same coefficients, whether they are new, added or reduced.
func TestSink(t *testing.T) {
	rng := limbtest.NewRand(2)
	for i := range 240 {
		n, bits := rng.Size(8), rng.Size(11)
		f, want := limbtest.Range(rng.Poly(n, bits), 0, n), make([]*big.Int, n)
		out := coeff.Output{H: make([]*big.Int, n), Bits: int64(bits), Add: i%2 == 1}
		for k, c := range f {
			if want[k] = new(big.Int).Set(c); out.Add && k%2 == 0 {
				out.H[k] = big.NewInt(7)
				want[k].Add(c, out.H[k])
			}
		}
		if i%4 > 1 {
			out.Modulus = &coeff.Modulus{M: limbtest.Pow2(rng.Size(8), 9)}
			want = limbtest.Reduce(want, out.Modulus.M)
		}
		sink, size := &out.Sinks(1).Of[0], out.Limbs()
		switch i % 3 {
		case 0:
			for k, c := range f {
				sink.Keep(k, sink.Next().Set(c))
			}
		case 1:
			value, slots := new(big.Int), make([]uint64, 1+n*(size+1))
			for _, c := range slices.Backward(f) {
				value.Lsh(value, uint(64*(size+1))).Add(value, c)
			}
			copy(slots[1:], limb.Of(value.And(value, limbtest.Pow2(64*n*(size+1), -1))))
			sink.PutSlots(0, slots, size+1, false)
		case 2:
			planes := make([]uint64, (size+1)*n)
			for k, c := range f {
				for t, word := range limb.Of(c) {
					planes[t*n+k] = word
				}
				planes[size*n+k] = uint64(c.Sign() >> 1)
			}
			sink.PutPlanes(0, n, planes, n)
		}
		limbtest.EqualPolys(t, out.H, want, fmt.Sprint("case ", i))
	}
}
