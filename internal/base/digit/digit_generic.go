package digit

import "math/bits"

// cutGeneric sets z to the masked bits of two limbs from shift on, negated where
// the sign is −1, plus the bias.
func cutGeneric(z, low, high []uint64, signs []int8, shift, mask, bias uint64) {
	low, high, signs = low[:len(z)], high[:len(z)], signs[:len(z)]
	for i := range z {
		sign := uint64(signs[i])
		z[i] = (low[i]>>(shift%64)|high[i]<<1<<(^shift%64))&mask ^ sign - sign + bias
	}
}

// carryGeneric replaces the first n numbers, of columns that are width bits apart,
// by that many limbs in two's complement.
func carryGeneric(planes []uint64, stride, n, columns, limbs int, width uint64) {
	mask := uint64(1)<<width - 1
	for i := range n {
		var sum int64
		var limb, used uint64
		for from, to := i, i; to < limbs*stride; from += stride {
			if from < columns*stride {
				sum += int64(planes[from])
			}
			digit := uint64(sum) & mask
			sum >>= width % 64
			limb |= digit << (used % 64)
			if used += width; used >= 64 {
				used -= 64
				planes[to], limb, to = limb, digit>>((width-used)%64), to+stride
			}
		}
	}
}

// magnitudeGeneric negates those of the first n numbers, of that many limbs, that
// are negative. It sets the next plane to all ones for them, and to 0 for the others.
func magnitudeGeneric(planes []uint64, stride, n, limbs int) {
	for i := range n {
		sign := uint64(int64(planes[(limbs-1)*stride+i]) >> 63)
		for at, carry := i, sign&1; at < limbs*stride && sign != 0; at += stride {
			planes[at], carry = bits.Add64(^planes[at], 0, carry)
		}
		planes[limbs*stride+i] = sign
	}
}
