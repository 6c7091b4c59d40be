package digit

// The assembly for these kernels works on whole vectors, so the count of numbers must be a
// positive multiple of Lanes. In the twins, a shift count is taken %64 only to show the compiler
// that it is in range.

import "math/bits"

// cutGeneric cuts one digit from each of len(z) numbers. It shifts the two limbs
// high[i]·2^64 + low[i] right by shift < 64, and keeps the bits in mask. It negates the digit if
// signs[i] is −1 rather than 0, adds bias, and stores the result in z[i].
func cutGeneric(z, low, high []uint64, signs []int8, shift, mask, bias uint64) {
	low, high, signs = low[:len(z)], high[:len(z)], signs[:len(z)]
	for i := range z {
		sign := uint64(signs[i])
		// high goes left by 64 − shift, in two steps because that can be 64.
		digit := (low[i]>>(shift%64) | high[i]<<1<<(^shift%64)) & mask
		z[i] = (digit ^ sign) - sign + bias
	}
}

// carryGeneric propagates the carries in the first n numbers of planes, in place.
// A number comes in as columns signed digits that are width bits apart, and goes out as
// limbs limbs in two's complement. The planes start stride words apart.
func carryGeneric(planes []uint64, stride, n, columns, limbs int, width uint64) {
	mask := uint64(1)<<width - 1
	for i := range n {
		var sum int64   // the carry from the columns so far
		var limb uint64 // the limb that is being filled
		var used uint64 // how many bits of limb are filled
		for from, to := i, i; to < limbs*stride; from += stride {
			// Take the next width bits of the number. Past the last column, only the carry is left.
			if from < columns*stride {
				sum += int64(planes[from])
			}
			digit := uint64(sum) & mask
			sum >>= width % 64

			limb |= digit << (used % 64)
			used += width
			if used >= 64 {
				// The limb is full. The bits of digit that did not fit start the next one.
				used -= 64
				planes[to] = limb
				limb = digit >> ((width - used) % 64)
				to += stride
			}
		}
	}
}

// magnitudeGeneric replaces the first n numbers of planes by their magnitudes. Each has limbs
// limbs, in two's complement. The plane after the limbs is set to the signs: all ones for a
// number that was negative, and 0 for the others.
func magnitudeGeneric(planes []uint64, stride, n, limbs int) {
	for i := range n {
		sign := uint64(int64(planes[(limbs-1)*stride+i]) >> 63)
		if sign != 0 {
			// Negate the number: complement it, and add 1.
			carry := uint64(1)
			for at := i; at < limbs*stride; at += stride {
				planes[at], carry = bits.Add64(^planes[at], 0, carry)
			}
		}
		planes[limbs*stride+i] = sign
	}
}

// rowLanes is how many numbers the assembly of gather and scatter takes at once.
const rowLanes = 4

// gatherGeneric is [Planes.Gather] for the len(signs) numbers at the start of rows, which are laid
// out as r says. It returns 1 if any is negative, or else 0.
func gatherGeneric(signs []int8, planes []uint64, stride, limbs int, rows []uint64, r *Rows) uint64 {
	var negative uint64
	for i := range signs {
		row := rows[i*r.Pitch:][:r.Width]
		sign := uint64(int64(row[len(row)-1])>>63) & r.SignMask
		signs[i] = int8(sign)
		negative |= sign

		// A negative number is complemented, and gets 1 added.
		carry := sign & 1
		for k, limb := range row[:limbs] {
			planes[k*stride+i], carry = bits.Add64(limb^sign, 0, carry)
		}
	}
	return negative & 1
}

// scatterGeneric sets z[i·width + k] to planes[k·stride + i], for i < n and k < width.
// The assembly needs a width of 2 or more.
func scatterGeneric(z, planes []uint64, stride, n, width int) {
	for i := range n {
		for k := range width {
			z[i*width+k] = planes[k*stride+i]
		}
	}
}

// mergeGeneric sets each z[i] to z[i] | above[i], and t to the bitwise OR of the results and the
// count of those that are not zero.
func mergeGeneric(z, above []uint64, t *Tally) {
	var union uint64
	nonzero := 0
	for i, limb := range above[:len(z)] {
		limb |= z[i]
		z[i] = limb
		union |= limb
		nonzero += int(min(limb, 1))
	}
	*t = Tally{union, nonzero}
}

// surveyGeneric is [Survey]. The assembly needs a positive multiple of rowLanes words.
func surveyGeneric(x []uint64, signMask uint64, t *Tally) uint64 {
	var union, negative uint64
	nonzero := 0
	for _, c := range x {
		sign := uint64(int64(c)>>63) & signMask
		union |= (c ^ sign) - sign
		negative |= sign
		nonzero += int(min(c, 1))
	}
	*t = Tally{union, nonzero}
	return negative & 1
}
