//go:build amd64 && gc && !purego

package longmod

import "github.com/limbfft/limbfft/internal/base/cpu"

// sumRows has one kernel for both vector tiers.
func sumRows(sums *halves, x, rows []uint64) {
	n := len(rows) / blockLimbs
	if _ = x[n*digitBits/64]; cpu.Active() == cpu.Generic {
		sumRowsGeneric(sums, x, rows)
	} else {
		sumRowsAVX2(sums, &x[0], &rows[0], n)
	}
}
