package polynomial

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
)

// content returns the greatest common divisor of c and the coefficients of f.
func (z modular) content(c *big.Int, f []*big.Int) *big.Int {
	for i := 0; i < len(f) && c.BitLen() != 1; i++ {
		z.Job.Poll()
		c = z.numbers().GCD(new(big.Int), nil, nil, c, f[i])
	}
	return c
}

// primitive returns f over its content, with a positive leading coefficient, and that content.
func (z modular) primitive(f []*big.Int) (_ []*big.Int, content *big.Int) {
	leading := f[len(f)-1]
	content = z.content(new(big.Int).Abs(leading), f)
	if content.BitLen() == 1 && leading.Sign() > 0 {
		return f, content
	}
	h := z.Make(len(f))
	z.Divide(z.Job, h, f, slices.Repeat([]*big.Int{new(big.Int).Mul(content, big.NewInt(int64(leading.Sign())))}, len(f)))
	return h, content
}

// gcd returns the greatest common divisor, with a positive leading coefficient.
//
// Modulo a prime that divides neither leading coefficient, the GCD is no shorter than the true
// one. So a polynomial of its length that divides both is the true one.
func (z modular) gcd(f, g []*big.Int) []*big.Int {
	if len(f) < len(g) {
		f, g = g, f
	}
	if len(f) == 0 {
		return nil
	}
	z.Arith = z.hold(6, f, g)
	f, content := z.primitive(f)
	if len(g) == 0 {
		return z.scaled(f, content)
	}
	g, other := z.primitive(g)
	content = z.content(content, []*big.Int{other})

	// The true leading coefficient divides this, so the images are scaled to it.
	leading := z.content(f[len(f)-1], g[len(g)-1:])
	var known image
	var candidate []*big.Int
	var batch []uint64
	used := 0
	for p := range primes(len(g)) {
		// A wrong divisor may give huge quotients over Z, so it is tried modulo p first.
		if candidate != nil {
			if a, x := z.modulo(p, f, g, candidate); a.divides(x[2], x[0], x[1]) && z.divides(candidate, f, g) {
				break
			}
		}
		if candidate, batch = nil, append(batch, p); len(batch) <= used/8 {
			continue
		}
		z.addImages(&known, batch, f, g, leading)
		if used, batch = used+len(batch), nil; len(known.f) == 1 {
			return []*big.Int{content}
		} else if known.f != nil && coeff.ShapeOf(known.f).Bits+3 < limb.BitLen(known.modulus) {
			candidate, _ = z.primitive(slices.Clone(known.f))
		}
	}
	return z.scaled(candidate, content)
}

// An image is the GCD modulo a product of primes, in its least residues. The zero image is none.
type image struct {
	f       []*big.Int
	modulus *big.Int
}

// admits reports whether a GCD of that length belongs with x, and starts x afresh if it is shorter.
func (z modular) admits(x *image, length int) bool {
	if length > 0 && (x.f == nil || length < len(x.f)) {
		*x = image{z.padded(nil, length), big.NewInt(1)}
	}
	return length > 0 && length == len(x.f)
}

// addImages extends x by the GCD of f and g modulo those primes, with that leading coefficient.
// Many primes go by halves, so that no long number is reduced by each of them.
func (z modular) addImages(x *image, primes []uint64, f, g []*big.Int, leading *big.Int) {
	const few = 32
	if len(primes) <= few {
		for _, p := range primes {
			if a, r := z.modulo(p, f, g, []*big.Int{leading}); len(r[0]) == len(f) && len(r[1]) == len(g) {
				if gcd := a.GCD(r[0], r[1]); z.admits(x, len(gcd)) {
					z.lift(x.f, x.modulus, a.scaled(gcd, r[2][0]), p)
				}
			}
		}
		return
	}
	for half := range slices.Chunk(primes, (len(primes)+1)/2) {
		var y image
		a := z.moduloBig(z.productOf(half))
		if z.addImages(&y, half, a.Reduced(f), a.Reduced(g), a.Reduced([]*big.Int{leading})[0]); z.admits(x, len(y.f)) {
			a = z.moduloBig(y.modulus)
			steps := a.scaled(a.Reduced(z.Difference(y.f, x.f)), a.inverse(x.modulus, ""))
			*x = image{z.Sum(x.f, z.scaled(centred(steps, y.modulus), x.modulus)), z.Times(x.modulus, y.modulus)}
		}
	}
}

func (z modular) moduloBig(m *big.Int) Arith[*big.Int] {
	return Arith[*big.Int]{NewIntegers(m), z.Job.Silent(), z.Options}
}

func (z modular) productOf(primes []uint64) *big.Int {
	if len(primes) == 1 {
		return new(big.Int).SetUint64(primes[0])
	}
	return z.Times(z.productOf(primes[:len(primes)/2]), z.productOf(primes[len(primes)/2:]))
}

// centred replaces the residues f with those nearest to zero.
func centred(f []*big.Int, m *big.Int) []*big.Int {
	half := new(big.Int).Rsh(m, 1)
	for i, c := range f {
		if c.Cmp(half) > 0 {
			f[i] = new(big.Int).Sub(c, m)
		}
	}
	return f
}

// divides reports whether d divides f and g.
func (a Arith[C]) divides(d, f, g []C) bool {
	for _, x := range [][]C{g, f} {
		var r []C
		if a.Job.Try(algebra.ErrNotUnit, func() { _, r = a.part(0, 0).quoRem(x, d, "") }) != nil || len(r) > 0 {
			return false
		}
	}
	return true
}
