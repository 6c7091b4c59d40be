package main

import (
	"fmt"

	lattigo "github.com/tuneinsight/lattigo/v6/ring"

	"github.com/limbfft/limbfft/mul"
	ring "github.com/limbfft/limbfft/poly"
)

var wrappedWorkload = workload{name: "wrapped", title: "Z/m, products modulo x^n + 1 against whole ones", rows: wrappedRows()}

func wrappedRows() (rows []row) {
	// The first two have the roots of unity that lattigo needs.
	for i, m := range []uint64{998244353, 1<<60 - 1<<18 + 1, 1<<61 - 1, 3329} {
		for _, n := range steps(256, 1<<16, 4) {
			rows = append(rows, row{label: fmt.Sprint(n, " modulo ", m), entries: func(*peers) []entry {
				f, g := randomWords(n, m)
				h := make([]uint64, n+1)
				h[0], h[n] = 1, 1
				quotient, _ := ring.Mod(m).Quotient(background, h)
				entries := []entry{
					inProcess("limbfft", sumWords, func() ([]uint64, error) { return quotient.Mul(background, f, g) }),
					plain("whole", sumWords, func() []uint64 { return mul.PolyMod(f, g, m) }).of(1),
				}
				if i < 2 {
					entries = append(entries, lattigoEntry(f, g, m))
				}
				return entries
			}})
		}
	}
	return rows
}

// lattigoEntry goes from coefficients to coefficients, in memory that it reuses.
func lattigoEntry(f, g []uint64, m uint64) entry {
	r, err := lattigo.NewRing(len(f), []uint64{m})
	x, y := make([]uint64, len(f)), make([]uint64, len(f))
	return inProcess("lattigo", sumWords, func() ([]uint64, error) {
		if err != nil {
			return nil, err
		}
		s := r.SubRings[0]
		s.NTTLazy(f, x)
		s.NTTLazy(g, y)
		s.MulCoeffsBarrett(x, y, x)
		s.INTT(x, x)
		return x, nil
	})
}
