package tft

// A Ring holds the cells x_0, x_1, … and does arithmetic on them. It must be
// commutative, with 2 invertible, and have a principal L-th root of unity ω_L
// for each length L in use, such that (ω_2L)² = ω_L.
//
// W represents a weight, which is a unit of the ring. It may be the element
// itself, or anything cheaper, such as its logarithm. A parameter zeta is the
// weight ζ.
type Ring[W any] interface {
	// Twist returns ω_L^u·ζ, for 0 ≤ u < L.
	Twist(zeta W, u, L int) W
	// Pow returns ζ^e, where e is a power of two.
	Pow(zeta W, e int) W

	// Add sets x_k = x_i + x_j. The three cells need not differ.
	Add(k, i, j int)
	// Sub sets x_k = x_i − x_j. The three cells need not differ.
	Sub(k, i, j int)
	// Scale sets x_k = ζ·x_i. The two cells need not differ.
	Scale(k, i int, zeta W)
	// Halve sets x_i = x_i/2.
	Halve(i int)

	// Butterfly sets x_i, x_j = x_i + x_j, ζ·(x_i − x_j), for i ≠ j.
	Butterfly(i, j int, zeta W)
	// InverseButterfly sets x_i, x_j = x_i + x_j/ζ, x_i − x_j/ζ, for i ≠ j.
	InverseButterfly(i, j int, zeta W)
}

// A Fuser is a Ring with kernels of its own for some transforms, typically the
// small complete ones. It is offered every transform of the recursion, from the
// whole down to length 2. It either does all of the transform and returns true,
// or changes no cell and returns false.
type Fuser[W any] interface {
	Ring[W]

	// FuseForward is offered the work of [Transform.Forward].
	FuseForward(x Span, zeta W, z, n int) bool
	// FuseInverse is offered the work of [Transform.Inverse].
	FuseInverse(x Span, zeta W, z, n int, f bool) bool
}

// A Span is the cells Start, Start+Stride, Start+2·Stride, … of a Ring.
// There are Len of them. To be transformed, a Span needs a Len that is a power
// of two, and a Stride other than 0 unless Len is 1.
type Span struct {
	Start, Stride, Len int
}

// Cell returns the index in the Ring of the span's cell i. It does not check
// that i is below x.Len.
func (x Span) Cell(i int) int { return x.Start + i*x.Stride }
