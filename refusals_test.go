package limbfft_test

import (
	"context"
	"errors"
	"math/big"
	"runtime/metrics"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/limbfft/limbfft/bigfloat"
	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/poly"
	"github.com/limbfft/limbfft/polytext"
	"github.com/limbfft/limbfft/series"
)

// sparse returns the polynomial x^degree + constant, with nil for its other terms.
func sparse(degree int, constant *big.Int) ints {
	f := make(ints, degree+1)
	f[0], f[degree] = constant, big.NewInt(1)
	return f
}

func errorOf[T any](_ T, err error) error { return err }

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

func quoRemError[C any](ctx context.Context, r poly.Ring[C], f, g []C) error {
	_, _, err := r.QuoRem(ctx, f, g)
	return err
}

// capped returns the error of a call, which must allocate at most that many bytes. A call that
// keeps on allocating, or that takes a minute, is cancelled before it harms the machine.
func capped(t *testing.T, bytes int64, call func(ctx context.Context) error) (err error) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	allocated := func() int64 {
		sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
		metrics.Read(sample)
		return int64(sample[0].Value.Uint64()) + scratch.Mapped()
	}
	most := allocated() + bytes
	go func() {
		for ctx.Err() == nil && allocated() <= most {
			time.Sleep(time.Millisecond)
		}
		cancel()
	}()
	err = call(ctx)
	if over := allocated() - most; over > 0 {
		t.Errorf("it allocated %d bytes, with a cap of %d", bytes+over, bytes)
	}
	return err
}

// A result that is past the limit, or that needs an impossible division, is refused before anything
// large is allocated.
func TestEarlyRefusals(t *testing.T) {
	z, seven := poly.Z(), poly.Mod(7)
	of := func(f ...int64) ints { return limbtest.Ints(f) }
	x, power := of(0, 1), sparse(1<<20, nil)
	line := sparse(1, limbtest.Pow2(100, 0))
	hugeRoot := sparse(1, limbtest.Pow2(1<<24, 0))
	moduloHuge, moduloCubic := must(z.Quotient(ctx, hugeRoot)), must(z.Quotient(ctx, of(-2, 0, 0, 1)))
	moduloGolden := must(z.Quotient(ctx, of(-1, -1, 1)))
	const order = min(1<<30, size.Max/64) // which fits the limit on results

	for name, c := range map[string]struct {
		want      error
		megabytes int64
		call      func(ctx context.Context) error
	}{
		"a quotient that grows": {mul.ErrTooLarge, 16, func(ctx context.Context) error {
			return quoRemError(ctx, z, power, line)
		}},
		"a quotient with a long term far down": {mul.ErrTooLarge, 50, func(ctx context.Context) error {
			f := slices.Clone(power)
			f[1] = limbtest.Pow2(1<<23, 0)
			return quoRemError(ctx, z, f, line)
		}},
		"a quotient that grows late": {mul.ErrTooLarge, 1000, func(ctx context.Context) error {
			f := slices.Clone(power)
			f[len(f)-2], f[900_000] = line[0], line[1]
			return quoRemError(ctx, z, f, line)
		}},
		"a sparse quotient that grows": {mul.ErrTooLarge, 1000, func(ctx context.Context) error {
			return quoRemError(ctx, z, sparse(2_000_000, nil), sparse(1000, limbtest.Pow2(1e7, 0)))
		}},
		"a power with many long terms": {mul.ErrTooLarge, 500, func(ctx context.Context) error {
			h := append(limbtest.NewRand(1).UniformPoly(200, 2), big.NewInt(1))
			return errorOf(must(z.Quotient(ctx, h)).Pow(ctx, of(1, 1), limbtest.Pow2(38, 0)))
		}},
		"a quotient by a huge root": {mul.ErrTooLarge, 100, func(ctx context.Context) error {
			return quoRemError(ctx, z, power, hugeRoot)
		}},
		"a remainder by a huge root": {mul.ErrTooLarge, 200, func(ctx context.Context) error {
			return errorOf(moduloHuge.Reduce(ctx, power))
		}},
		"a power of a huge root": {mul.ErrTooLarge, 200, func(ctx context.Context) error {
			return errorOf(moduloHuge.Pow(ctx, x, big.NewInt(1<<20)))
		}},
		"a power with no trace": {mul.ErrTooLarge, 1, func(ctx context.Context) error {
			return errorOf(moduloCubic.Pow(ctx, x, limbtest.Pow2(100, 0)))
		}},
		"a power of a unit": {mul.ErrTooLarge, 1, func(ctx context.Context) error {
			return errorOf(moduloGolden.Pow(ctx, x, new(big.Int).Neg(limbtest.Pow2(60, 1))))
		}},
		"an inverse that grows": {mul.ErrTooLarge, 1, func(ctx context.Context) error {
			return errorOf(series.Multiplier{}.Inverse(ctx, of(1, -2), order))
		}},
		"an inverse of a huge term": {mul.ErrTooLarge, 50, func(ctx context.Context) error {
			return errorOf(series.Multiplier{}.Inverse(ctx, ints{hugeRoot[1], hugeRoot[0]}, 1<<20))
		}},
		"a shift that grows": {mul.ErrTooLarge, 16, func(ctx context.Context) error {
			return errorOf(z.Shift(ctx, power, limbtest.Pow2(100, 0)))
		}},
		"a quotient that is not integral": {series.ErrNotUnit, 16, func(ctx context.Context) error {
			return quoRemError(ctx, z, power, of(1, 2))
		}},
		"a logarithm past the characteristic": {series.ErrNotUnit, 1, func(ctx context.Context) error {
			return errorOf(seven.Log(ctx, []uint64{1, 1}, order))
		}},
		"an exponential past a factor": {series.ErrNotUnit, 1, func(ctx context.Context) error {
			return errorOf(poly.ModBig(new(big.Int).Mul(bigPrime, big.NewInt(10007))).Exp(ctx, x, order))
		}},
		"an exponential over Z": {series.ErrNotUnit, 1, func(ctx context.Context) error {
			return errorOf(z.Exp(ctx, x, order))
		}},
		"a logarithm over Z": {series.ErrNotUnit, 1, func(ctx context.Context) error {
			return errorOf(z.Log(ctx, of(1, 1), order))
		}},
	} {
		t.Run(name, func(t *testing.T) {
			if err := capped(t, c.megabytes<<20, c.call); !errors.Is(err, c.want) {
				t.Errorf("got the error %v, want %v", err, c.want)
			}
		})
	}
}

// Each error wraps a documented one, and starts with the package that was called.
func TestErrorsNameTheirPackage(t *testing.T) {
	one, long := ints{big.NewInt(1)}, limbtest.NewRand(1).UniformPoly(300, 3000)
	tight, bad := mul.Multiplier{MaxMemory: 100}, mul.Multiplier{Threads: -1}
	tightZ, forced := poly.Z(), poly.Mod(8)
	tightZ.Multiplier, forced.Multiplier.Algorithm = tight, mul.Nussbaumer
	z, huge := new(big.Int), limbtest.Pow2(1<<20, -1)

	for i, c := range []struct {
		pkg       string
		got, want error
	}{
		{"mul", errorOf(tight.Poly(ctx, long, long)), mul.ErrMemory},
		{"mul", errorOf(bad.Product(ctx, nil)), mul.ErrArgument},
		{"mul", errorOf(mul.PolyInt64([]int64{1 << 62}, []int64{2})), mul.ErrOverflow},
		{"mul", errorOf(tight.EstimatePolyMod(1, 1, 0)), mul.ErrModulus},
		{"series", errorOf(series.Multiplier(tight).Pow(ctx, long, 2, 300)), mul.ErrMemory},
		{"series", errorOf(series.Pow(long, 1<<40, series.Whole)), mul.ErrTooLarge},
		{"series", errorOf(series.InverseMod(nil, 0, 1)), mul.ErrModulus},
		{"series", errorOf(series.Inverse(one, -1)), mul.ErrArgument},
		{"series", errorOf(series.Inverse(nil, 1)), series.ErrNotUnit},
		{"poly", errorOf(tightZ.Mul(ctx, long, long)), mul.ErrMemory},
		{"poly", errorOf(forced.GCD(ctx, nil, nil)), mul.ErrAlgorithm},
		{"poly", errorOf(poly.Mod(0).GCD(ctx, nil, nil)), mul.ErrModulus},
		{"poly", errorOf(poly.Mod(4).Quotient(ctx, []uint64{1, 2})), series.ErrNotUnit},
		{"poly", errorOf(new(poly.Quotient[uint64]).Reduce(ctx, nil)), mul.ErrArgument},
		{"poly", quoRemError(ctx, poly.Z(), one, nil), mul.ErrArgument},
		{"bigint", errorOf(bigint.Multiplier(tight).Sqrt(ctx, z, huge)), mul.ErrMemory},
		{"bigint", errorOf(bigint.Multiplier(bad).Text(ctx, z, 10)), mul.ErrArgument},
		{"bigint", errorOf(bigint.Multiplier{}.Parse(ctx, "1", 99)), mul.ErrArgument},
		{"bigint", errorOf(bigint.Multiplier{Algorithm: mul.Kronecker}.Text(ctx, z, 1)), mul.ErrArgument},
		{"bigint", errorOf(bigint.Parse("1", 1)), mul.ErrArgument},
		{"bigint", errorOf(bigint.Multiplier{}.Exp(ctx, z, huge, huge, nil)), mul.ErrTooLarge},
		{"bigint", errorOf(bigint.Multiplier{}.Exp(ctx, z, huge, big.NewInt(-1), huge)), series.ErrNotUnit},
		{"bigfloat", errorOf(bigfloat.Multiplier(tight).Sqrt(ctx, new(big.Float), new(big.Float).SetInt(huge))), mul.ErrMemory},
		{"fermat", errorOf(fermat.NewRing(65)), mul.ErrArgument},
		{"polytext", errorOf(polytext.ParseFormat("xml")), mul.ErrArgument},
		{"polytext", errorOf(polytext.Reader{MaxMemory: -1}.Read(nil)), mul.ErrArgument},
		{"polytext", polytext.Writer{Threads: -1}.Write(nil, new(polytext.Poly)), mul.ErrArgument},
	} {
		if !errors.Is(c.got, c.want) || !strings.HasPrefix(c.got.Error(), c.pkg+": ") {
			t.Errorf("call %d of %s: got the error %v, want one that wraps %v", i, c.pkg, c.got, c.want)
		}
	}
}
