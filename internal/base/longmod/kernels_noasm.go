//go:build !amd64 || !gc || purego

package longmod

func sumRows(sums *halves, x, rows []uint64) { sumRowsGeneric(sums, x, rows) }
