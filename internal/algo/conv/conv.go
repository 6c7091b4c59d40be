// Package conv multiplies polynomials over a ring whose elements are large
// enough to be the cells of a transform. The caller makes a [Plan], supplies the
// ring as one [Worker] for each thread, and calls [Product.Run].
//
// The package runs the outermost step of the truncated transform itself, on a
// matrix of L1 rows and L2 columns, so that the data crosses memory only three
// times:
//
//  1. Each column is loaded and transformed.
//  2. Each row of both operands is transformed, multiplied and inverted.
//  3. Each column is inverted and stored.
//
// Columns and rows are also the tasks that threads share out.
//
// The outer step of Algorithms 1 and 2 in package tft thus stands here a second
// time, with the same letters. A tft.Transform cannot take its place, because it
// finishes one transform on one thread before it returns, and needs all L cells
// to exist. Here the loading, the products and the storing lie inside the outer
// step, and only the rows that the product reaches are kept. The inverse is the
// simple case z = n, f = 0, and each column and row is left to package tft.
//
// The result is exact in any ring where 2 is a unit, as the transforms are.
package conv

import "github.com/limbfft/limbfft/tft"

// A Worker is one thread's view of the ring, of the operands and of the result.
// A value of type C is a cell, or refers to a cell's memory. Weights are
// logarithms, so 0 is the weight 1.
type Worker[C any] interface {
	tft.Ring[int]

	// Bind makes cells[i] the cell x_i of the tft.Ring, until the next Bind. The
	// worker may permute the memory of the cells, and trade it for memory of its own.
	Bind(cells []C)
	// Prefetch hints that the worker's next task needs c.
	Prefetch(c *C)

	// Load sets c to coefficient i of operand 0 or 1.
	Load(c *C, operand, i int)
	// Multiply sets x = x·y, where x and y are value i of the two transforms. In a
	// square, y is x.
	Multiply(i int, x, y *C)
	// Store takes c, which is L times coefficient Lo+i of the product. It may change c.
	Store(i int, c *C)
}
