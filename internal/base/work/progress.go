package work

// Part returns the part of j that starts and ends at the given fractions of its time.
// For example, j.Part(0, 0.25) is the job for a step that takes the first quarter.
func (j Job) Part(from, to float64) Job {
	span := j.to - j.from
	j.from, j.to = j.from+from*span, j.from+to*span
	return j
}

// Step returns part i of n equal parts of j, counting from 0.
func (j Job) Step(i, n int) Job { return j.Part(float64(i)/float64(n), float64(i+1)/float64(n)) }

// Silent returns a job like j, whose reports never move the progress past the start of j.
// Unlike [Job.Serial], it keeps the helpers of j.
func (j Job) Silent() Job { return j.Part(0, 0) }

// Report notes that j has done i of its n steps, and then polls.
func (j Job) Report(i, n int) {
	const minAdvance = 1.0 / 1024 // limits how often the callback is called
	if o := j.owner; o != nil && o.progress != nil {
		fraction := j.from + (j.to-j.from)*float64(i)/float64(n)
		if fraction >= o.reported+minAdvance && fraction < 1 { // only Run reports 1
			o.reported = fraction
			o.progress(fraction)
		}
	}
	j.Poll()
}
