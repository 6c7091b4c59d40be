package main

// workloads lists every table. Times are on one thread unless the title says otherwise.
var workloads = []workload{
	paperWorkload, tiersWorkload, genericWorkload,
	lengthStepWorkload, bitStepWorkload, inputsWorkload, threadsWorkload, splitWorkload,
}
