package word

// Operands describes two polynomials whose coefficients are single words.
type Operands struct {
	// M is the modulus of the product. If it is 0, the words are signed, and
	// the product is exact.
	M uint64
	// No word of operand k is above Max[k], or below −Max[k]−1.
	Max [2]uint64
}

// Bound bounds the magnitude of a sum of that many products, but for rounding.
func (o Operands) Bound(terms int) float64 {
	return (float64(o.Max[0]) + 1) * (float64(o.Max[1]) + 1) * float64(terms)
}

// Narrow reports whether any such sum fits in 63 bits.
func (o Operands) Narrow(terms int) bool { return o.Bound(terms) < 0.999*(1<<63) }

// MayOverflow reports whether the product is exact, and such a sum may not fit
// an int64.
func (o Operands) MayOverflow(terms int) bool { return o.M == 0 && !o.Narrow(terms) }

// Reduced reports whether there is a modulus, and operand k is below it.
func (o Operands) Reduced(k int) bool { return o.Max[k] < o.M }

// Centred returns o for when M is taken from the words above M/2 of each reduced
// operand. That makes a product two bits shorter.
func (o Operands) Centred() Operands {
	for k := range o.Max {
		if o.Reduced(k) {
			o.Max[k] = min(o.Max[k], o.M/2)
		}
	}
	return o
}
