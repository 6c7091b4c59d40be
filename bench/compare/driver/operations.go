package main

import (
	"context"
	"log"
	"math/big"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/poly"
	"github.com/limbfft/limbfft/series"
)

// A call runs an operation once. If checksum is not nil, the call sets it to a function that
// sums up the result, so that the summing is not timed.
type call func(checksum *func() uint64)

// timed makes a call out of an operation, and the way to sum up its result.
func timed[R any](sum func(R) uint64, operation func() R) call {
	return func(checksum *func() uint64) {
		result := operation()
		if checksum != nil {
			keep(checksum, sum, result)
		}
	}
}

// keep is apart from timed so that a result escapes to the heap only in the last call.
func keep[R any](checksum *func() uint64, sum func(R) uint64, result R) {
	*checksum = func() uint64 { return sum(result) }
}

const checksumBase = 0x9e3779b97f4a7c15

func sumWords[W uint64 | int64 | big.Word | byte](f []W) (sum uint64) {
	for _, c := range f {
		sum = sum*checksumBase + uint64(c)
	}
	return sum
}

func sumInt(x *big.Int) uint64 { return sumWords(x.Bits()) * uint64(x.Sign()) }

func sumPoly(f []*big.Int) (sum uint64) {
	for _, c := range f {
		sum = sum*checksumBase + sumInt(c)
	}
	return sum
}

func must[R any](result R, err error) R {
	if err != nil {
		log.Fatal("driver: ", err)
	}
	return result
}

var ctx = context.Background()

func polyInts(in inputs) call {
	f, g := in.signed(in.lenF), in.signed(in.lenG)
	return timed(sumPoly, func() []*big.Int { return mul.Poly(f, g) })
}

func polyModBig(in inputs) call {
	m := in.prime()
	f, g := in.residues(in.lenF, m), in.residues(in.lenG, m)
	return timed(sumPoly, func() []*big.Int { return mul.PolyModBig(f, g, m) })
}

// operations sets up each operation by its name. For integers, the lengths are in bits.
var operations = map[string]func(in inputs) call{
	"Poly":         polyInts,
	"PolyLimbs":    polyLimbs,
	"PolyModBig":   polyModBig,
	"PolyModLimbs": polyModLimbs,
	"PolyInto": func(in inputs) call {
		f, g := in.signed(in.lenF), in.signed(in.lenG)
		var h []*big.Int
		return timed(sumPoly, func() []*big.Int {
			h = mul.PolyInto(h, f, g)
			return h
		})
	},
	"PolyInt64": func(in inputs) call {
		f, g := in.int64s(in.lenF), in.int64s(in.lenG)
		return timed(sumWords, func() []int64 { return must(mul.PolyInt64(f, g)) })
	},
	"PolyMod": func(in inputs) call {
		m := in.prime().Uint64()
		f, g := in.words(in.lenF, m), in.words(in.lenG, m)
		return timed(sumWords, func() []uint64 { return mul.PolyMod(f, g, m) })
	},
	"Product": func(in inputs) call {
		factors := make([][]*big.Int, in.lenG)
		for i := range factors {
			factors[i] = in.signed(in.lenF)
		}
		return timed(sumPoly, func() []*big.Int { return mul.Product(factors) })
	},
	"Int": func(in inputs) call {
		x, y, z := in.natural(in.lenF), in.natural(in.lenG), new(big.Int)
		return timed(sumInt, func() *big.Int { return mul.Int(z, x, y) })
	},

	"series.Pow": func(in inputs) call {
		f := in.signed(in.lenF)
		return timed(sumPoly, func() []*big.Int { return must(series.Pow(f, 13, in.lenG)) })
	},
	"series.Inverse": func(in inputs) call {
		f := in.signed(in.lenF)
		f[0].SetInt64(1)
		return timed(sumPoly, func() []*big.Int { return must(series.Inverse(f, in.lenG)) })
	},
	"series.PowMod": func(in inputs) call {
		m := in.prime().Uint64()
		f := in.words(in.lenF, m)
		return timed(sumWords, func() []uint64 { return must(series.PowMod(f, m, 1_000_003, in.lenG)) })
	},
	"series.InverseMod": func(in inputs) call {
		m := in.prime().Uint64()
		f := in.words(in.lenF, m)
		return timed(sumWords, func() []uint64 { return must(series.InverseMod(f, m, in.lenG)) })
	},
	"series.PowModBig": func(in inputs) call {
		m := in.prime()
		f := in.residues(in.lenF, m)
		return timed(sumPoly, func() []*big.Int { return must(series.PowModBig(f, m, 13, in.lenG)) })
	},
	"series.InverseModBig": func(in inputs) call {
		m := in.prime()
		f := in.residues(in.lenF, m)
		return timed(sumPoly, func() []*big.Int { return must(series.InverseModBig(f, m, in.lenG)) })
	},

	"Z.QuoRem": func(in inputs) call {
		g := in.signed(in.lenG)
		f := mul.Poly(in.signed(in.lenF-in.lenG+1), g)
		return timed(sumPoly, func() []*big.Int { return quotient(poly.Z(), f, g) })
	},
	"Z.GCD": func(in inputs) call {
		common := in.signed(in.lenG)
		f, g := mul.Poly(in.signed(in.lenF), common), mul.Poly(in.signed(in.lenF), common)
		return timed(sumPoly, func() []*big.Int { return must(poly.Z().GCD(ctx, f, g)) })
	},
	"Z.Eval": func(in inputs) call {
		f, points := in.signed(in.lenF), in.signed(in.lenG)
		return timed(sumPoly, func() []*big.Int { return must(poly.Z().Eval(ctx, f, points)) })
	},
	"Z.Shift": func(in inputs) call {
		f := in.signed(in.lenF)
		return timed(sumPoly, func() []*big.Int { return must(poly.Z().Shift(ctx, f, big.NewInt(3))) })
	},

	"bigint.QuoRem": func(in inputs) call {
		x, y := in.natural(in.lenF), in.natural(in.lenG)
		return timed(sumInt, func() *big.Int {
			q, _ := bigint.QuoRem(new(big.Int), new(big.Int), x, y)
			return q
		})
	},
	"bigint.GCD": func(in inputs) call {
		x, y := in.natural(in.lenF), in.natural(in.lenG)
		return timed(sumInt, func() *big.Int { return bigint.GCD(new(big.Int), new(big.Int), nil, x, y) })
	},
	"bigint.Exp": func(in inputs) call {
		x, m, e := in.natural(in.lenF), in.natural(in.lenG), in.natural(in.bits)
		return timed(sumInt, func() *big.Int { return bigint.Exp(new(big.Int), x, e, m) })
	},
	"bigint.Sqrt": func(in inputs) call {
		x := in.natural(in.lenF)
		return timed(sumInt, func() *big.Int { return bigint.Sqrt(new(big.Int), x) })
	},
	"bigint.Text": func(in inputs) call {
		x := in.natural(in.lenF)
		sumText := func(s string) uint64 { return sumWords([]byte(s)) }
		return timed(sumText, func() string { return bigint.Text(x, 10) })
	},
	"bigint.Parse": func(in inputs) call {
		text := bigint.Text(in.natural(in.lenF), 10)
		return timed(sumInt, func() *big.Int { return must(bigint.Parse(text, 10)) })
	},
	"bigint.MulRange": func(in inputs) call {
		return timed(sumInt, func() *big.Int { return bigint.MulRange(new(big.Int), 1, int64(in.lenF)) })
	},
}

func quotient[C any](r poly.Ring[C], f, g []C) []C {
	q, _, err := r.QuoRem(ctx, f, g)
	return must(q, err)
}

// ringOperations are the operations that are timed modulo a word and modulo a large prime.
func ringOperations[C any](r poly.Ring[C], f, g []C) map[string]func() []C {
	var modulo *poly.Quotient[C]
	return map[string]func() []C{
		"QuoRem":      func() []C { return quotient(r, f, g) },
		"GCD":         func() []C { return must(r.GCD(ctx, f, g)) },
		"Eval":        func() []C { return must(r.Eval(ctx, f, g)) },
		"Interpolate": func() []C { return must(r.Interpolate(ctx, f, g)) },
		"Shift":       func() []C { return must(r.Shift(ctx, f, g[0])) },
		"Exp":         func() []C { return must(r.Exp(ctx, append(make([]C, 1), f...), len(g))) },
		"Pow": func() []C {
			if modulo == nil {
				modulo = must(r.Quotient(ctx, g))
			}
			return must(modulo.Pow(ctx, f, big.NewInt(1_000_003)))
		},
	}
}

func init() {
	for name := range ringOperations(poly.Z(), nil, nil) {
		operations["Mod."+name] = func(in inputs) call {
			m := in.prime().Uint64()
			f, g := in.words(in.lenF, m), in.words(in.lenG, m)
			return timed(sumWords, ringOperations(poly.Mod(m), f, g)[name])
		}
		operations["ModBig."+name] = func(in inputs) call {
			m := in.prime()
			f, g := in.residues(in.lenF, m), in.residues(in.lenG, m)
			return timed(sumPoly, ringOperations(poly.ModBig(m), f, g)[name])
		}
	}
}
