package main

import (
	"slices"
	"testing"
)

func TestPublishedIndices(t *testing.T) {
	for p, want := range map[uint64][]int{
		2: nil, 5: nil, 31: nil, 37: {32}, 59: {44}, 157: {62, 110}, 491: {292, 336, 338}, 691: {12, 200},
		12613: {308, 502, 9400, 10536},
	} {
		if got, err := irregular(p); err != nil || !slices.Equal(got, want) {
			t.Errorf("%d: got %v and the error %v, want %v", p, got, err, want)
		}
	}
	if _, err := irregular(91); err == nil {
		t.Error("91 passed for a prime")
	}
}

// 527377 is the first prime with six irregular indices.
func TestSixIndices(t *testing.T) {
	if got, err := irregular(527377); err != nil || len(got) != 6 {
		t.Errorf("got %v and the error %v", got, err)
	}
}
