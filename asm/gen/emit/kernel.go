package emit

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
)

// The state of the function that is being written.
var (
	current     string // its name
	currentTwin *twin  // the twin of the kernel that was last started
	labels      int    // how many labels it has
)

// Standalone starts a function that has no twin. Its doc comment is its name, followed by doc.
func Standalone(name, signature, doc string) {
	TEXT(name, NOSPLIT, signature)
	Doc(name + " " + doc)
	Pragma("noescape")
	current = name
	labels = 0
}

// Kernel starts the assembly of tier w for the twin nameGeneric. It has the twin's signature.
func (w Width) Kernel(name string) { w.Variant(name, "", "") }

// Variant is like Kernel, but only for arguments that meet condition, which is a Go expression.
// suffix goes into the function's name. The dispatch runs the first variant that applies, in the
// order in which they were started, and the twin if none does.
func (w Width) Variant(name, suffix, condition string) {
	t := findTwin(name)
	doc := "is " + name + "Generic in assembly"
	if condition != "" {
		doc += ", for " + condition
	}
	params := t.assemblyParams()
	Standalone(name+suffix+w.String(), "func"+declare(params)+t.results, doc+".")

	call := alternative{condition: condition, expression: current + passOn(params)}
	t.cases[w] = append(t.cases[w], call)
	currentTwin = t
}

// VariantFor starts the Variant for when the Go expression has the given value.
func (w Width) VariantFor(name, expression string, value int) {
	w.Variant(name, fmt.Sprint(value), fmt.Sprint(expression, " == ", value))
}

// Share makes tier w run what tier other has so far for the kernel that was last started,
// with all its variants.
func (w Width) Share(other Width) { currentTwin.cases[w] = currentTwin.cases[other] }

// Returns makes tier w return a Go expression in place of the twin nameGeneric. In this way
// a package learns what a tier's kernels expect of it.
func (w Width) Returns(name, expression string) {
	findTwin(name).cases[w] = []alternative{{expression: expression}}
}
