package main

import (
	"slices"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

const onAVX2 = ", on the avx2 tier"

// workloads lists every table. Times are on one thread unless the title says otherwise.
var workloads = slices.Concat([]workload{
	paperWorkload, tiersWorkload, genericWorkload,
	lengthStepWorkload, bitStepWorkload, inputsWorkload, threadsWorkload, splitWorkload,

	modWorkload("mod", "", cpu.Active()), modWorkload("mod-avx2", onAVX2, cpu.AVX2),
	nussbaumerWorkload, nussbaumerSplitWorkload,
	polyWorkload("poly", "", cpu.Active(), largeSizes, 1e9), polyWorkload("poly-avx2", onAVX2, cpu.AVX2, largeSizes, 1e8),
	polyWorkload("poly-small", ", below 100 bits", cpu.Active(), smallSizes, 1e8), narrowWorkload,
	int64Workload("int64", "", cpu.Active()), int64Workload("int64-avx2", onAVX2, cpu.AVX2),
	autoWorkload, autoNarrowWorkload, autoModWorkload, loopWorkload, modStepWorkload, modThreadsWorkload,

	intWorkload, divideWorkload, textWorkload, parseWorkload,

	rangeWorkload, modRangeWorkload, preparedWorkload, modPreparedWorkload, modBigWorkload, filesWorkload, examplesWorkload,
}, goWorkloads(), seriesWorkloads)
