package emit

import (
	"fmt"
	"strings"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// VectorReturn ends a function that used vector registers.
func VectorReturn() {
	VZEROUPPER()
	RET()
}

// NewLabel returns a label that is unique in the function.
func NewLabel(name string) string {
	labels++
	return fmt.Sprintf("%s%d", name, labels)
}

// Part returns the argument that path names, or a part of one such as "p.width" or "len(t.w)".
// It emits a load for each pointer on the way.
func Part(path string) gotypes.Component {
	if inner, ok := strings.CutPrefix(path, "len("); ok {
		return Part(strings.TrimSuffix(inner, ")")).Len()
	}
	names := strings.Split(path, ".")
	c := Param(names[0])
	for _, name := range names[1:] {
		// c is a struct or a pointer to one, and only the pointer resolves to a single word.
		if _, err := c.Resolve(); err == nil {
			c = Dereference(c)
		}
		c = c.Field(name)
	}
	return c
}

// Arg returns a new register with the Part that path names, if that is an integer or a pointer.
// For a slice, the register holds the address of its first element.
func Arg(path string) GPVirtual {
	c := Part(path)
	r := GP64()
	if _, err := c.Resolve(); err != nil {
		c = c.Base()
	}
	Load(c, r)
	return r
}

// The layout of a slice: its size, and the offset of its length.
const (
	sliceBytes = 24
	lenOffset  = 8
)

// Row returns a new register with the address of the first element of slice j. rows points to
// an array of slices.
func Row(rows Register, j int) GPVirtual { return Copy(Mem{Base: rows, Disp: sliceBytes * j}) }

// RowLen addresses the length of the slice that rows points to.
func RowLen(rows Register) Mem { return Mem{Base: rows, Disp: lenOffset} }

// Copy returns a new register with the value of x.
func Copy(x Op) GPVirtual {
	r := GP64()
	MOVQ(x, r)
	return r
}

// Zeroed returns a new register that holds 0.
func Zeroed() GPVirtual {
	r := GP64()
	XORL(r.As32(), r.As32())
	return r
}

// Word addresses base[i], in 8-byte words.
func Word(base, i Register) Mem { return Mem{Base: base, Index: i, Scale: 8} }

// For emits a loop that runs body for i = 0, step, 2·step, … below n, and at least once.
func For(n Op, step int, body func(i GPVirtual)) {
	i := Zeroed()
	loop := NewLabel("loop")
	Label(loop)
	body(i)
	ADDQ(I32(step), i)
	CMPQ(i, n)
	JLT(LabelRef(loop))
}

// Strided addresses base + j·stride, for j from 0 to 3. stride3 must hold 3·stride.
func Strided(base, stride, stride3 Register, j int) Mem {
	return []Mem{
		{Base: base},
		{Base: base, Index: stride, Scale: 1},
		{Base: base, Index: stride, Scale: 2},
		{Base: base, Index: stride3, Scale: 1},
	}[j]
}
