package cpu

import (
	"slices"
	"strings"
	"testing"
)

// allBut stands in for hasFeature on a processor that lacks only the feature absent.
func allBut(absent string) func(string) bool {
	return func(f string) bool { return f != absent }
}

// A hypervisor may hide any one feature.
func TestEachFeatureOff(t *testing.T) {
	for _, f := range AVX512.Features() {
		want := Generic
		if strings.HasPrefix(f, "AVX512") {
			want = AVX2
		}
		if got, _ := choose(allBut(f), ""); got != want {
			t.Errorf("without %s the tier is %v, want %v", f, got, want)
		}
		if got := lacking(AVX512, allBut(f)); !slices.Equal(got, []string{f}) {
			t.Errorf("without %s, lacking lists %v", f, got)
		}
	}
}

func TestCap(t *testing.T) {
	for limit, want := range map[string]Tier{"": AVX2, "avx512": AVX2, " AVX2": AVX2, "generic": Generic} {
		if got, err := choose(allBut("AVX512F"), limit); got != want || err != nil {
			t.Errorf("the cap %q gives %v, %v; want %v", limit, got, err, want)
		}
	}
	if got, _ := choose(allBut(""), "avx2"); got != AVX2 {
		t.Errorf("the cap avx2 gives %v", got)
	}
	got, err := choose(allBut(""), "sse")
	if got != Generic || err == nil || !strings.Contains(err.Error(), `"sse"`) {
		t.Errorf("an unknown cap gives %v, %v", got, err)
	}
}

func TestIncluded(t *testing.T) {
	for tier, want := range map[Tier][]Tier{
		Generic: {Generic},
		AVX2:    {Generic, AVX2},
		AVX512:  {Generic, AVX2, AVX512},
	} {
		if got := tier.Included(); !slices.Equal(got, want) {
			t.Errorf("%v includes %v, want %v", tier, got, want)
		}
	}
}
