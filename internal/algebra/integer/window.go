package integer

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/work"
)

// WindowWidth returns how many bits of e are best taken at once, for products of one size.
func WindowWidth(e *big.Int) int {
	// One more bit doubles the table, and saves one product in (width+1)·(width+2) bits of e.
	const widest = 6
	width := 1
	for width < widest && e.BitLen() > (width+1)*(width+2)<<(width-1) {
		width++
	}
	return width
}

// WindowTable returns how many values [Power] keeps for that width, besides x and the power so far.
func WindowTable(width int) int { return 1<<(width-1) - 1 }

// Power returns x^e for e ≥ 1, by a sliding window of that width. It multiplies by calling
// times(x, y, s), where s squarings remain after that product.
func Power[T any](j work.Job, x T, e *big.Int, width int, times func(x, y T, squarings int) T) T {
	odd := []T{x} // odd[i] is x^(2i+1)
	if width > 1 {
		square := times(x, x, 0)
		for range WindowTable(width) {
			odd = append(odd, times(odd[len(odd)-1], square, 0))
		}
	}

	// z is x to the power of the bits of e from done up.
	window, done := nextWindow(e, e.BitLen(), width)
	z := odd[window/2]
	for total := e.BitLen(); done > 0; {
		j.Report(total-done, total)
		window, low := nextWindow(e, done, width)
		for ; done > low; done-- {
			z = times(z, z, done-1)
		}
		if window > 0 {
			z = times(z, odd[window/2], low)
		}
	}
	return z
}

// nextWindow returns the bits of e from low to end−1. They are one zero bit, or else the longest
// odd number of at most that width.
func nextWindow(e *big.Int, end, width int) (window, low int) {
	if e.Bit(end-1) == 0 {
		return 0, end - 1
	}
	low = max(0, end-width)
	for e.Bit(low) == 0 {
		low++
	}
	for bit := end - 1; bit >= low; bit-- {
		window = 2*window + int(e.Bit(bit))
	}
	return window, low
}
