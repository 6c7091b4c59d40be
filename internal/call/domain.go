package call

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
)

// A Domain says where the products of a call lie, or why its modulus is invalid.
type Domain struct {
	domain algo.Domain
	err    error
}

// Unless returns a domain whose calls fail with err, if that is not nil.
func (d Domain) Unless(err error) Domain {
	d.err = cmp.Or(d.err, err)
	return d
}

// Err returns the error of an invalid modulus.
func (d Domain) Err() error { return d.err }

var (
	errZeroModulus     = fmt.Errorf("%w, but is zero", spec.ErrModulus)
	errZeroLimbs       = spec.Also(errZeroModulus, spec.ErrArgument)
	errNegativeModulus = fmt.Errorf("%w, but is negative", spec.ErrModulus)
)

// Integers returns the domain Z.
func Integers() Domain { return Domain{domain: algo.Domain{Integers: true}} }

// Polynomials returns the domain Z[x].
func Polynomials() Domain { return Domain{} }

// Mod returns the domain (Z/m)[x].
func Mod(m uint64) Domain {
	if m == 0 {
		return Domain{err: errZeroModulus}
	}
	return Domain{domain: algo.Domain{Modulus: m}}
}

// ModLimbs is like ModBig, for a modulus that is given by its limbs.
func ModLimbs(m []uint64) Domain {
	if len(limb.Trim(m)) == 0 {
		return Domain{err: errZeroLimbs}
	}
	return Polynomials()
}

// ModBig returns the domain (Z/m)[x], whose products are computed in Z[x]. m may be nil.
func ModBig(m *big.Int) Domain {
	switch coeff.OrZero(m).Sign() {
	case 0:
		return Domain{err: errZeroModulus}
	case -1:
		return Domain{err: errNegativeModulus}
	}
	return Polynomials()
}
