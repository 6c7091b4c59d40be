/*
Package transform multiplies long polynomials modulo a few primes, for any engine that can
multiply short ones. It chooses the shape of the transforms, and runs them within the caches
and across the threads.

An engine supplies a [Field] for each prime, a [Source] that turns each operand into residues,
and a [Sink] that turns residues into the result. It describes a product as a [Shape], has a
[Plan] choose a layout for it, and runs the plan. For polynomials of words, a [WordEngine]
does those last steps.

Every step is a linear map over a field, or a product there, so the residues of the result are
exact. The engine must take enough primes for the residues to determine its coefficients.

# Terms

	point    one coefficient of a polynomial modulo one prime, which takes one word
	block    B consecutive points, where B is a power of two
	array    the K blocks of one polynomial modulo one prime
	L        K rounded up to a power of two
	strip    the same few points of every block
	cell     the part of one block that lies in a strip; package tft treats it as one value
	node     a modulus x^n − c, numbered as in the tree below
	segment  as much of the longer operand as one transform takes
	chunk    the points that a Source or a Sink converts in one call
	run      the consecutive chunks that one worker gives to the Sink

# Blocks and strips

Think of an array as a matrix with a row for each block. Its columns are grouped into strips.
Here K = 3, so L = 4:

	           strip 0  strip 1  strip 2  strip 3
	         +--------+--------+--------+--------+
	block 0  |        | cell 0 |        |        |  points 0 to B−1
	         +--------+--------+--------+--------+
	block 1  |        | cell 1 |        |        |  points B to 2B−1
	         +--------+--------+--------+--------+
	block 2  |        | cell 2 |        |        |  points 2B to 3B−1
	         +--------+--------+--------+--------+
	                  : cell 3 :                    the worker's own memory
	                  +--------+

A product modulo one prime takes three steps. The tasks of each step are independent, so
threads can share them, and each task works on little enough memory to stay in a cache.

 1. For each strip of each operand, load the cells and run the truncated transform of length L
    across them. All the points of a cell have the same twiddle. The transform also needs the
    cells from K to L−1 as temporaries, and the worker lends it those. Afterwards block k holds
    the operand modulo node k, which is a factor x^B − c of x^(L·B) − 1.
 2. For each k, have the Field multiply block k of one operand by block k of the other, modulo
    node k.
 3. For each strip, run the inverse truncated transform across the cells. The array now holds
    the product, provided that it has at most K·B points.

When all the primes are done, the Sink gets their residues chunk by chunk. This is the route
that the last section of Harvey's paper (see package tft) suggests for small coefficients.

# The tree of nodes

Let W be the roots of unity in bit-reversed order: W[0] = 1, W[1] is a square root of −1, and
in general W[2j]² = W[j] and W[2j+1]² = −W[j]. For any length n, node j is x^n − W[j]². It is
the product of its two children, the nodes 2j and 2j+1 of length n/2:

	                       0: x^4B − 1
	                     /             \
	        0: x^2B − 1                   1: x^2B + 1
	         /       \                     /        \
	0: x^B − 1   1: x^B + 1    2: x^B − W[1]   3: x^B + W[1]

Node 0 is x^n − 1 and node 1 is x^n + 1 whatever n is, and one table W serves every length.
Step 1 goes down the tree from x^(L·B) − 1 to the nodes of length B. A Field goes on down the
same tree within a block.

# An example

Real blocks have at least [MinPoints] points, but take B = 2 and the prime 17, where W[1] = 4.
The product of f = 1 + 2x + 3x² + 4x³ and g = 5 + 6x + 7x² has six points, so K = 3.

	block  node     f       g        after step 1       step 2    step 3
	0      x² − 1   1, 2    5, 6     4, 6     12, 6     16, 11    5, 16
	1      x² + 1   3, 4    7, 0     15, 15   15, 6     16, 9     0, 1
	2      x² − 4   0, 0    0, 0     13, 1    16, 6     11, 9     11, 11

In block 2, for instance, step 1 gives f modulo x² − 4, which is (1 + 2x) + 4·(3 + 4x), or
13 + x. Step 2 multiplies it by 16 + 6x, again modulo x² − 4. The last column is the product
5 + 16x + x³ + 11x⁴ + 11x⁵. Node 3 is never computed, which is the gain of the truncation.

# Segments

If one operand is much shorter than the other, or only the middle of the product is wanted, a
transform as long as the whole product is wasteful. Instead the shorter operand is transformed
once, and multiplied by overlapping segments of the longer one, each of K·B points. This is the
method of overlap-save.

A point of the product depends on the points of the longer operand at its own position and a
little before it, as far back as the shorter operand is long. That distance, rounded up, is the
overlap. A segment therefore gives all the product's points at its own positions but for the
first overlap of them, and the next segment starts step = K·B − overlap points later. For
operands of 2500 and 100 points and K·B = 1024, the overlap is 128 and the step is 896:

	position  −128   0         768   896       1664  1792            2688
	segment 0   |....|===============|
	segment 1                   |....|===============|
	segment 2                                   |....|===============|

A segment loads all the points under its bar, with zeros outside the operand, and gives the
product's points under the double line. If K = L, a segment is a cyclic product, and what wraps
around falls on the dotted part. If K < L, it is a middle product, by the transposed transforms.

# Wrapped points

A product that is a little longer than a power of two may also take a cyclic transform of that
power. Its last few points then wrap around onto its first. A second, short product computes
the first points again, and subtracting them recovers the last.
*/
package transform
