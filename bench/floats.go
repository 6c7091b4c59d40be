package main

import (
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/bigfloat"
	"github.com/limbfft/limbfft/internal/call"
)

// These workloads are on package bigfloat.

// A floatLibrary is package bigfloat or math/big.
type floatLibrary struct {
	column   string
	mul, quo func(z, x, y *big.Float) *big.Float
	sqrt     func(z, x *big.Float) *big.Float
	text     func(x *big.Float, format byte, prec int) string
	parse    func(z *big.Float, s string) *big.Float
}

var (
	ourFloats = floatLibrary{
		column: "limbfft", mul: bigfloat.Mul, quo: bigfloat.Quo, sqrt: bigfloat.Sqrt, text: bigfloat.Text,
		parse: func(z *big.Float, s string) *big.Float { return call.Must(bigfloat.Parse(z, s, 10)) },
	}
	mathBigFloats = floatLibrary{
		column: "math/big", mul: (*big.Float).Mul, quo: (*big.Float).Quo, sqrt: (*big.Float).Sqrt, text: (*big.Float).Text,
		parse: func(z *big.Float, s string) *big.Float {
			z, _ = z.SetString(s)
			return z
		},
	}
)

// sumFloat returns the checksum of the mantissa of x, as an integer of its precision.
func sumFloat(x *big.Float) uint64 {
	var mantissa big.Float
	x.MantExp(&mantissa)
	m, _ := mantissa.SetMantExp(&mantissa, int(x.Prec())).Int(nil)
	return sumInt(m)
}

// sumRough is the checksum for results that math/big may round wrongly.
func sumRough(x *big.Float) uint64 { return sumFloat(new(big.Float).SetPrec(x.Prec() / 2).Set(x)) }

// entry returns the entry of an operation on two numbers of the same length. They have that precision, and
// lie from 1 to 4.
func (l *floatLibrary) entry(operation string, m, n *big.Int, sum func(*big.Float) uint64) entry {
	float := func(m *big.Int) *big.Float {
		x := new(big.Float).SetPrec(uint(m.BitLen())).SetInt(m)
		return x.SetMantExp(x, (2-m.BitLen())&^1) // an even power of two, which keeps the mantissa of a root
	}
	x, y := float(m), float(n)
	z, digits := new(big.Float).SetPrec(x.Prec()), int(x.Prec())*3/10
	switch operation {
	case "mul":
		return plain(l.column, sumFloat, func() *big.Float { return l.mul(z, x, y) })
	case "quo":
		return plain(l.column, sumFloat, func() *big.Float { return l.quo(z, x, y) })
	case "sqrt":
		return plain(l.column, sum, func() *big.Float { return l.sqrt(z, x) })
	case "text":
		return plain(l.column, sumText, func() string { return l.text(x, 'f', digits) })
	case "shortest":
		return plain(l.column, sumText, func() string { return l.text(x, 'g', -1) })
	}
	text := bigfloat.Text(x, 'f', digits)
	return plain(l.column, sum, func() *big.Float { return l.parse(z, text) })
}

// floatRows has a row for each operation and size, against math/big or else against MPFR.
func floatRows(operations []string, sizes []int, mathBig bool) (rows []row) {
	for _, operation := range operations {
		for _, bits := range sizes {
			rows = append(rows, row{label: fmt.Sprint(operation, " ", bits), entries: func(p *peers) []entry {
				m, n := randomInts(bits, bits)
				if mathBig {
					return []entry{ourFloats.entry(operation, m, n, sumRough), mathBigFloats.entry(operation, m, n, sumRough)}
				}
				return []entry{ourFloats.entry(operation, m, n, sumFloat), p.entry("MPFR", operation, integers{m}, integers{n})}
			}})
		}
	}
	return rows
}

var floatWorkloads = []workload{
	{
		name: "float", title: "package bigfloat, in bits",
		rows: floatRows([]string{"mul", "quo", "sqrt"}, steps(1e5, 1e8, 4), false),
	},
	{
		name: "float-big", title: "package bigfloat against math/big, in bits",
		rows: floatRows([]string{"mul", "quo", "sqrt", "text", "shortest", "parse"}, steps(53, 30_000, 2.2), true),
	},
	{
		name: "float-million", title: "package bigfloat against math/big, at a million bits",
		rows: floatRows([]string{"mul", "quo", "sqrt", "text", "parse"}, []int{1e6}, true),
	},
}
