package limbtest

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"
)

// Pack returns the coefficients of f modulo 2^(64·width), each as width limbs.
func Pack(f []*big.Int, width int) []uint64 {
	modulus := Pow2(64*width, 0)
	bytes := make([]byte, 8*width)
	limbs := make([]uint64, 0, len(f)*width)
	for _, c := range f {
		new(big.Int).Mod(cmp.Or(c, new(big.Int)), modulus).FillBytes(bytes)
		for at := len(bytes) - 8; at >= 0; at -= 8 {
			limbs = append(limbs, binary.BigEndian.Uint64(bytes[at:]))
		}
	}
	return limbs
}

// UnpackNaturals undoes Pack, for coefficients that are not negative.
func UnpackNaturals(limbs []uint64, width int) (f []*big.Int) {
	for row := range slices.Chunk(limbs, width) {
		var bytes []byte
		for _, c := range slices.Backward(row) {
			bytes = binary.BigEndian.AppendUint64(bytes, c)
		}
		f = append(f, new(big.Int).SetBytes(bytes))
	}
	return f
}

// Unpack undoes Pack, for coefficients in two's complement.
func Unpack(limbs []uint64, width int) []*big.Int {
	f := UnpackNaturals(limbs, width)
	for _, c := range f {
		if c.Bit(64*width-1) == 1 {
			c.Sub(c, Pow2(64*width, 0))
		}
	}
	return f
}

// SignedWidth returns the fewest limbs, at least 1, that hold each coefficient of f with its sign.
func SignedWidth(f []*big.Int) int {
	width := 1
	for _, c := range f {
		if c != nil && c.Sign() < 0 {
			c = new(big.Int).Not(c)
		}
		width = max(width, cmp.Or(c, new(big.Int)).BitLen()/64+1)
	}
	return width
}
