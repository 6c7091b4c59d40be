//go:build !amd64 || !gc || purego

package digit

func cut(z, low, high []uint64, signs []int8, shift, mask, bias uint64) {
	cutGeneric(z, low, high, signs, shift, mask, bias)
}

func carry(planes []uint64, stride, n, columns, limbs int, width uint64) {
	carryGeneric(planes, stride, n, columns, limbs, width)
}

func magnitude(planes []uint64, stride, n, limbs int) { magnitudeGeneric(planes, stride, n, limbs) }
