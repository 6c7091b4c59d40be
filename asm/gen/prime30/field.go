package main

import (
	"fmt"
	"log"

	. "github.com/limbfft/limbfft/asm/gen/emit"
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A room is how many times a prime fits a lane of 32 bits, as a power of two. Each room has its
// own variant of a kernel, as a tight one needs more reductions.
type room int

const (
	lazy  room = 4 // for primes of up to 30 bits
	tight room = 2 // for primes of 31 bits
)

// kernel starts the variant of a method of field for primes with the room r, and for the
// arguments that meet the condition, which may be empty.
func (r room) kernel(name, suffix, condition string) *field {
	if condition != "" {
		condition += " && "
	}
	suffix += map[room]string{lazy: "Lazy", tight: "Tight"}[r]
	w.Variant(name, suffix, fmt.Sprint(condition, "f.room == ", int(r)))
	return newField(r)
}

// A field emits arithmetic modulo the receiver's prime.
type field struct {
	room     int
	multiple map[int]VecVirtual // k·p in every lane, for k = 1 and k = room/2
}

// newField loads the receiver's prime. It has the current function scheduled, which must
// therefore meet the conditions of Schedule.
func newField(r room) *field {
	Schedule()
	f := &field{room: int(r), multiple: map[int]VecVirtual{1: splat32(Addr(Part("f.p")))}}
	if r == lazy {
		f.multiple[2] = w.Op(VPADDD, f.multiple[1], f.multiple[1])
	}
	return f
}

// splat32 returns a vector with the 32 bits at m in every lane.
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

// half returns the largest bound for which the sum of two values fits a lane.
func (f *field) half() int { return f.room / 2 }

// value returns v with the given bound, and stops the generator if a lane cannot hold that.
func (f *field) value(v VecVirtual, bound int) value {
	if bound > f.room {
		log.Fatalf("a residue may reach %d·p, and a lane holds %d·p", bound, f.room)
	}
	return value{v, bound}
}

// store reduces x to the bound that its readers assume, and writes it.
func (f *field) store(x value, bound int, to Mem) { w.Move(f.below(x, bound).VecVirtual, to) }

// lessIfAbove returns x − m in the lanes where that does not wrap around, and else x.
func lessIfAbove(x, m VecVirtual) VecVirtual { return w.Op(VPMINUD, w.Op(VPSUBD, m, x), x) }

// below returns x reduced to at most the given bound, by as few subtractions as that takes.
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
	raised := w.Op(VPADDD, f.multiple[y.bound], x.VecVirtual) // so that the difference is natural
	return sum, f.value(w.Op(VPSUBD, y.VecVirtual, raised), x.bound+y.bound)
}

func (f *field) add(x, y value) value {
	x, y = f.below(x, f.half()), f.below(y, f.half())
	return f.value(w.Op(VPADDD, y.VecVirtual, x.VecVirtual), x.bound+y.bound)
}

// A factor is a factor of package prime30, in every lane.
type factor struct{ w, quotient VecVirtual }

const factorBytes = 8

func factorAt(m Mem) factor { return factor{splat32(m), splat32(m.Offset(4))} }

// argument32 and factorArgument are like splat32 and factorAt, for a kernel's arguments. They use
// an instruction whose operand size go vet knows.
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

// mul returns x·c by Shoup's method. For any x below 2^32, the quotient is short by at most 1, so
// the result is below 2p.
func (f *field) mul(x value, c factor) value {
	q := highs(w.Op(VPMULUDQ, c.quotient, x.VecVirtual), w.Op(VPMULUDQ, c.quotient, odd(x.VecVirtual)))
	multiple := w.Op(VPMULLD, f.multiple[1], q)
	product := w.Op(VPMULLD, c.w, x.VecVirtual)
	return f.value(w.Op(VPSUBD, multiple, product), 2)
}

// A sum is four sums of products, in lanes of 64 bits, each below bound·p·2^32/room. In those
// units, a product of two residues below p has the bound 1, and a lane holds room².
type sum struct {
	VecVirtual
	bound int
}

// addWide returns s plus a term of the given bound. If that might overflow, it first subtracts
// p·2^32 from the lanes of s that are so large. The zero sum is empty.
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

// montgomery divides the sums for the even and the odd lanes by 2^32 modulo p, and interleaves
// them.
func (f *field) montgomery(sums [2]sum, negInverse VecVirtual) value {
	for k, s := range sums {
		multiple := w.Op(VPMULUDQ, f.multiple[1], w.Op(VPMULUDQ, negInverse, s.VecVirtual))
		sums[k] = f.addWide(s, multiple, f.room)
	}
	bound := (max(sums[0].bound, sums[1].bound) + f.room - 1) / f.room
	return f.value(highs(sums[0].VecVirtual, sums[1].VecVirtual), bound)
}
