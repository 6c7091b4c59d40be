package schoolbook

import "github.com/limbfft/limbfft/internal/digit"

//go:generate go run -C ../../asm/gen ./schoolbook

// The kernels multiply digits: signed numbers of up to 32 bits, each in a word.
// Both sum the terms f[i]·g[k + terms − 1 − i] for a few consecutive k.

const (
	blockWords = 32 // how many k sumBlock takes; addTile takes digit.Lanes
	tileDigits = 4  // of each factor, in addTile
)

func sumBlockGeneric(h *[blockWords]uint64, f, g []uint64) {
	*h = [blockWords]uint64{}
	for i, x := range f {
		for k, y := range g[len(f)-1-i:][:blockWords] {
			h[k] += x * y
		}
	}
}

// strides are the distances between the planes of a product and of its factors.
type strides struct{ h, f, g int }

// addTileGeneric adds the sums of plane a of f and plane b of g to plane a+b of h,
// for a and b below tileDigits.
func addTileGeneric(h, f, g []uint64, terms int, s *strides) {
	f0, f1, f2, f3 := f[:terms], f[s.f:][:terms], f[2*s.f:][:terms], f[3*s.f:][:terms]
	for b := range tileDigits {
		for k := range digit.Lanes {
			var s0, s1, s2, s3 uint64
			y := g[b*s.g+k:][:terms]
			for i, t := 0, terms-1; i < terms && t >= 0; i, t = i+1, t-1 {
				s0, s1, s2, s3 = s0+f0[i]*y[t], s1+f1[i]*y[t], s2+f2[i]*y[t], s3+f3[i]*y[t]
			}
			for a, sum := range [...]uint64{s0, s1, s2, s3} {
				h[(a+b)*s.h+k] += sum
			}
		}
	}
}
