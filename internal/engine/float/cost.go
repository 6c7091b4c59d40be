package float

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// The constants of the cost model. callTime is spent once a transform, and the others once a vector.
var (
	callTime   = tuning.New("float.call", 60, tuning.LimbProduct) // a load and a transform, or the reverse
	passTime   = tuning.New("float.pass", 2.8, tuning.Layer)      // a pass of radix 2 or 4
	oddTime    = tuning.New("float.odd", 0.7, tuning.Layer)       // a pass of odd radix, for each unit of radix
	vectorTime = tuning.New("float.vector", 8.7, tuning.Layer)    // a third of the leaves, the loads and the store
	memoryTime = tuning.New("float.memory", 0.014, tuning.Memory) // times the cube of the layers outside the first cache
)

// timePerVector estimates the time of each vector in a transform of m vectors, with the given
// number of passes of radix 2 or 4.
func timePerVector(m int, passes float64) float64 {
	outside := tuning.Log2(m/cachedVectors + 1)
	return vectorTime.Time() + passTime.Time()*passes + memoryTime.Time()*outside*outside*outside
}

// time estimates one of a product's three transforms, with a third of the product's other work.
func (l *length) time() float64 {
	each := timePerVector(l.m, float64(evenPasses(l.layers)))
	if l.odd > 1 {
		each += oddTime.Time() * float64(l.odd)
	}
	return callTime.Time() + each*float64(l.m)
}

// serialTime returns the time to put in a plan that takes the given time and cannot use threads.
// Plans are compared by their time on one thread, so this one is charged for the threads that a
// rival could use.
func serialTime(time float64, o spec.Options) float64 { return time * float64(o.Workers(time)) }

// keptBytes returns the most that a prepared operand takes from its carver.
func (l *length) keptBytes() int64 { return 8 * scratch.Bound(int64(scratch.Stride(vectorWords*l.m))) }
