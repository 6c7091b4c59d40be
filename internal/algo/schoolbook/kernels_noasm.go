//go:build !amd64 || !gc || purego

package schoolbook

func sumBlock(h *[blockWords]uint64, f, g []uint64) { sumBlockGeneric(h, f, g) }

func addTile(h, f, g []uint64, terms int, s *strides) { addTileGeneric(h, f, g, terms, s) }

func sumWide(h, f, g []uint64, lo int, m *wordModulus) { sumWideGeneric(h, f, g, lo, m) }
