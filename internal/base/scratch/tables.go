package scratch

import (
	"sync"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

// Tables lends out slices of a type that points into scratch. The zero Tables
// is ready.
type Tables[T any] struct{ pool sync.Pool }

// Get borrows n zero values.
func (t *Tables[T]) Get(n int) *[]T {
	table, _ := t.pool.Get().(*[]T)
	if table == nil || cap(*table) < n {
		fresh := make([]T, n)
		return &fresh
	}
	*table = (*table)[:n]
	return table
}

// Put takes a table back, and clears it so that it keeps nothing alive.
func (t *Tables[T]) Put(table *[]T) {
	clear(*table)
	t.pool.Put(table)
}

// Cached returns the value in slot, which it builds on first use. Goroutines
// that race build equal values.
func Cached[T any](slot *atomic.Pointer[T], build func() *T) *T {
	v := slot.Load()
	if v == nil {
		cpu.WithRounding(func() { v = build() })
		slot.Store(v)
	}
	return v
}
