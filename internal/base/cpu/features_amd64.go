//go:build amd64 && gc && !purego

package cpu

import "golang.org/x/sys/cpu"

func features() []feature {
	return []feature{
		{"AVX2", AVX2, cpu.X86.HasAVX && cpu.X86.HasAVX2},
		{"FMA", AVX2, cpu.X86.HasFMA},
		{"BMI2", AVX2, cpu.X86.HasBMI2},
		{"ADX", AVX2, cpu.X86.HasADX},
		{"AVX512F", AVX512, cpu.X86.HasAVX512 && cpu.X86.HasAVX512F},
		{"AVX512DQ", AVX512, cpu.X86.HasAVX512DQ},
		{"AVX512BW", AVX512, cpu.X86.HasAVX512BW},
		{"AVX512VL", AVX512, cpu.X86.HasAVX512VL},
		{"AVX512IFMA", AVX512, cpu.X86.HasAVX512IFMA},
		{"AVX512VBMI2", AVX512, cpu.X86.HasAVX512VBMI2},
	}
}
