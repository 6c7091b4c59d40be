package spec

// Forms is a set of the special forms that a product can have. A plain product has none.
//
// A method declares the forms that it takes, and is never asked to plan any other.
type Forms uint8

const (
	// FormWrapped is a product modulo x^n − 1 or x^n + 1. See [Range.Wrap].
	FormWrapped Forms = 1 << iota
	// FormMatrices is a product of matrices, whose plan is a [MatrixProduct]. See [Range.Matrices].
	FormMatrices
	// FormSpaced is a product of integers, one of which is given by its digits. See [Spaced].
	FormSpaced
	// FormSigned is an exact product of signed words: a [Words] whose modulus is 0.
	FormSigned
)

// Has reports whether f includes all of the other forms.
func (f Forms) Has(other Forms) bool { return f&other == other }

// List returns each of the forms by itself.
func (f Forms) List() (list []Forms) {
	for form := Forms(1); form != 0; form <<= 1 {
		if f.Has(form) {
			list = append(list, form)
		}
	}
	return list
}

// Forms returns the special forms of a product with this range.
func (r Range) Forms() (forms Forms) {
	if r.Wrap != 0 {
		forms |= FormWrapped
	}
	if !r.Matrices.None() {
		forms |= FormMatrices
	}
	return forms
}

// Forms returns the special forms of p.
func (p Words) Forms() Forms {
	if p.M == 0 {
		return p.Range.Forms() | FormSigned
	}
	return p.Range.Forms()
}

// Forms returns the special forms of p.
func (p Int) Forms() Forms {
	if !p.Spaced.None() {
		return p.Range.Forms() | FormSpaced
	}
	return p.Range.Forms()
}
