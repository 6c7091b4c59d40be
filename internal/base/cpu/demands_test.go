package cpu

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A tier demands the features that its kernels use, and no others.
func TestDemandsMatchTheAssembly(t *testing.T) {
	used := usedFeatures(t, os.DirFS("../../.."))
	if used[AVX2] == nil {
		t.Skip("the source is not here")
	}
	used[AVX512] = append(used[AVX512], used[AVX2]...) // AVX512 runs some kernels of AVX2

	for _, tier := range All() {
		got := slices.Compact(slices.Sorted(slices.Values(used[tier])))
		want := slices.Sorted(slices.Values(tier.Features()))
		if !slices.Equal(got, want) {
			t.Errorf("the kernels of %v use %v, but it demands %v", tier, got, want)
		}
	}
}

// kernelPattern matches a function in generated assembly. Its first group is the features that
// the generator lists above the function, and its second is the name of the function.
var kernelPattern = regexp.MustCompile(`(?s)// Requires: ([^\n]*)\nTEXT ·(\w+)\(.*?\n(\n//|$)`)

// needsVL matches an instruction on 256-bit vectors that uses a register above Y15.
// Such an instruction needs AVX512VL, but the generator does not list that.
var needsVL = regexp.MustCompile(`(?m)^\tV[^Z\n]*\bY(1[6-9]|[23]\d)\b[^Z\n]*$`)

// usedFeatures lists, with repeats, the features that the kernels of each tier under root use.
func usedFeatures(t *testing.T, root fs.FS) (used PerTier[[]string]) {
	err := fs.WalkDir(root, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, "_amd64.s") {
			return err
		}
		text, err := fs.ReadFile(root, path)
		if err != nil {
			return err
		}
		for _, match := range kernelPattern.FindAllStringSubmatch(string(text), -1) {
			code, listed, name := match[0], match[1], match[2]
			tier := tierOf(name)
			used[tier] = append(used[tier], demands(name, listed)...)
			if needsVL.MatchString(code) {
				used[tier] = append(used[tier], "AVX512VL")
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return used
}

// tierOf returns the tier that the name of a kernel ends in, or else Generic.
func tierOf(kernel string) Tier {
	for _, tier := range All() {
		if strings.HasSuffix(strings.ToLower(kernel), tier.String()) {
			return tier
		}
	}
	return Generic
}

// demands translates the features that the generator has listed for a kernel into the features
// that its tier must demand.
func demands(kernel, listed string) (features []string) {
	for feature := range strings.SplitSeq(listed, ", ") {
		switch feature {
		case "MMX+", "CMOV", "CPUID": // every AMD64 processor has these
			continue
		case "ADX":
			if strings.HasPrefix(kernel, "basecase") { // its dispatch checks HasADX
				continue
			}
		case "AVX": // hasFeature takes it to be part of AVX2
			feature = "AVX2"
		case "FMA3":
			feature = "FMA"
		}
		features = append(features, feature)
	}
	return features
}
