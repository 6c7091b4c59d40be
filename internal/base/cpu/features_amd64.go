//go:build amd64 && gc && !purego

package cpu

import "golang.org/x/sys/cpu"

var present = map[string]bool{
	"AVX2":       cpu.X86.HasAVX && cpu.X86.HasAVX2,
	"FMA":        cpu.X86.HasFMA,
	"BMI2":       cpu.X86.HasBMI2,
	"ADX":        cpu.X86.HasADX,
	"AVX512F":    cpu.X86.HasAVX512 && cpu.X86.HasAVX512F,
	"AVX512DQ":   cpu.X86.HasAVX512DQ,
	"AVX512BW":   cpu.X86.HasAVX512BW,
	"AVX512IFMA": cpu.X86.HasAVX512IFMA,
}

func hasFeature(name string) bool { return present[name] }

// SplitsVectors reports whether the processor runs a vector of 256 bits as two halves, as
// AMD's did before Zen 2. Its integer multiplier is then much slower than its other units.
func SplitsVectors() bool {
	s := signature()
	family, model := s>>8&15+s>>20&255, s>>4&15|s>>12&0xf0
	return family == 0x15 || family == 0x17 && model < 0x30 || family == 0x18
}

// Missing lists what tier t needs and this process lacks.
func Missing(t Tier) []string { return lacking(t, hasFeature) }
