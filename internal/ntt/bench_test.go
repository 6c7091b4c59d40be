package ntt

import (
	"fmt"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
)

// BenchmarkKernels times each kernel on 256 points, as in a product modulo
// 2^16384+1. The time of these kernels does not depend on the data.
func BenchmarkKernels(b *testing.B) {
	const n = 256
	for _, tier := range cpu.Available() {
		m := PlanNegacyclic(64*n, 64, tier).New()
		c := m.convolvers[0]
		roots := c.cachedRoots(n)
		x, y, limbs := scratch.Aligned(n), scratch.Aligned(n), scratch.Aligned(n+1)
		planes, residues := scratch.Aligned(m.planesWords()), [][]uint64{x, y, x}
		run := func(name string, kernel func()) {
			b.Run(fmt.Sprintf("tier=%v/op=%s", tier, name), func(b *testing.B) {
				for b.Loop() {
					kernel()
				}
			})
		}
		run("split", func() { c.split(planes, n, limbs, m.cut) })
		run("fold", func() { c.fold(x, planes, m.powers[0][:1]) })
		for _, radix := range []int{4, 8} {
			p := pass{radix, n / radix, n / radix, 1}
			run(fmt.Sprint("forward", radix), func() { c.forwardPass(x, p, &roots.forward, 1) })
			run(fmt.Sprint("inverse", radix), func() { c.inversePass(x, p, &roots.inverse, 1) })
		}
		run("forwardLeaves", func() { c.forwardLeaves(x, &roots.forward, 4) })
		run("multiplyLeaves", func() { c.multiplyLeaves(x, y, &roots.forward, 4, &c.productScale, 0) })
		run("inverseLeaves", func() { c.inverseLeaves(x, &roots.inverse, 4) })
		run("columns", func() { c.columns(planes[history:], residues, n, m.basis, m.crt) })
		run("pack", func() { c.pack(limbs, planes, n, 0, m.cut) })
		other := scratch.Aligned(n + 1)
		run("Mul", func() { m.Mul(limbs, limbs, other) })
	}
}
