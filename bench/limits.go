package main

import (
	"context"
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
	{"Z[x], 32,000 bits", func(bytes int) large {
		f, g := randomPolys(bytes/16_000+1, 32_000)
		return func(ctx context.Context, m mul.Multiplier) (func() bool, error) {
			h, err := m.Poly(ctx, f, g)
			return func() bool { return verify.Product(h, f, g) }, err
		}
	}},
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

var peakPattern = regexp.MustCompile(`VmHWM:\s*(\d+)`)

// runCold times a product in memory that is new to the process, checks it, and
// returns the peak resident megabytes, which only Linux tells.
func runCold(product large, m mul.Multiplier) (elapsed time.Duration, peak int, err error) {
	for range 3 { // the pools let go after two collections
		debug.FreeOSMemory()
	}
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
	start := time.Now()
	check, err := product(background, m)
	elapsed = time.Since(start).Round(time.Millisecond)
	status, _ := os.ReadFile("/proc/self/status")
	if match := peakPattern.FindSubmatch(status); match != nil {
		_, _ = fmt.Sscan(string(match[1]), &peak)
	}
	if err == nil && !check() {
		err = fmt.Errorf("the product is wrong")
	}
	return elapsed, peak * 1024 / 1e6, err
}

// compareCold prints two runs of each kind of product.
func compareCold(out io.Writer, bytes [2]int, limits [2]int64) error {
	for _, kind := range larges {
		var times [2]time.Duration
		var peaks [2]int
		for i := range times {
			var err error
			if times[i], peaks[i], err = runCold(kind.make(bytes[i]), mul.Multiplier{Threads: 2, MaxMemory: limits[i]}); err != nil {
				return fmt.Errorf("%s: %w", kind.name, err)
			}
		}
		fmt.Fprintf(out, "%-18s %v and %v (%.1f×), peak %d and %d MB (%.1f×), verified\n",
			kind.name, times[0], times[1], float64(times[1])/float64(times[0]), peaks[0], peaks[1], float64(peaks[1])/float64(peaks[0]))
	}
	return nil
}

func scaleReport(out io.Writer) error {
	fmt.Fprintln(out, "scale: results of 215 MB and of 2.15 GB")
	return compareCold(out, [2]int{215e6, 2150e6}, [2]int64{})
}

func limitReport(out io.Writer) error {
	fmt.Fprintln(out, "limit: a result of 1 GB from 1 GB of inputs, with no MaxMemory and with 256 MB")
	return compareCold(out, [2]int{1e9, 1e9}, [2]int64{0, 256e6})
}

// pausesReport collects garbage throughout a product, and then cancels it at
// several moments.
func pausesReport(out io.Writer) error {
	fmt.Fprintln(out, "pauses: during a product with a result of two gigabits")
	for _, kind := range larges {
		product, m := kind.make(250e6), mul.Multiplier{Threads: 1}
		collect := func() time.Duration {
			start := time.Now()
			runtime.GC()
			return time.Since(start)
		}
		var idle, busy, late time.Duration
		for range 5 {
			idle = max(idle, collect())
		}
		done, start := make(chan error, 1), time.Now()
		go func() {
			_, err := product(background, m)
			done <- err
		}()
		for len(done) == 0 {
			busy = max(busy, collect())
			time.Sleep(5 * time.Millisecond)
		}
		if err := <-done; err != nil {
			return err
		}
		whole := time.Since(start)
		for tenth := range 10 {
			m.Threads = 1 + tenth%2
			deadline := time.Now().Add(whole * time.Duration(tenth+1) / 20)
			ctx, cancel := context.WithDeadline(background, deadline)
			if _, err := product(ctx, m); err != nil {
				late = max(late, time.Since(deadline))
			}
			cancel()
		}
		fmt.Fprintf(out, "%-18s the longest collection %v, or %v when idle; the latest return from a cancellation %v\n",
			kind.name, busy.Round(1e4), idle.Round(1e4), late.Round(1e4))
	}
	return nil
}
