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

func (v *vector) at(lane int) complex128     { return complex(v.re[lane], v.im[lane]) }
func (v *vector) set(lane int, z complex128) { v.re[lane], v.im[lane] = real(z), imag(z) }

// The language does not say how it multiplies complex numbers, so these do.

func times(z, w complex128) complex128 {
	return complex(real(z)*real(w)-imag(z)*imag(w), real(z)*imag(w)+imag(z)*real(w))
}

// over returns z times the conjugate of w.
func over(z, w complex128) complex128 {
	return complex(real(z)*real(w)+imag(z)*imag(w), imag(z)*real(w)-real(z)*imag(w))
}

func scaled(z complex128, c float64) complex128 { return complex(real(z)*c, imag(z)*c) }
func timesI(z complex128) complex128            { return complex(-imag(z), real(z)) }
func overI(z complex128) complex128             { return complex(imag(z), -real(z)) }

// plusMinusI returns a + ib and a − ib.
func plusMinusI(a, b complex128) (_, _ complex128) {
	return complex(real(a)-imag(b), imag(a)+real(b)), complex(real(a)+imag(b), imag(a)-real(b))
}

// forward2Generic splits each node of x, one for each root, into its children of size vectors.
func forward2Generic(x []vector, roots []root, size int) {
	for k := range roots {
		w, x0, x1 := roots[k][1], x[2*k*size:][:size], x[(2*k+1)*size:][:size]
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

// inverse2Generic undoes forward2Generic, but for a factor of 2.
func inverse2Generic(x []vector, roots []root, size int) {
	for k := range roots {
		w, x0, x1 := roots[k][1], x[2*k*size:][:size], x[(2*k+1)*size:][:size]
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

// forward4Generic splits each node of x into its grandchildren of size vectors.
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

// inverse4Generic undoes forward4Generic, but for a factor of 4.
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

// multiplyLeavesGeneric multiplies each leaf of x by that of y, which may be x. Each root
// is that of the grandparent of four leaves.
func multiplyLeavesGeneric(x, y []vector, roots []root) {
	for k := range roots {
		w := roots[k][0]
		for i, c := range [4]complex128{w, -w, timesI(w), overI(w)} {
			p, q := &x[4*k+i], &y[4*k+i]
			// Coefficient n takes x_j times element n+3−j of these.
			var re, im [7]float64
			for j := range 4 {
				re[3+j], im[3+j] = q.re[j], q.im[j]
			}
			for j := range 3 {
				wrapped := times(q.at(j+1), c)
				re[j], im[j] = real(wrapped), imag(wrapped)
			}
			r0, r1, r2, r3, i0, i1, i2, i3 := p.re[0], p.re[1], p.re[2], p.re[3], p.im[0], p.im[1], p.im[2], p.im[3]
			for n := range 4 {
				p.re[n] = (r0*re[n+3] + r1*re[n+2] + r2*re[n+1] + r3*re[n]) - (i0*im[n+3] + i1*im[n+2] + i2*im[n+1] + i3*im[n])
				p.im[n] = (r0*im[n+3] + r1*im[n+2] + r2*im[n+1] + r3*im[n]) + (i0*re[n+3] + i1*re[n+2] + i2*re[n+1] + i3*re[n])
			}
		}
	}
}

// forwardOddGeneric splits x into its top nodes, of size vectors each. It multiplies part j
// by ρ^j, and takes the discrete Fourier transform of the parts.
func forwardOddGeneric(x []vector, size int, c *circle) {
	for i := range size {
		switch v := x[i:]; c.radix {
		case 3:
			c.forward3(&v[0], &v[size], &v[2*size])
		case 5:
			c.forward5(&v[0], &v[size], &v[2*size], &v[3*size], &v[4*size])
		default:
			c.forward7(&v[0], &v[size], &v[2*size], &v[3*size], &v[4*size], &v[5*size], &v[6*size])
		}
	}
}

// inverseOddGeneric undoes forwardOddGeneric, but for a factor of the radix.
func inverseOddGeneric(x []vector, size int, c *circle) {
	for i := range size {
		switch v := x[i:]; c.radix {
		case 3:
			c.inverse3(&v[0], &v[size], &v[2*size])
		case 5:
			c.inverse5(&v[0], &v[size], &v[2*size], &v[3*size], &v[4*size])
		default:
			c.inverse7(&v[0], &v[size], &v[2*size], &v[3*size], &v[4*size], &v[5*size], &v[6*size])
		}
	}
}

// loadDigitsGeneric fills z, an even number of vectors, with balanced digits. Those of the
// real parts start at byte re of limbs, and the others at byte im, or are zero if that is 0.
func loadDigitsGeneric(z []vector, limbs []uint64, re, im int, f *format) {
	b, spare := uint(f.bits)&63, uint(63-f.bits)&63
	two := func(at uint) (_, _ float64) {
		w := limbs[at/64]>>(at%64) | limbs[at/64+1]<<1<<(^at%64)
		return float64((int64(w<<spare)>>spare + 1) >> 1), float64((int64(w>>b<<spare)>>spare + 1) >> 1)
	}
	at, apart := uint(8*re-1), uint(8*(im-re))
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

// storeDigitsGeneric rounds x·scale to digits, and adds them up in z. Each quarter of z
// starts without a carry, and leaves its own in carries.
func storeDigitsGeneric(z []uint64, x []vector, carries *[4]int64, scale float64, f *format) {
	var pending uint64
	for quarter := range carries {
		at := uint(quarter * 2 * len(x) * f.bits)
		pending, carries[quarter] = storeQuarter(z, at, pending, x[quarter%2*len(x)/2:][:len(x)/2], quarter >= 2, scale, f)
	}
}

// storeQuarter stores one part of x from the bit at. pending is the bits below that in its limb.
func storeQuarter(z []uint64, at uint, pending uint64, x []vector, imaginary bool, scale float64, f *format) (_ uint64, carry int64) {
	b, magic := uint(f.bits)&31, f.magic
	mask, offset := uint64(1)<<(2*b)-1, math.Float64bits(magic)
	for i := range x {
		part := &x[i].re
		if imaginary {
			part = &x[i].im
		}
		for lane := 0; lane < 4; lane += 2 {
			low := carry + int64(math.Float64bits(part[lane]*scale+magic)-offset)
			high := int64(math.Float64bits(part[lane+1]*scale+magic) - offset)
			pair := uint64(low+high<<b) & mask
			pending |= pair << (at % 64)
			if z[at/64] = pending; at%64+2*b >= 64 {
				pending = pair >> (-at % 64)
			}
			carry, at = (low>>b+high)>>b, at+2*b
		}
	}
	return pending, carry
}

// loadWordsGeneric sets the real parts of z to the signed words of x, and the imaginary ones to
// zero. If part is 1, it sets the imaginary ones instead. It takes m from the words above m/2.
func loadWordsGeneric(z []vector, x []uint64, part int, m uint64) {
	for i := range z {
		to := &z[i].im
		if part == 0 {
			to, z[i].im = &z[i].re, [4]float64{}
		}
		for l, c := range (*[4]uint64)(x[4*i:]) {
			to[l] = float64(int64(c - m&uint64(int64(m/2-c)>>63)))
		}
	}
}

// storeWordsGeneric sets z to the real or the imaginary parts of x times scale, rounded to
// integers and then reduced. Their quotients by m are below 2^48, so are off by less than 1.
func storeWordsGeneric(z []uint64, x []vector, part int, scale float64, f *wordFormat) {
	round := func(v float64) int64 { return int64(math.Float64bits(v+0x1.8p52) - math.Float64bits(0x1.8p52)) }
	for i := range len(z) / 4 {
		from := &x[i].re
		if part == 1 {
			from = &x[i].im
		}
		for l, v := range from {
			c := round(v * scale)
			c -= round(float64(c)*f.reciprocal) * int64(f.m)
			z[4*i+l] = uint64(c) + f.m&uint64(c>>63)
		}
	}
}
