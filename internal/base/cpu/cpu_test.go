package cpu

import (
	"slices"
	"strings"
	"testing"
)

func allPresent() []feature {
	all := features()
	for i := range all {
		all[i].present = true
	}
	return all
}

// A hypervisor may hide any one feature.
func TestEachFeatureOff(t *testing.T) {
	for i, f := range allPresent() {
		have := allPresent()
		have[i].present = false
		if got, _ := choose(have, ""); got != f.tier-1 {
			t.Errorf("without %s the tier is %v, want %v", f.name, got, f.tier-1)
		}
		if got := missing(have, AVX512); !slices.Equal(got, []string{f.name}) {
			t.Errorf("without %s, missing lists %v", f.name, got)
		}
	}
}

func TestCap(t *testing.T) {
	noAVX512 := []feature{{"AVX2", AVX2, true}, {"AVX512F", AVX512, false}}
	for limit, want := range map[string]Tier{"": AVX2, "avx512": AVX2, " AVX2": AVX2, "generic": Generic} {
		if got, err := choose(noAVX512, limit); got != want || err != nil {
			t.Errorf("the cap %q gives %v, %v; want %v", limit, got, err, want)
		}
	}
	if got, _ := choose(allPresent(), "avx2"); got != AVX2 {
		t.Errorf("the cap avx2 gives %v", got)
	}
	if got, err := choose(allPresent(), "sse"); got != Generic || err == nil || !strings.Contains(err.Error(), `"sse"`) {
		t.Errorf("an unknown cap gives %v, %v", got, err)
	}
}
