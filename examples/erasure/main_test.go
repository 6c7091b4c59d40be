package main

import (
	"slices"
	"testing"
)

func TestRecovery(t *testing.T) {
	message := []uint64{3, 0, 1, 0} // x² + 3
	codeword, err := encode(t.Context(), message, 8)
	if want := []uint64{3, 4, 7, 12, 19, 28, 39, 52}; err != nil || !slices.Equal(codeword, want) {
		t.Fatalf("got %v, %v, want %v", codeword, err, want)
	}
	received := map[int]uint64{1: 4, 4: 19, 6: 39}
	if _, err := decode(t.Context(), received, 4); err == nil {
		t.Error("three symbols gave a message of four")
	}
	received[7] = 52
	if got, err := decode(t.Context(), received, 4); err != nil || !slices.Equal(got, message) {
		t.Errorf("got %v, %v, want %v", got, err, message)
	}
}

func TestCorrection(t *testing.T) {
	// These are the values of x² + 3 from 0 to 7, but for those at 2 and 5.
	received := map[int]uint64{0: 3, 1: 4, 2: 100, 3: 12, 4: 19, 5: 0, 6: 39, 7: 52}
	want := []uint64{3, 0, 1, 0}
	if got, err := decode(t.Context(), received, 4); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
	delete(received, 7)
	if got, err := decode(t.Context(), received, 4); err == nil {
		t.Errorf("seven symbols with two wrong gave %v", got)
	}
}
