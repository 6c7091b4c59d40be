// Package limbfft is the root of a library that multiplies polynomials and huge
// integers exactly, in plain Go with generated AMD64 assembly. It is built on
// David Harvey, "A cache-friendly truncated FFT".
//
// The root has no API. Most programs need only the first of these packages:
//
//   - [github.com/limbfft/limbfft/mul] multiplies in Z[x], in (Z/mZ)[x] and in Z.
//   - [github.com/limbfft/limbfft/series] has powers and inverses of power series.
//   - [github.com/limbfft/limbfft/poly] has division, GCD, evaluation and quotient rings.
//   - [github.com/limbfft/limbfft/bigint] has division, powers, roots, GCD and text for huge integers.
//   - [github.com/limbfft/limbfft/bigfloat] has products, quotients, roots and text for huge big.Floats.
//   - [github.com/limbfft/limbfft/bigfft] stands in for the package of that name.
//   - [github.com/limbfft/limbfft/polytext] reads and writes polynomials as text.
//   - [github.com/limbfft/limbfft/tft] is the truncated transform, over any ring.
//   - [github.com/limbfft/limbfft/fermat] is arithmetic modulo 2^N+1.
//
// The packages that compute differ in these ways:
//
//	Package   Errors                           Trims high zeros  Takes a Multiplier
//	mul       functions panic, methods return  no                as the receiver
//	series    are returned                     no                as the receiver, converted
//	poly      are returned                     yes               as a field of the Ring
//	bigint    functions panic, methods return  -                 as the receiver, converted
//	bigfloat  functions panic, methods return  -                 as the receiver, converted
//	bigfft    panic                            -                 no
//
// Functions with an error result, such as mul.PolyInt64 and bigint.Parse, return errors instead of
// panicking. Add, Sub and Derivative of package poly have none, and panic. To convert a
// mul.Multiplier m, write series.Multiplier(m), and so on.
//
// Every message starts with the package that was called, and every error wraps an Err value of mul,
// or series.ErrNotUnit. There are three exceptions: the error of a context, that of a reader or writer, and
// the types that give the place of a fault in a text, which are polytext.Error and the SyntaxError of
// bigint and of bigfloat.
//
// The kernels are chosen at run time, from the tiers avx512, avx2 and generic.
// The environment variable LIMBFFT_KERNELS caps the tier, and the build tag
// purego leaves out all assembly.
package limbfft
