package main

import (
	"fmt"
	"math"

	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// eachEight emits body for each vector of z. halves(0) and halves(1) give the low and the high
// halves of the eight words of x that the vector stands for, in an order that inOrder mends.
func eachEight(body func(z Mem, halves func(high int) VecVirtual)) {
	z, x := Arg("z"), Arg("x")
	For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) {
		first, second := w.Load(Mem{Base: x}), w.Load(Mem{Base: x, Disp: w.Bytes()})
		halves := func(high int) VecVirtual { return w.Op(VSHUFPS, []U8{0x88, 0xdd}[high], second, first) }
		body(Word(z, i), halves)
		ADDQ(U8(2*w.Bytes()), x)
	})
	VectorReturn()
}

// inOrder undoes the order in which eachEight gives the words.
func inOrder(v VecVirtual) VecVirtual { return w.Op(VPERMQ, U8(0xd8), v) }

func loadShort() {
	w.Kernel("loadShort")
	offset := argument32("offset")
	eachEight(func(z Mem, halves func(int) VecVirtual) {
		w.Move(inOrder(w.Op(VPADDD, offset, halves(0))), z)
	})
}

func loadWords() {
	w.Kernel("loadWords")
	f := newField(lazy)
	flip := argument32("flip")
	offset := f.value(argument32("offset"), 1)
	weight := factorAt(Addr(Part("f.halfWord.w")))
	four := w.Op(VPADDD, f.multiple[2], f.multiple[2])
	eachEight(func(z Mem, halves func(int) VecVirtual) {
		low := f.value(lessIfAbove(halves(0), four), 4) // a lane is below 8p, as p is above 2^29
		high := f.mul(value{VecVirtual: w.Xor(flip, halves(1))}, weight)
		w.Move(inOrder(f.add(f.add(low, high), offset).VecVirtual), z)
	})
}

// storeOwn emits the kernel of that name, for residues below 4p. It suits a tight prime too,
// because twice such a prime still fits a lane.
func storeOwn() {
	w.Kernel("storeOwn")
	f := newField(lazy)
	z, x, zero := Arg("z"), Arg("x"), w.Zero()
	For(Arg("len(z)"), 2*w.Lanes(), func(i GPVirtual) {
		v := inOrder(f.below(f.value(w.Load(Mem{Base: x, Index: i, Scale: 4}), f.room), 1).VecVirtual)
		w.Move(w.Op(VPUNPCKLDQ, zero, v), Word(z, i))
		w.Move(w.Op(VPUNPCKHDQ, zero, v), Word(z, i).Offset(w.Bytes()))
	})
	VectorReturn()
}

// storeWords emits the kernel of that name for one number of primes, by the method in the comment
// on prime30's type crt. Unless wide is set, it is the variant for m below 2^31, which computes
// only the low half of each word.
func storeWords(primes int, wide bool) {
	condition := fmt.Sprint("len(rows) == ", primes)
	if wide {
		w.Variant("storeWords", fmt.Sprint(primes, "Wide"), condition)
	} else {
		w.Variant("storeWords", fmt.Sprint(primes), condition+" && c.m-1 < 1<<31-1")
	}
	Schedule()
	z, table, c := Arg("z"), Arg("rows"), Dereference(Param("c"))
	rows := make([]GPVirtual, primes)
	for k := range rows {
		rows[k] = Row(table, k)
	}
	constant := func(term int, name string) Mem { return Field(c.Field("terms").Index(term), name) }
	// The low bits of magic + n, as a float64, are the natural number n.
	magic := w.Const(math.Float64bits(0x1p52))
	m, offset := w.Splat(Field(c, "m")), w.Splat(Field(c, "offset"))
	var quarter, magnitude VecVirtual
	if wide {
		quarter, magnitude = w.Const(math.Float64bits(0.25)), w.Const(1<<63-1)
	}
	For(Arg("len(z)"), w.Lanes(), func(i GPVirtual) {
		// S is low + high·2^32 modulo 2^64, and quotient estimates S/m.
		var low, high, quotient VecVirtual
		add := func(sum, term VecVirtual) VecVirtual {
			if sum == nil {
				return term
			}
			return w.Add(sum, term)
		}
		// addTerm adds a number times the weight of a term. y is the number plus magic, and float
		// is the number itself.
		addTerm := func(term int, y, float VecVirtual) {
			low = add(low, w.Op(VPMULUDQ, w.Splat(constant(term, "w")), y))
			if wide {
				high = add(high, w.Op(VPMULUDQ, splat32(constant(term, "w").Offset(4)), y))
			}
			fraction := w.Splat(constant(term, "fraction"))
			if quotient == nil {
				quotient = w.Op(VMULPD, fraction, float)
			} else {
				VFMADD231PD(fraction, float, quotient)
			}
		}
		k := w.Load(offset)
		for t, row := range rows {
			y := w.Or(magic, w.Op(VPMOVZXDQ, Mem{Base: row, Index: i, Scale: 4}))
			float := w.Op(VSUBPD, magic, y)
			VFMADD231PD(w.Splat(constant(1+t, "reciprocal")), float, k)
			addTerm(1+t, y, float)
		}
		VROUNDPD(U8(9), k, k) // toward −∞
		addTerm(0, w.Op(VADDPD, magic, k), k)

		q := w.Op(VADDPD, magic, quotient)
		r := w.Sub(low, w.Op(VPMULUDQ, m, q))
		if !wide {
			// The least of r and r + m is the residue. Taking the least of that and m clears the
			// high half of each word.
			w.Move(w.Op(VPMINUD, w.Op(VPMINUD, w.Op(VPADDD, m, r), r), m), Word(z, i))
			return
		}
		high = w.Sub(w.Sub(high, w.Op(VPMULUDQ, odd(m), q)), w.Op(VPMULUDQ, m, odd(w.Xor(magic, q))))
		r = w.Add(r, w.Op(VPSLLQ, U8(32), high))

		// Add m where r is negative. The sign is that of rest if |rest| > 1/4, or else that of r.
		rest := w.Op(VSUBPD, w.Op(VSUBPD, magic, q), quotient)
		sign, result := w.New(), w.New()
		VBLENDVPD(w.Op(VCMPPD, U8(0x1e), quarter, w.And(magnitude, rest)), rest, r, sign)
		VBLENDVPD(sign, w.Add(r, m), r, result)
		w.Move(result, Word(z, i))
	})
	VectorReturn()
}
