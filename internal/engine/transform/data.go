package transform

const (
	// MinPoints is the length of the shortest transform. Every position and length that a
	// Field, a Source or a Sink is given is a multiple of it.
	MinPoints    = 1 << minPointsLog
	minPointsLog = 6

	// ChunkPoints is the most points in a chunk.
	ChunkPoints = 256

	// StripPoints is the most points in a cell, and so the width of a strip.
	StripPoints = 1024
)

// Align rounds n up to a multiple of MinPoints.
func Align(n int) int { return (n + MinPoints - 1) &^ (MinPoints - 1) }

// alignDown rounds n down to a multiple of MinPoints.
func alignDown(n int) int { return n &^ (MinPoints - 1) }

// Data is what a [Plan] works on.
type Data struct {
	Primes   []Prime
	Operands [2]Source
	Sink     Sink

	// Spare is memory that the plan may use as scratch until it first calls the Sink. It is
	// usually the memory of the result.
	Spare []uint64
}

// A Source gives the residues of an operand. Several workers may call it at once.
type Source interface {
	// Load sets z, of at most ChunkPoints, to the operand's points from position at, modulo
	// Data.Primes[prime]. Points past the operand's end are zero. buffer is the calling
	// worker's scratch, of Shape.Buffer words.
	Load(z []uint64, at, prime int, buffer []uint64)
}

// A Sink takes the residues of a product. Several workers may call it at once. Each gives it
// the chunks of a run in order, but the runs come in any order.
type Sink interface {
	// Store takes one chunk. The first and the last chunk of a product may include points
	// outside the wanted range, as their ends are aligned.
	Store(c *Chunk)
}

// A Chunk is the N points of a product from position At.
type Chunk struct {
	// Residues[i] starts with the points modulo Data.Primes[i], multiplied by that prime's
	// Factor. The Sink may change them.
	Residues    [][]uint64
	At, N       int
	First, Last bool // the chunk starts or ends its run

	Worker int // which worker is calling, from 0 to Plan.Workers−1

	// Buffer and Carry belong to the worker. They keep whatever the Sink leaves in them from
	// one chunk of a run to the next.
	Buffer []uint64
	Carry  int64
}
