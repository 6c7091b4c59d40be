// Package limbfft is the root of a library for fast exact multiplication.
// It has no code of its own.
package limbfft
