package mul

import "fmt"

// An Algorithm is a way to multiply.
type Algorithm int

const (
	// Auto picks the algorithm that should be fastest.
	Auto Algorithm = iota
	// Schoolbook multiplies every pair of coefficients.
	Schoolbook
	// SchonhageStrassen transforms over the integers modulo 2^N+1.
	SchonhageStrassen
)

var algorithmNames = []string{"Auto", "Schoolbook", "SchonhageStrassen"}

// String returns the name of the constant.
func (a Algorithm) String() string {
	if a < 0 || int(a) >= len(algorithmNames) {
		return fmt.Sprintf("Algorithm(%d)", int(a))
	}
	return algorithmNames[a]
}
