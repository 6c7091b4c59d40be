package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"time"

	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/verify"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/polytext"
)

// randomPoly returns n coefficients below 2^bits, or below m if that is not nil.
// The last is not zero, if it can help it. A seed gives the same polynomial on
// every machine.
func randomPoly(seed uint64, n, bits int, m *big.Int, signed bool) []*big.Int {
	source, f := rand.NewPCG(seed, 0), make([]*big.Int, n)
	if m != nil {
		bits = new(big.Int).Sub(m, big.NewInt(1)).BitLen()
	}
	for i := range f {
		rejected := func(c *big.Int) bool { return m != nil && c.Cmp(m) >= 0 || i == n-1 && bits > 0 && c.Sign() == 0 }
		f[i] = randomInt(source, bits)
		for rejected(f[i]) {
			f[i] = randomInt(source, bits)
		}
		if signed && source.Uint64()&1 == 1 {
			f[i].Neg(f[i])
		}
	}
	return f
}

// randomInt returns a number below 2^n. It draws 64 bits at a time, from the lowest up.
func randomInt(source rand.Source, n int) *big.Int {
	words := make([]big.Word, 0, (n+63)/64*(64/bits.UintSize))
	for ; n > 0; n -= 64 {
		limb := source.Uint64() >> max(0, 64-n)
		for shift := 0; shift < 64; shift += bits.UintSize {
			words = append(words, big.Word(limb>>shift))
		}
	}
	return new(big.Int).SetBits(words)
}

func (v *invocation) random() error {
	if v.signed && v.modulus != nil {
		return misuse{errors.New("--signed and --mod do not go together")}
	}
	v.limitResources()
	bits := float64(v.bits)
	if v.modulus != nil {
		bits = float64(v.modulus.BitLen())
	}
	n := float64(v.length)
	if _, _, err := v.memory.share(size.Integers{}.Terms(n, n, bits), n); err != nil {
		return err
	}
	return v.write(&polytext.Poly{Coefficients: randomPoly(v.seed, v.length, v.bits, v.modulus, v.signed), Format: polytext.Lines})
}

// demo multiplies polynomials of the kind in Harvey's paper.
func (v *invocation) demo() error {
	const length, bits = 4096, 8000
	f, g := randomPoly(1, length, bits, nil, false), randomPoly(2, length, bits, nil, false)
	start := time.Now()
	h, err := mul.Multiplier{}.Poly(context.Background(), f, g)
	elapsed := time.Since(start)
	if err != nil {
		return err
	}
	if !verify.Product(h, f, g) {
		return errWrong
	}
	_, err = fmt.Fprintf(v.out, "Multiplied two random polynomials of length %d, with %d-bit coefficients.\nkernels:  %s\ntime:     %v\nverified: at a random point modulo a random 128-bit prime\n",
		length, bits, mul.Kernels(), elapsed.Round(10*time.Microsecond))
	return err
}
