//go:build !amd64 || !gc || purego

package nussbaumer

func sumDiff(sum, diff, x, y []uint64, m uint64) { sumDiffGeneric(sum, diff, x, y, m) }
func add(sum, x, y []uint64, m uint64)           { addGeneric(sum, x, y, m) }
func sub(diff, x, y []uint64, m uint64)          { subGeneric(diff, x, y, m) }
func halve(x []uint64, m uint64)                 { halveGeneric(x, m) }
