package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A signed is a register that stands for itself, or for its negative.
type signed struct {
	VecVirtual
	negative bool
}

func (s signed) neg() signed { return signed{s.VecVirtual, !s.negative} }

// plus returns s + t, which is negative only if both are.
func (s signed) plus(t signed) signed {
	switch {
	case s.negative == t.negative:
		return signed{add(s.VecVirtual, t.VecVirtual), s.negative}
	case s.negative:
		s, t = t, s
	}
	return signed{sub(s.VecVirtual, t.VecVirtual), false}
}

// addProduct adds t·c to s, in place.
func (s signed) addProduct(t signed, c Mem) {
	fuse(map[bool]func(...Op){true: VFMADD231PD, false: VFNMADD231PD}[s.negative == t.negative], t.VecVirtual, c, s.VecVirtual)
}

// turned returns where one part of i^turns·v is in v, and whether it is negated there.
func turned(v Mem, part, turns int) (Mem, bool) {
	k := (part - turns) & 3
	return v.Offset(k % 2 * partBytes), k >= 2
}

// oddPass follows the twin. A product by a power of ρ only renames parts and changes signs.
func oddPass(name string, radix int, inverse bool) {
	w.VariantFor(name, "c.radix", radix)
	h, rho := radix/2, radix%4 // ρ = i^rho
	x, rest, c := Arg("x"), GP64(), Dereference(Param("c"))
	stride, stride3 := strides()
	LEAQ(Mem{Base: x, Index: stride, Scale: 4}, rest)
	node := func(j int) Mem { return Strided([]GPVirtual{x, rest}[j/4], stride, stride3, j%4) }
	constant := func(field string, angle int) Mem {
		return Addr(c.Field(field).Index(min(angle, radix-angle) - 1).Index(0))
	}
	input := func(j, part int) signed {
		m, negative := turned(node(j), part, j*rho)
		if inverse {
			m, negative = turned(node((radix-j)%radix), part, 0)
		}
		return signed{w.Load(m), negative}
	}
	// output stores a + b as that part of output j.
	output := func(j, part int, a, b signed) {
		m, negative := turned(node(j), part, 0)
		if inverse {
			m, negative = turned(node(j), part, j*rho)
		}
		if negative {
			a, b = a.neg(), b.neg()
		}
		sum := a.plus(b)
		if sum.negative {
			VXORPD(FieldAt(c, "sign", 0), sum.VecVirtual, sum.VecVirtual)
		}
		w.Move(sum.VecVirtual, m)
	}

	countDown(Arg("size"), func() {
		var sums, differences [2][]signed
		for j := 1; j <= h; j++ {
			for part := range 2 {
				a, b := input(j, part), input(radix-j, part)
				sums[part], differences[part] = append(sums[part], a.plus(b)), append(differences[part], a.plus(b.neg()))
			}
		}
		for part := range 2 {
			for t := 1; t <= h; t++ {
				// The cosines make a, and the sines, times i, make b.
				a, b := input(0, part), signed{}
				for j := range h {
					angle, d := (j+1)*t%radix, differences[1-part][j]
					if angle > h != (part == 0) {
						d = d.neg()
					}
					if a.addProduct(sums[part][j], constant("cos", angle)); j == 0 {
						b = signed{mul(d.VecVirtual, constant("sin", angle)), d.negative}
					} else {
						b.addProduct(d, constant("sin", angle))
					}
				}
				output(t, part, a, b)
				output(radix-t, part, a, b.neg())
			}
			total := input(0, part)
			for _, s := range sums[part][1:] {
				total = total.plus(s)
			}
			output(0, part, total, sums[part][0])
		}
		ADDQ(U8(vectorBytes), x)
		ADDQ(U8(vectorBytes), rest)
	})
	VectorReturn()
}
