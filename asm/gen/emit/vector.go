package emit

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A Width is an AMD64 tier, by the number of 64-bit lanes in its vectors.
type Width int

const (
	AVX2   Width = 4
	AVX512 Width = 8
)

// Tiers lists the tiers that have assembly.
var Tiers = []Width{AVX512, AVX2}

// String returns the tier's name in package cpu, which is the suffix of its kernels.
func (w Width) String() string {
	if w == AVX2 {
		return "AVX2"
	}
	return "AVX512"
}

// Lanes returns the number of 64-bit lanes in a vector.
func (w Width) Lanes() int { return int(w) }

// Bytes returns the size of a vector in bytes.
func (w Width) Bytes() int { return 8 * int(w) }

// New returns a new vector register.
func (w Width) New() VecVirtual {
	if w == AVX2 {
		return YMM()
	}
	return ZMM()
}

// Move copies a vector between registers, or between a register and memory.
func (w Width) Move(from, to Op) {
	if w == AVX2 {
		VMOVDQU(from, to)
	} else {
		VMOVDQU64(from, to)
	}
}

// Load returns a new register with the vector x.
func (w Width) Load(x Op) VecVirtual { return w.Op1(w.Move, x) }

// Zero returns a vector of zeros. On AVX-512, avo reserves its register from the start of
// the function, so a kernel should call Zero once and copy the result.
func (w Width) Zero() VecVirtual {
	v := w.New()
	if w == AVX2 {
		VPXOR(v, v, v)
	} else {
		VPXORQ(v, v, v)
	}
	return v
}

// Splat returns a vector with x, a word in memory or in a general register,
// in every lane.
func (w Width) Splat(x Op) VecVirtual {
	if w == AVX2 && IsRegister(x) {
		low := XMM()
		VMOVQ(x, low)
		x = low
	}
	v := w.New()
	VPBROADCASTQ(x, v)
	return v
}

// Const returns a vector with c in every lane.
func (w Width) Const(c uint64) VecVirtual { return w.Splat(Copy(U64(c))) }

// Op1 returns the result of a two-operand instruction in a new register.
func (w Width) Op1(instruction func(Op, Op), x Op) VecVirtual {
	v := w.New()
	instruction(x, v)
	return v
}

// Op returns the result of an instruction in a new register. The operands are
// in the assembler's order, so Op(VPSUBQ, y, x) is x − y.
func (w Width) Op(instruction func(...Op), operands ...Op) VecVirtual {
	v := w.New()
	instruction(append(operands, v)...)
	return v
}

// Addr returns the address of an argument, or of a part of one.
func Addr(c gotypes.Component) Mem {
	b, err := c.Resolve()
	if err != nil {
		panic(err)
	}
	return b.Addr
}

// logic returns the result of a bitwise instruction, which has one name for
// each width, in a new register.
func (w Width) logic(avx2 func(x, y, z Op), avx512 func(...Op), x, y Op) VecVirtual {
	if w == AVX512 {
		return w.Op(avx512, x, y)
	}
	v := w.New()
	avx2(x, y, v)
	return v
}

// And returns x & y. x may be in memory.
func (w Width) And(x, y Op) VecVirtual { return w.logic(VPAND, VPANDQ, x, y) }

// AndNot returns ^x & y. y may be in memory.
func (w Width) AndNot(x, y Op) VecVirtual { return w.logic(VPANDN, VPANDNQ, y, x) }

// Or returns x | y. x may be in memory.
func (w Width) Or(x, y Op) VecVirtual { return w.logic(VPOR, VPORQ, x, y) }

// Xor returns x ^ y. x may be in memory.
func (w Width) Xor(x, y Op) VecVirtual { return w.logic(VPXOR, VPXORQ, x, y) }

// Add returns x + y in each lane. y may be in memory.
func (w Width) Add(x, y Op) VecVirtual { return w.Op(VPADDQ, y, x) }

// Sub returns x − y in each lane. y may be in memory.
func (w Width) Sub(x, y Op) VecVirtual { return w.Op(VPSUBQ, y, x) }

// Field returns the address of a field of the struct that s points to.
func Field(s gotypes.Component, name string) Mem { return Addr(s.Field(name)) }

// FieldAt returns the address of element i of an array field.
func FieldAt(s gotypes.Component, name string, i int) Mem { return Addr(s.Field(name).Index(i)) }

// Transpose swaps the roles of lanes and vectors in v, which must hold as many vectors as a
// vector has lanes. It replaces the elements of v with new registers.
func (w Width) Transpose(v []VecVirtual) {
	Comment("Transpose.")
	for apart := 1; apart < len(v); apart *= 2 {
		for j := range v {
			if j&apart != 0 {
				continue
			}
			x, y := v[j], v[j+apart]
			v[j] = w.pick(apart, x, y, 0)
			v[j+apart] = w.pick(apart, x, y, 1)
		}
	}
}

// pick is one step of Transpose, for vectors that are apart places from each other. It returns the
// even pieces of x and y if odd is 0, and the odd pieces if it is 1. In the first round the pieces
// are lanes, and are interleaved. Later they are 128 bits, and those of x come first: on AVX-512,
// doing that twice transposes four such pieces.
func (w Width) pick(apart int, x, y VecVirtual, odd int) VecVirtual {
	out := w.New()
	switch {
	case apart == 1:
		unpack := []func(...Op){VPUNPCKLQDQ, VPUNPCKHQDQ}[odd]
		unpack(y, x, out)
	case w == AVX512:
		VSHUFI64X2([]U8{0x88, 0xdd}[odd], y, x, out)
	default:
		VPERM2I128([]U8{0x20, 0x31}[odd], y, x, out)
	}
	return out
}
