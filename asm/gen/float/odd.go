package main

import (
	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A signed is a register that stands for itself, or for its negative. A negation then costs no
// instruction: it only turns a later sum into a difference.
type signed struct {
	VecVirtual
	negative bool
}

func (s signed) neg() signed { return signed{s.VecVirtual, !s.negative} }

// plus returns s + t, which is marked negative only if both s and t are.
func (s signed) plus(t signed) signed {
	if s.negative == t.negative {
		return signed{add(s.VecVirtual, t.VecVirtual), s.negative}
	}
	if s.negative {
		s, t = t, s
	}
	return signed{sub(s.VecVirtual, t.VecVirtual), false}
}

// times returns s·c.
func (s signed) times(c Mem) signed { return signed{mul(s.VecVirtual, c), s.negative} }

// addProduct adds t·c to s, in place and with one rounding.
func (s signed) addProduct(t signed, c Mem) {
	instruction := VFMADD231PD
	if s.negative != t.negative {
		instruction = VFNMADD231PD
	}
	fuse(instruction, t.VecVirtual, c, s.VecVirtual)
}

// turned returns where a part of i^turns·v lies in the vector v, and whether it is negated there.
// Part 0 is the real one, and part 1 the imaginary one.
func turned(v Mem, part, turns int) (at Mem, negative bool) {
	k := (part - turns) & 3
	return v.Offset(k % 2 * partBytes), k >= 2
}

// An oddButterfly transforms one vector of each top node, by the formula in the package's odd.go.
// A product by a power of ρ only exchanges parts and changes signs, so input and output do it for free.
type oddButterfly struct {
	radix   int
	inverse bool
	circle  gotypes.Component
	node    func(j int) Mem // the address of the vector in top node j
}

// oddPass emits the variant of the kernel name for one radix.
func oddPass(name string, radix int, inverse bool) {
	w.VariantFor(name, "c.radix", radix)
	x := Arg("x")
	upper := GP64() // x, four nodes on
	b := oddButterfly{radix: radix, inverse: inverse, circle: Dereference(Param("c"))}
	stride, stride3 := strides()
	LEAQ(Mem{Base: x, Index: stride, Scale: 4}, upper)
	b.node = func(j int) Mem {
		if j < 4 {
			return Strided(x, stride, stride3, j)
		}
		return Strided(upper, stride, stride3, j-4)
	}

	countDown(Arg("size"), func() {
		b.emit()
		ADDQ(U8(vectorBytes), x)
		ADDQ(U8(vectorBytes), upper)
	})
	VectorReturn()
}

// emit emits the butterfly.
func (b oddButterfly) emit() {
	h := b.radix / 2
	var sums, differences [2][]signed // of opposite inputs, by part
	for j := 1; j <= h; j++ {
		for part := range 2 {
			low, high := b.input(j, part), b.input(b.radix-j, part)
			sums[part] = append(sums[part], low.plus(high))
			differences[part] = append(differences[part], low.plus(high.neg()))
		}
	}

	for part := range 2 {
		for t := 1; t <= h; t++ {
			b.outputPair(t, part, sums[part], differences[1-part])
		}
		// Output 0 comes last, since it overwrites the input that all the others read.
		total := b.input(0, part)
		for _, s := range sums[part][1:] {
			total = total.plus(s)
		}
		b.output(0, part, total, sums[part][0])
	}
}

// outputPair stores one part of the outputs t and radix−t. It takes the same part of the sums, and
// the other part of the differences, because those are multiplied by i.
func (b oddButterfly) outputPair(t, part int, sums, differences []signed) {
	cosines := b.input(0, part)
	var sines signed
	for j, d := range differences {
		angle := (j + 1) * t % b.radix
		if angle > b.radix/2 {
			d = d.neg() // the sine is negative
		}
		if part == 0 {
			d = d.neg() // the real part of i·d is minus the imaginary part of d
		}
		cosines.addProduct(sums[j], b.constant("cos", angle))
		if j == 0 {
			sines = d.times(b.constant("sin", angle))
		} else {
			sines.addProduct(d, b.constant("sin", angle))
		}
	}
	b.output(t, part, cosines, sines)
	b.output(b.radix-t, part, cosines, sines.neg())
}

// constant returns the address of the cosine of 2π·angle/radix, or of the magnitude of its sine.
// field is "cos" or "sin".
func (b oddButterfly) constant(field string, angle int) Mem {
	return Addr(b.circle.Field(field).Index(min(angle, b.radix-angle) - 1).Index(0))
}

// input loads one part of input j. A forward pass multiplies it by ρ^j, where ρ = i^radix, and an
// inverse pass takes the nodes in the opposite order.
func (b oddButterfly) input(j, part int) signed {
	node, turns := j, j*b.radix
	if b.inverse {
		node, turns = (b.radix-j)%b.radix, 0
	}
	at, negative := turned(b.node(node), part, turns)
	return signed{w.Load(at), negative}
}

// output stores x + y as one part of output j. An inverse pass divides it by ρ^j.
func (b oddButterfly) output(j, part int, x, y signed) {
	turns := 0
	if b.inverse {
		turns = j * b.radix
	}
	at, negative := turned(b.node(j), part, turns)
	if negative {
		x, y = x.neg(), y.neg()
	}
	sum := x.plus(y)
	if sum.negative {
		VXORPD(FieldAt(b.circle, "sign", 0), sum.VecVirtual, sum.VecVirtual)
	}
	w.Move(sum.VecVirtual, at)
}
