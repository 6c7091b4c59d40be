package float

import "math"

// This file defines each kernel in plain Go. The assembly computes the same sums of the same
// products, but does not round them alike:
//
//   - It fuses most products with a sum. Here the compiler fuses what it likes.
//   - It adds the terms of a leaf's product in the order 0, 2, 1, 3, and not 0, 1, 2, 3.
//   - Its output 0 of an odd pass is a0 + s2 + s3 + s1, and not a0 + s1 + s2 + s3.
//
// The proof in bound.go holds for any fusing, and for any order of the terms in those two sums,
// so it covers both. Any other change to the operations has to be checked against the proof.
// The model in model_test.go spells out the roundings of the assembly.

// forward2Generic splits each node of x into its two children, of size vectors each. x holds one
// node for each of roots.
func forward2Generic(x []vector, roots []root, size int) {
	for k := range roots {
		w := roots[k][1]
		x0, x1 := x[2*k*size:][:size], x[(2*k+1)*size:][:size]
		for i := range x0 {
			p, q := &x0[i], &x1[i]
			for lane := range 4 {
				a, b := p.at(lane), times(q.at(lane), w)
				p.set(lane, a+b)
				q.set(lane, a-b)
			}
		}
	}
}

// inverse2Generic undoes forward2Generic, but leaves x multiplied by 2.
func inverse2Generic(x []vector, roots []root, size int) {
	for k := range roots {
		w := roots[k][1]
		x0, x1 := x[2*k*size:][:size], x[(2*k+1)*size:][:size]
		for i := range x0 {
			p, q := &x0[i], &x1[i]
			for lane := range 4 {
				a, b := p.at(lane), q.at(lane)
				p.set(lane, a+b)
				q.set(lane, over(a-b, w))
			}
		}
	}
}

// forward4Generic splits each node of x into its four grandchildren, of size vectors each. x holds
// one node for each of roots. The quarters p, q, r and s of a node become
//
//	(p + w²r) ± (wq + w³s)   and   (p − w²r) ± i·(wq − w³s).
func forward4Generic(x []vector, roots []root, size int) {
	for k := range roots {
		w := &roots[k]
		for i := 4 * k * size; i < (4*k+1)*size; i++ {
			p, q, r, s := &x[i], &x[i+size], &x[i+2*size], &x[i+3*size]
			for lane := range 4 {
				b, d := times(q.at(lane), w[0]), times(s.at(lane), w[2])
				b, d = b+d, b-d
				a, c := p.at(lane), times(r.at(lane), w[1])
				a, c = a+c, a-c
				p.set(lane, a+b)
				q.set(lane, a-b)
				c, d = plusMinusI(c, d)
				r.set(lane, c)
				s.set(lane, d)
			}
		}
	}
}

// inverse4Generic undoes forward4Generic, but leaves x multiplied by 4.
func inverse4Generic(x []vector, roots []root, size int) {
	for k := range roots {
		w := &roots[k]
		for i := 4 * k * size; i < (4*k+1)*size; i++ {
			p, q, r, s := &x[i], &x[i+size], &x[i+2*size], &x[i+3*size]
			for lane := range 4 {
				a, b := p.at(lane), q.at(lane)
				a, b = a+b, a-b
				c, d := r.at(lane), s.at(lane)
				c, d = c+d, c-d
				p.set(lane, a+c)
				r.set(lane, over(a-c, w[1]))
				d, b = plusMinusI(b, d)
				q.set(lane, over(b, w[0]))
				s.set(lane, over(d, w[2]))
			}
		}
	}
}

// multiplyLeavesGeneric multiplies each leaf of x by the same leaf of y, which may be x itself.
// Each of roots belongs to the grandparent of four consecutive leaves.
func multiplyLeavesGeneric(x, y []vector, roots []root) {
	for k := range roots {
		w := roots[k][0]
		for i, c := range [4]complex128{w, -w, timesI(w), overI(w)} {
			p, q := &x[4*k+i], &y[4*k+i]

			// Modulo t⁴ − c, coefficient n of the product is the sum of p_j times element n+3−j of
			//
			//	c·q_1, c·q_2, c·q_3, q_0, q_1, q_2, q_3.
			var re, im [7]float64
			for j := range 4 {
				re[3+j], im[3+j] = q.re[j], q.im[j]
			}
			for j := range 3 {
				wrapped := times(q.at(j+1), c)
				re[j], im[j] = real(wrapped), imag(wrapped)
			}

			r0, r1, r2, r3 := p.re[0], p.re[1], p.re[2], p.re[3]
			i0, i1, i2, i3 := p.im[0], p.im[1], p.im[2], p.im[3]
			for n := range 4 {
				reRe := r0*re[n+3] + r1*re[n+2] + r2*re[n+1] + r3*re[n]
				imIm := i0*im[n+3] + i1*im[n+2] + i2*im[n+1] + i3*im[n]
				p.re[n] = reRe - imIm
				reIm := r0*im[n+3] + r1*im[n+2] + r2*im[n+1] + r3*im[n]
				imRe := i0*re[n+3] + i1*re[n+2] + i2*re[n+1] + i3*re[n]
				p.im[n] = reIm + imRe
			}
		}
	}
}

// forwardOddGeneric splits x into its top nodes, of size vectors each. It views x as c.radix
// parts of that size, multiplies part j by ρ^j, and takes the discrete Fourier transform of the parts.
func forwardOddGeneric(x []vector, size int, c *circle) {
	for i := range size {
		v := x[i:]
		switch c.radix {
		case 3:
			c.forward3(&v[0], &v[size], &v[2*size])
		case 5:
			c.forward5(&v[0], &v[size], &v[2*size], &v[3*size], &v[4*size])
		default:
			c.forward7(&v[0], &v[size], &v[2*size], &v[3*size], &v[4*size], &v[5*size], &v[6*size])
		}
	}
}

// inverseOddGeneric undoes forwardOddGeneric, but leaves x multiplied by the radix.
func inverseOddGeneric(x []vector, size int, c *circle) {
	for i := range size {
		v := x[i:]
		switch c.radix {
		case 3:
			c.inverse3(&v[0], &v[size], &v[2*size])
		case 5:
			c.inverse5(&v[0], &v[size], &v[2*size], &v[3*size], &v[4*size])
		default:
			c.inverse7(&v[0], &v[size], &v[2*size], &v[3*size], &v[4*size], &v[5*size], &v[6*size])
		}
	}
}

// loadDigitsGeneric fills z, an even number of vectors, with balanced digits. The digits of the real
// parts start at byte re of limbs. Those of the imaginary parts start at byte im, or are zero if im is 0.
func loadDigitsGeneric(z []vector, limbs []uint64, re, im int, f *format) {
	// The masks tell the compiler that no shift reaches 64.
	b := uint(f.bits) & 63
	spare := uint(63-f.bits) & 63

	// two returns the two digits that lie just above the bit at. A digit and the bit below it,
	// read as one signed number s, give the balanced digit (s+1)/2, rounded down.
	two := func(at uint) (_, _ float64) {
		w := limbs[at/64]>>(at%64) | limbs[at/64+1]<<1<<(^at%64)
		return float64((int64(w<<spare)>>spare + 1) >> 1), float64((int64(w>>b<<spare)>>spare + 1) >> 1)
	}

	at := uint(8*re - 1)
	apart := uint(8 * (im - re))
	for i := range z {
		v := &z[i]
		v.re[0], v.re[1] = two(at)
		v.re[2], v.re[3] = two(at + 2*b)
		if im == 0 {
			v.im = [4]float64{}
		} else {
			v.im[0], v.im[1] = two(at + apart)
			v.im[2], v.im[3] = two(at + apart + 2*b)
		}
		at += 4 * b
	}
}

// storeDigitsGeneric rounds x·scale to digits, and sets z to their sum, each at its place. It sums each
// quarter of z on its own: a quarter starts without a carry, and leaves its signed carry in carries.
// The first two quarters are the real parts of x, and the last two the imaginary parts.
func storeDigitsGeneric(z []uint64, x []vector, carries *[4]int64, scale float64, f *format) {
	var pending uint64
	for quarter := range carries {
		at := uint(quarter * 2 * len(x) * f.bits)
		half := x[quarter%2*len(x)/2:][:len(x)/2]
		pending, carries[quarter] = storeQuarter(z, at, pending, half, quarter >= 2, scale, f)
	}
}

// storeQuarter stores the real or the imaginary parts of x in z, from the bit at. A quarter can start
// within a limb, and pending holds the bits of that limb below at. storeQuarter returns the pending
// bits for the next quarter, and the carry out of this one.
func storeQuarter(
	z []uint64, at uint, pending uint64, x []vector, imaginary bool, scale float64, f *format,
) (_ uint64, carry int64) {
	b := uint(f.bits) & 31 // the mask tells the compiler that 2·b is below 64
	mask := uint64(1)<<(2*b) - 1
	magic := f.magic
	magicBits := math.Float64bits(magic)
	for i := range x {
		part := &x[i].re
		if imaginary {
			part = &x[i].im
		}
		for lane := 0; lane < 4; lane += 2 {
			// Round two digits, and join them.
			low := carry + int64(math.Float64bits(part[lane]*scale+magic)-magicBits)
			high := int64(math.Float64bits(part[lane+1]*scale+magic) - magicBits)
			pair := uint64(low+high<<b) & mask

			// Append their 2·b bits. If that fills the limb, the bits left over start the next.
			pending |= pair << (at % 64)
			z[at/64] = pending
			if at%64+2*b >= 64 {
				pending = pair >> (-at % 64)
			}
			carry = (low>>b + high) >> b
			at += 2 * b
		}
	}
	return pending, carry
}

// loadWordsGeneric converts the signed words of x, four for each vector of z, and subtracts m from
// those above m/2. If part is 0, they become the real parts of z, and the imaginary parts become
// zero. If part is 1, they become the imaginary parts.
func loadWordsGeneric(z []vector, x []uint64, part int, m uint64) {
	for i := range z {
		to := &z[i].im
		if part == 0 {
			to = &z[i].re
			z[i].im = [4]float64{}
		}
		for lane, c := range (*[4]uint64)(x[4*i:]) {
			above := uint64(int64(m/2-c) >> 63) // all ones if c > m/2
			to[lane] = float64(int64(c - m&above))
		}
	}
}

// storeWordsGeneric sets z to the real parts of x if part is 0, or to the imaginary parts if it is 1.
// It multiplies each by scale, rounds it to an integer, and reduces it modulo f.m, unless that is 0.
func storeWordsGeneric(z []uint64, x []vector, part int, scale float64, f *wordFormat) {
	round := func(v float64) int64 {
		return int64(math.Float64bits(v+roundingMagic) - math.Float64bits(roundingMagic))
	}
	for i := range len(z) / 4 {
		from := &x[i].re
		if part == 1 {
			from = &x[i].im
		}
		for lane, v := range from {
			// As c is below 2^48 in magnitude, the rounded quotient is off by less than 1.
			// The remainder then lies strictly between −m and m.
			c := round(v * scale)
			c -= round(float64(c)*f.reciprocal) * int64(f.m)
			z[4*i+lane] = uint64(c) + f.m&uint64(c>>63)
		}
	}
}
