// Package fermat does arithmetic modulo 2^N+1, the ring of the
// Schönhage–Strassen algorithm. In this ring 2^N = −1, so 2 is a root of unity
// of order 2N, and the twiddle factors of a Fourier transform are shifts.
//
// A [Ring] computes with [Element] values that the caller owns. A [Vector] of
// elements can be transformed by package tft. A [Factor] is an element that has
// been prepared for many products.
//
// N may be any multiple of 64. Sums, shifts and conversions take time O(N), and
// products about O(N log N). Products are fastest when N has few significant
// bits, such as 2^14 or 5·2^12.
package fermat

// The implementation reads best in this order:
//
//	layout.go          how an element is kept, as digits in rows
//	bound.go           why no digit overflows
//	twiddle.go         how a shift moves the digits
//	fermat_generic.go  the kernels, which the assembly follows
//	packed.go          the way between digits and ordinary limbs
//
// The other files build the exported operations from these.

//go:generate go run -C ../asm/gen ./fermat
