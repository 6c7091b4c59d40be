package nussbaumer

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A product is a level at work, with its memory. A cell is d residues modulo m.
// Products are pooled, so that the next one reuses their tables.
type product struct {
	*level
	conv    conv.Product[[]uint64]
	arena   scratch.Arena // in the outermost product, the memory of all levels
	table   [][]uint64    // a spare for each worker, a cell of zeros, and then cells
	cells   [][]uint64    // the table of package conv
	workers []worker
	team    []conv.Worker[[]uint64] // points to each of workers

	operands [2][]uint64
	isInner  bool // the operands are two cells of the level above, and not the caller's
	reduced  bool // the caller's operands are below m
	modulus  word.Modulus
	inverseL uint64 // 1/L modulo m, where L is the length of the transform
}

var products = sync.Pool{New: func() any { return new(product) }}

// newProduct borrows a product. The caller must init it, and must release it even
// if init is cancelled.
func newProduct() *product { return products.Get().(*product) }

// init readies p to run the level l with a number of workers. The memory of l and
// of the levels below it comes from arena.
func (p *product) init(j work.Job, l *level, workers int, arena *scratch.Arena) {
	p.level = l
	p.modulus = word.NewModulus(l.m)
	p.inverseL = 1 % l.m
	for range bits.TrailingZeros(uint(l.layout.L())) {
		p.inverseL = word.Halve(p.inverseL, l.m)
	}

	spares, zero := p.placeCells(j, workers, arena)
	p.makeTeam(j, spares, zero, arena)
}

// placeCells fills p.table with memory from arena. It sets p.cells, and returns
// the rest of the table: a spare for each worker, and a cell of zeros.
func (p *product) placeCells(j work.Job, workers int, arena *scratch.Arena) (spares [][]uint64, zero []uint64) {
	extra := workers + 1
	size := extra + p.layout.TableLen(workers)
	p.table = slices.Grow(p.table[:0], size)[:size]
	p.cells = p.table[extra:]

	placer := p.layout.Placer()
	arena.Carve(j, extra+p.layout.Cells(workers), p.d, func(i int, words []uint64) {
		if i < extra {
			p.table[i] = words
		} else {
			p.cells[placer.Next()] = words
		}
	})

	zero = p.table[workers]
	clear(zero)
	return p.table[:workers], zero
}

// makeTeam sets p.workers and p.team to one worker for each of spares. Each gets
// the means to multiply two cells on its own thread, with memory from arena.
func (p *product) makeTeam(j work.Job, spares [][]uint64, zero []uint64, arena *scratch.Arena) {
	p.workers = slices.Grow(p.workers[:0], len(spares))[:len(spares)]
	p.team = p.team[:0]
	for i := range p.workers {
		w := &p.workers[i]
		*w = worker{
			ring:    ring{d: p.d, m: p.m, spare: spares[i], zero: zero, job: j},
			product: p,
		}
		if p.inner != nil {
			w.inner = newProduct()
			w.inner.isInner = true
			w.inner.init(j.Serial(), p.inner, 1, arena)
		} else {
			w.baseScratch = arena.Take(2 * p.d)
		}
		p.team = append(p.team, w)
	}
}

// release gives back p, its inner products and its scratch. The pooled product
// keeps no operand or plan alive.
func (p *product) release() {
	for i := range p.workers {
		if inner := p.workers[i].inner; inner != nil {
			inner.release()
		}
	}
	p.arena.Release()
	clear(p.table)
	clear(p.workers)
	p.level = nil
	p.operands = [2][]uint64{}
	p.isInner = false
	products.Put(p)
}

// A worker is one thread's view of a product. It implements conv.Worker.
type worker struct {
	ring
	product     *product
	inner       *product // multiplies two cells, or is nil if the level's base does
	baseScratch []uint64 // 2d words, if inner is nil
	_           [64]byte // keeps other workers off the cache lines of spare, which changes often
}

// prefetchWords is the most words of a cell that are prefetched. The processor
// fetches the rest of a longer one by itself.
const prefetchWords = 1024

func (w *worker) Prefetch(c *[]uint64) { cpu.Prefetch((*c)[:min(w.d, prefetchWords)]) }

func (w *worker) Load(c *[]uint64, operand, i int) {
	if w.product.isInner {
		w.product.loadStrided(*c, operand, i)
	} else {
		w.product.loadPiece(*c, operand, i)
	}
}

func (w *worker) Multiply(_ int, x, y *[]uint64) {
	w.job.Poll()
	if w.inner != nil {
		w.inner.negacyclic(w.job.Serial(), *x, *y)
	} else {
		w.product.base.multiply(w.job.Serial(), *x, *y, w.baseScratch)
	}
}

// Store leaves the coefficient in its cell. A term of the result is a sum from two
// cells, so it is stored only after all cells have been inverted.
func (*worker) Store(int, *[]uint64) {}
