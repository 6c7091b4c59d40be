package spec

// A Cost is what a plan takes. The zero Cost stands for no plan.
type Cost struct {
	Time    float64 // nanoseconds on one thread, estimated
	Workers int
	Scratch int64 // bytes, at most
	Kept    int64 // the bytes that preparing the second operand takes from its carver
	InPlace bool  // the operands have been read before the result is written

	// The planner fills these in.
	Algorithm Algorithm
	Tiles     float64 // how many smaller products it is cut into, or 0
}

// Found reports whether c is the cost of a plan.
func (c *Cost) Found() bool { return c.Workers > 0 }

// Fits reports whether c is a plan that keeps to the memory limit.
func (o Options) Fits(c *Cost) bool {
	return c.Found() && (o.MaxMemory == 0 || c.Scratch <= o.MaxMemory)
}

// Improve sets best to c, if that fits and is faster, and reports whether it did.
func (o Options) Improve(best *Cost, c Cost) bool {
	if !o.Fits(&c) || best.Found() && best.Time <= c.Time {
		return false
	}
	*best = c
	return true
}
