//go:build !amd64 || !gc || purego

package ntt

import "github.com/limbfft/limbfft/internal/base/cpu"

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

func (f *Field) multiplyLeaves(x, y []uint64, roots *table, node int, scale *factor, _ int) {
	multiplyLeavesGeneric(x, y, roots, node, scale, &f.modulus)
}

func (f *Field) scaleLeaves(y []uint64, scale *factor) {
	scaleLeavesGeneric(y, scale, &f.modulus)
}

func (f *Field) extendRoots(t table, from []uint64, c factor) {
	extendRootsGeneric(t, from, c, &f.modulus)
}

func (f *Field) mulAddCells(cells [][]uint64, zeros uint8, heap *[8]factor) {
	mulAddCellsGeneric(cells, zeros, heap, &f.modulus)
}

func (f *Field) addMulCells(cells [][]uint64, zeros uint8, heap *[8]factor) {
	addMulCellsGeneric(cells, zeros, heap, &f.modulus)
}

func (f *Field) scale(z, x []uint64, a factor) {
	scaleGeneric(z, x, &a, &f.modulus)
}

func (f *Field) mix(z, x, y []uint64, a, b factor) {
	mixGeneric(z, x, y, &a, &b, &f.modulus)
}

func (f *Field) split(planes []uint64, n int, src []uint64, c *cut) {
	splitGeneric(planes, n, src, c)
}

func (f *Field) fold(z, planes []uint64, powers []factor) {
	foldGeneric(z, planes, powers, &f.modulus)
}

func (f *Field) addDigits(z, digits []uint64, power *factor) {
	addDigitsGeneric(z, digits, power, &f.modulus)
}

func (f *Field) columns(planes []uint64, residues [][]uint64, n int, b *basis, c *crt) {
	columnsGeneric(planes, residues, n, b, c)
}

func (f *Field) pack(z, planes []uint64, n int, carry int64, c *cut) int64 {
	return packGeneric(z, planes, n, carry, c)
}

func (f *Field) loadWords(z, x []uint64, c *wordLoad) {
	loadWordsGeneric(z, x, c, &f.modulus)
}

func (f *Field) storeWords(z []uint64, residues [][]uint64, b *basis, c *wordCRT) {
	storeWordsGeneric(z, residues, b, c)
}

func maxWord(x []uint64, signed uint64, _ cpu.Tier) uint64 { return maxWordGeneric(x, signed) }
