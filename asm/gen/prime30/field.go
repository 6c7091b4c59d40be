package main

import (
	"fmt"
	"log"

	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A room is how many times p is below 2^32.
type room int

const (
	lazy  room = 4
	tight room = 2
)

// kernel starts a variant of a method of field, for primes with this room.
func (r room) kernel(name, suffix, condition string) *field {
	if condition != "" {
		condition += " && "
	}
	w.Variant(name, suffix+map[room]string{lazy: "Lazy", tight: "Tight"}[r], fmt.Sprint(condition, "f.room == ", int(r)))
	return newField(r)
}

// A field emits arithmetic modulo the receiver's prime.
type field struct {
	room     int
	multiple map[int]VecVirtual // p and half the room times p, in every lane
}

func newField(r room) *field {
	Schedule()
	f := &field{int(r), map[int]VecVirtual{1: splat32(Addr(Part("f.p")))}}
	if r == lazy {
		f.multiple[2] = w.Op(VPADDD, f.multiple[1], f.multiple[1])
	}
	return f
}

func splat32(m Mem) VecVirtual {
	v := w.New()
	VPBROADCASTD(m, v)
	return v
}

// A value is eight residues, each below bound·p.
type value struct {
	VecVirtual
	bound int
}

// half is the bound of values whose sum fits.
func (f *field) half() int { return f.room / 2 }

func (f *field) value(v VecVirtual, bound int) value {
	if bound > f.room {
		log.Fatalf("a residue may reach %d·p, and a lane holds %d·p", bound, f.room)
	}
	return value{v, bound}
}

// store writes x with the bound that its readers take for granted.
func (f *field) store(x value, bound int, to Mem) { w.Move(f.below(x, bound).VecVirtual, to) }

// lessIfAbove returns x − m in the lanes where that does not wrap around, and else x.
func lessIfAbove(x, m VecVirtual) VecVirtual { return w.Op(VPMINUD, w.Op(VPSUBD, m, x), x) }

func (f *field) below(x value, bound int) value {
	for x.bound > bound {
		step := min(x.bound-1, f.half())
		x = f.value(lessIfAbove(x.VecVirtual, f.multiple[step]), max(step, x.bound-step))
	}
	return x
}

// plusMinus returns x + y and x − y.
func (f *field) plusMinus(x, y value) (sum, difference value) {
	x, y = f.below(x, f.half()), f.below(y, f.half())
	sum = f.value(w.Op(VPADDD, y.VecVirtual, x.VecVirtual), x.bound+y.bound)
	return sum, f.value(w.Op(VPSUBD, y.VecVirtual, w.Op(VPADDD, f.multiple[y.bound], x.VecVirtual)), x.bound+y.bound)
}

func (f *field) add(x, y value) value {
	x, y = f.below(x, f.half()), f.below(y, f.half())
	return f.value(w.Op(VPADDD, y.VecVirtual, x.VecVirtual), x.bound+y.bound)
}

// A factor is the package's, in every lane.
type factor struct{ w, quotient VecVirtual }

const factorBytes = 8

func factorAt(m Mem) factor { return factor{splat32(m), splat32(m.Offset(4))} }

// argument32 and factorArgument are splat32 and factorAt for arguments, by an instruction
// whose size go vet knows.
func argument32(path string) VecVirtual { return w.Op(VBROADCASTSS, Addr(Part(path))) }

func factorArgument(name string) factor {
	return factor{argument32(name + ".w"), argument32(name + ".quotient")}
}

// odd moves the odd lanes down, to where a wide product takes them.
func odd(x VecVirtual) VecVirtual { return w.Op(VPSHUFD, U8(0xf5), x) }

// highs returns the high halves of the products of the even and of the odd lanes.
func highs(even, odds VecVirtual) VecVirtual {
	v := w.New()
	VPBLENDD(U8(0xaa), odds, odd(even), v)
	return v
}

// mul is Shoup's multiplication. For any x below 2^32 its quotient is short by at most 1.
func (f *field) mul(x value, c factor) value {
	q := highs(w.Op(VPMULUDQ, c.quotient, x.VecVirtual), w.Op(VPMULUDQ, c.quotient, odd(x.VecVirtual)))
	return f.value(w.Op(VPSUBD, w.Op(VPMULLD, f.multiple[1], q), w.Op(VPMULLD, c.w, x.VecVirtual)), 2)
}

// A sum is wide products in four lanes, each below bound·p·2^32/room. So a product of
// two reduced residues counts 1.
type sum struct {
	VecVirtual
	bound int
}

// addWide adds a term of that bound to s. It first takes p·2^32 off, if it must.
func (f *field) addWide(s sum, term VecVirtual, bound int) sum {
	if s.VecVirtual == nil {
		return sum{term, bound}
	}
	for s.bound+bound > f.room*f.room {
		if s.bound > 2*f.room {
			log.Fatal("one subtraction does not reduce a sum of products")
		}
		s = sum{lessIfAbove(s.VecVirtual, w.Op(VPSLLQ, U8(32), f.multiple[1])), f.room}
	}
	return sum{w.Add(s.VecVirtual, term), s.bound + bound}
}

// montgomery returns the sums for the even and the odd lanes, over 2^32.
func (f *field) montgomery(sums [2]sum, negInverse VecVirtual) value {
	for k, s := range sums {
		sums[k] = f.addWide(s, w.Op(VPMULUDQ, f.multiple[1], w.Op(VPMULUDQ, negInverse, s.VecVirtual)), f.room)
	}
	return f.value(highs(sums[0].VecVirtual, sums[1].VecVirtual), (max(sums[0].bound, sums[1].bound)+f.room-1)/f.room)
}
