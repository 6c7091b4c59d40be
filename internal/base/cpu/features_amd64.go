//go:build amd64 && gc && !purego

package cpu

import "golang.org/x/sys/cpu"

// present says which of the features that kernels use this processor has.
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
// AMD's did before Zen 2. On such a processor, integer vector multiplication is much slower
// than the other vector instructions.
func SplitsVectors() bool {
	const (
		bulldozerFamily = 0x15 // up to Excavator
		zenFamily       = 0x17 // Zen, Zen+ and Zen 2
		firstZen2Model  = 0x30
		hygonFamily     = 0x18 // derived from the first Zen
	)
	family, model := familyAndModel()
	if family == zenFamily {
		return model < firstZen2Model
	}
	return family == bulldozerFamily || family == hygonFamily
}

// familyAndModel decodes the processor's signature, which has a base and an extended field
// for each of the two numbers.
func familyAndModel() (family, model uint32) {
	s := signature()
	baseFamily, extendedFamily := s>>8&0xf, s>>20&0xff
	baseModel, extendedModel := s>>4&0xf, s>>16&0xf
	return baseFamily + extendedFamily, extendedModel<<4 | baseModel
}

// Missing lists the features that t needs and this processor lacks.
func Missing(t Tier) []string { return lacking(t, hasFeature) }
