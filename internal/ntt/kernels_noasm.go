//go:build !amd64 || !gc || purego

package ntt

func (f *Field) forwardPass(x []uint64, p pass, roots *table, node int) {
	forwardGeneric(x, p, roots, node, &f.modulus)
}

func (f *Field) inversePass(x []uint64, p pass, roots *table, node int) {
	inverseGeneric(x, p, roots, node, &f.modulus)
}

func (f *Field) forwardLeaves(x []uint64, roots *table, node int) {
	forwardLeavesGeneric(x, roots, node, &f.modulus)
}

func (f *Field) inverseLeaves(x []uint64, roots *table, node int) {
	inverseLeavesGeneric(x, roots, node, &f.modulus)
}

func (f *Field) multiplyLeaves(x, y []uint64, roots *table, node int, scale *factor) {
	multiplyLeavesGeneric(x, y, roots, node, scale, &f.modulus)
}

func (f *Field) extendRoots(t table, from []uint64, c factor) {
	extendRootsGeneric(t, from, c, &f.modulus)
}

func (f *Field) split(planes []uint64, n int, src []uint64, c *cut) {
	splitGeneric(planes, n, src, c)
}

func (f *Field) fold(z, planes []uint64, powers []factor) {
	foldGeneric(z, planes, powers, &f.modulus)
}

func (f *Field) columns(planes []uint64, residues [][]uint64, at, n int, c *crt) {
	columnsGeneric(planes, residues, at, n, c)
}

func (f *Field) pack(z, planes []uint64, n int, carry int64, c *cut) int64 {
	return packGeneric(z, planes, n, carry, c)
}
