package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/bits"
	"os"
	"regexp"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/verify"
	"github.com/limbfft/limbfft/mul"
)

// These reports run products of gigabytes, on two threads. They need about 16 GB.

var reports = map[string]func(out io.Writer) error{"scale": scaleReport, "limit": limitReport, "pauses": pausesReport}

// A large is a product with its inputs. Its call returns an independent check.
type large func(ctx context.Context, m mul.Multiplier) (check func() bool, err error)

// larges make a product whose result has that many bytes.
var larges = []struct {
	name string
	make func(bytes int) large
}{
	{"Z[x], 32,000 bits", func(bytes int) large { return largePoly(bytes/16_000+1, 32_000) }},
	{"Z[x], length 10^4", func(bytes int) large { return largePoly(10_000, bytes/5000) }},
	{"Z/m, 61 bits", func(bytes int) large {
		f, g := randomWords(bytes/16+1, checkPrime)
		return func(ctx context.Context, m mul.Multiplier) (func() bool, error) {
			h, err := m.PolyMod(ctx, f, g, checkPrime)
			return func() bool { // a checksum is a value modulo that prime
				high, low := bits.Mul64(sumWords(f), sumWords(g))
				return sumWords(h) == bits.Rem64(high, low, checkPrime)
			}, err
		}
	}},
	{"integers", func(bytes int) large {
		rng := limbtest.NewRand(1)
		x, y := rng.Uniform(4*bytes), rng.Uniform(4*bytes)
		return func(ctx context.Context, m mul.Multiplier) (func() bool, error) {
			z, err := m.Int(ctx, new(big.Int), x, y)
			return func() bool { return verify.Product(polynomial{z}, polynomial{x}, polynomial{y}) }, err
		}
	}},
}

func largePoly(n, bits int) large {
	f, g := randomPolys(n, bits)
	return func(ctx context.Context, m mul.Multiplier) (func() bool, error) {
		h, err := m.Poly(ctx, f, g)
		return func() bool { return verify.Product(h, f, g) }, err
	}
}

var peakPattern = regexp.MustCompile(`VmHWM:\s*(\d+)`)

// A largeRun is the measures of one product.
type largeRun struct {
	cold, warm time.Duration // in memory that is new to the process, and then again
	peak       int           // resident megabytes when cold, which only Linux tells
}

// runLarge times a product twice, and checks both results.
func runLarge(product large, m mul.Multiplier) (r largeRun, err error) {
	for range 3 { // the pools let go after two collections
		debug.FreeOSMemory()
	}
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
	for _, elapsed := range []*time.Duration{&r.cold, &r.warm} {
		start := time.Now()
		check, err := product(background, m)
		*elapsed = time.Since(start).Round(time.Millisecond)
		status, _ := os.ReadFile("/proc/self/status")
		if match := peakPattern.FindSubmatch(status); match != nil && r.peak == 0 {
			_, _ = fmt.Sscan(string(match[1]), &r.peak)
			r.peak = r.peak * 1024 / 1e6
		}
		if err != nil {
			return r, err
		}
		if !check() {
			return r, errors.New("the product is wrong")
		}
		runtime.GC()
	}
	return r, nil
}

// compareLarge prints two runs of each kind of product.
func compareLarge(out io.Writer, bytes [2]int, limits [2]int64) error {
	for _, kind := range larges {
		var runs [2]largeRun
		for i := range runs {
			var err error
			runs[i], err = runLarge(kind.make(bytes[i]), mul.Multiplier{Threads: 2, MaxMemory: limits[i]})
			if err != nil {
				return fmt.Errorf("%s: %w", kind.name, err)
			}
		}
		a, b := runs[0], runs[1]
		fmt.Fprintf(out, "%-18s cold %v and %v (%.1f×), warm %v and %v (%.1f×), peak %d and %d MB (%.1f×), verified\n", kind.name,
			a.cold, b.cold, float64(b.cold)/float64(a.cold), a.warm, b.warm, float64(b.warm)/float64(a.warm),
			a.peak, b.peak, float64(b.peak)/float64(a.peak))
	}
	return nil
}

func scaleReport(out io.Writer) error {
	fmt.Fprintln(out, "scale: results of 215 MB and of 2.15 GB")
	return compareLarge(out, [2]int{215e6, 2150e6}, [2]int64{})
}

func limitReport(out io.Writer) error {
	fmt.Fprintln(out, "limit: a result of 1 GB from 1 GB of inputs, with no MaxMemory and with 256 MB")
	return compareLarge(out, [2]int{1e9, 1e9}, [2]int64{0, 256e6})
}
