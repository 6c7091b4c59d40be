package tuning

import (
	"math/bits"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

func TestNewPrefersFittedValues(t *testing.T) {
	defer func(declared []*Constant) { Constants = declared }(Constants)
	if got, want := New("call", -1, LimbProduct).Time(), fitted["call"][Fit(cpu.Active())]; got != want || want <= 0 {
		t.Errorf("got %g, want %g", got, want)
	}
	if got, want := New("not fitted", 7, Layer).Time(), 7*fitted["prime49.layer"][Fit(cpu.Active())]; got != want || want <= 0 {
		t.Errorf("got %g, want %g from its neighbour", got, want)
	}
}

func TestEveryTierHasThresholds(t *testing.T) {
	for _, tier := range cpu.All() {
		if th := thresholds[tier]; th.ThreadTime == 0 || th.IntLimbs == 0 || th.LanePairs == 0 {
			t.Errorf("%v has %+v", tier, th)
		}
	}
}

func TestShortWords(t *testing.T) {
	const wraps = 1 << (bits.UintSize / 2)
	for lens, want := range map[[2]int]bool{{0, 5}: false, {1, 1}: true, {1, Active().ShortPairs}: true, {2, Active().ShortPairs}: false, {wraps, wraps}: false} {
		if got := ShortWords(lens[0], lens[1]); got != want {
			t.Errorf("%d is short: %t", lens, got)
		}
	}
}
