package field

import (
	"fmt"
	"testing"

	"github.com/limbfft/limbfft/internal/base/scratch"
)

// BenchmarkKernels times each kernel on 256 points. Their time does not depend on the data.
func BenchmarkKernels(b *testing.B) {
	const n = 256
	f := New(testPrimes[0], testPrimes[0])
	roots, scale, weights := f.cachedRoots(n), f.factor(5), f.Weights(2, 32)
	x, y, planes := scratch.Aligned(n), scratch.Aligned(n), scratch.Aligned(2*PlaneWords)
	run := func(name string, kernel func()) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				kernel()
			}
		})
	}
	run("fold", func() { f.LoadPlanes(x, planes, weights) })
	for _, radix := range []int{4, 8} {
		p := pass{radix: radix, stride: n / radix, width: n / radix, blocks: 1}
		run(fmt.Sprint("forward", radix), func() { f.forward(x, p, &roots.forward, 1) })
		run(fmt.Sprint("inverse", radix), func() { f.inverse(x, p, &roots.inverse, 1) })
	}
	run("forwardLeaves", func() { f.forwardLeaves(x, &roots.forward, 4) })
	run("multiplyLeaves", func() { f.multiplyLeaves(x, y, &roots.forward, 4, &scale, 0) })
	run("inverseLeaves", func() { f.inverseLeaves(x, &roots.inverse, 4) })
}
