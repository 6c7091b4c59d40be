package cpu

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A tier demands what its kernels use, and nothing more. The generator lists the features of
// each kernel above it.
func TestDemandsMatchTheAssembly(t *testing.T) {
	kernel := regexp.MustCompile(`(?s)// Requires: ([^\n]*)\nTEXT ·(\w+)\(.*?\n(\n//|$)`)
	// The generator does not count a short vector in a high register, which needs VL.
	shortAndHigh := regexp.MustCompile(`(?m)^\tV[^Z\n]*\bY(1[6-9]|[23]\d)\b[^Z\n]*$`)
	// Every AMD64 processor has the first three, and hasFeature takes AVX to be part of AVX2.
	names := map[string]string{"MMX+": "", "CMOV": "", "CPUID": "", "AVX": "AVX2", "FMA3": "FMA"}
	var used PerTier[[]string]
	root := os.DirFS("../../..")
	err := fs.WalkDir(root, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, "_amd64.s") {
			return err
		}
		text, err := fs.ReadFile(root, path)
		for _, match := range kernel.FindAllStringSubmatch(string(text), -1) {
			name, tier := match[2], Generic
			for _, candidate := range All() {
				if strings.HasSuffix(strings.ToLower(name), candidate.String()) {
					tier = candidate
				}
			}
			features := strings.Split(match[1], ", ")
			if shortAndHigh.MatchString(match[0]) {
				features = append(features, "AVX512VL")
			}
			for _, f := range features {
				if known, ok := names[f]; ok {
					f = known
				}
				if f != "" && !(f == "ADX" && strings.HasPrefix(name, "basecase")) { // which asks HasADX
					used[tier] = append(used[tier], f)
				}
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	} else if used[AVX2] == nil {
		t.Skip("the source is not here")
	}
	used[AVX512] = append(used[AVX512], used[AVX2]...) // it shares some of those
	for _, tier := range All() {
		if got, want := slices.Compact(slices.Sorted(slices.Values(used[tier]))), slices.Sorted(slices.Values(tier.Features())); !slices.Equal(got, want) {
			t.Errorf("the kernels of %v use %v, but it demands %v", tier, got, want)
		}
	}
}
