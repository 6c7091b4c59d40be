package main

import "slices"

// workloads lists every table. Times are on one thread unless the title says otherwise.
var workloads = slices.Concat([]workload{
	paperWorkload, kroneckerWorkload, lengthStepWorkload, bitStepWorkload, inputsWorkload, threadsWorkload, splitWorkload,

	modWorkload, primeWorkload, shortModWorkload, nussbaumerWorkload, nussbaumerSplitWorkload,
	polyWorkload("poly", "", largeSizes, 1e9), polyWorkload("poly-small", ", below 100 bits", smallSizes, 1e8), intoWorkload, mixedWorkload, int64Workload,
	limbsWorkload, fieldWorkload, intLimbsWorkload,
	autoWorkload, autoMixedWorkload, autoModWorkload, loopWorkload, modStepWorkload, modThreadsWorkload,

	intWorkload, shortIntWorkload, mathBigWorkload, bigfftWorkload, divideWorkload, longDivideWorkload, textWorkload, parseWorkload,

	rangeWorkload, modRangeWorkload, preparedWorkload, modPreparedWorkload, modBigWorkload, filesWorkload, examplesWorkload,
	sparseWorkload, shapesWorkload, fractionWorkload,
}, seriesWorkloads, ringWorkloads, arithmeticWorkloads, floatWorkloads)
