package emit

import (
	"fmt"
	"log"
	"slices"
	"strings"

	. "github.com/mmcloughlin/avo/build"
)

// The function being written, its twin, and how many labels it has.
var (
	current     string
	currentTwin *twin
	labels      int
)

// Standalone starts a function that has no twin. Its comment is its name and then doc.
func Standalone(name, signature, doc string) {
	TEXT(name, NOSPLIT, signature)
	Doc(name + " " + doc)
	Pragma("noescape")
	current, labels = name, 0
}

// Kernel starts the tier's form of the twin of that name.
func (w Width) Kernel(name string) { w.Variant(name, "", "") }

// Variant is Kernel for the arguments that meet a condition, which is in Go. The
// first variant that applies is run, and the twin if none does.
func (w Width) Variant(name, suffix, condition string) {
	t, doc := findTwin(name), "is "+name+"Generic in assembly"
	if condition != "" {
		doc += ", for " + condition
	}
	Standalone(name+suffix+w.String(), "func"+declare(t.assemblyParams())+t.results, doc+".")
	t.cases[w], currentTwin = append(t.cases[w], alternative{condition, current + passOn(t.assemblyParams())}), t
}

// VariantFor is the Variant for one value of a Go expression.
func (w Width) VariantFor(name, expression string, value int) {
	w.Variant(name, fmt.Sprint(value), fmt.Sprint(expression, " == ", value))
}

// Share makes the tier use the kernel that was last started for another.
func (w Width) Share(other Width) { currentTwin.cases[w] = currentTwin.cases[other] }

// Returns makes a Go expression the tier's form of a twin. That is how a package
// learns what a tier's kernels expect of it.
func (w Width) Returns(name, expression string) {
	findTwin(name).cases[w] = []alternative{{"", expression}}
}

// dispatch returns a file with a function for each twin. A method runs the kernel of
// its receiver's field tier, and a plain function that of the active tier. The calls
// are direct, as a call through a table would make every argument escape to the heap.
func dispatch(pkg string, assembly bool) string {
	var text strings.Builder
	if assembly {
		fmt.Fprintf(&text, "\n//go:build amd64 && gc && !purego\n\npackage %s\n\nimport %q\n", pkg, "github.com/limbfft/limbfft/internal/base/cpu")
	} else {
		fmt.Fprintf(&text, "\n//go:build !amd64 || !gc || purego\n\npackage %s\n", pkg)
	}
	for _, t := range twins {
		receiver, selector, tier := "", "", "cpu.Active()"
		if t.receiver != nil {
			receiver, selector, tier = declare([]parameter{*t.receiver}), t.receiver.name+".", t.receiver.name+".tier"
		}
		fmt.Fprintf(&text, "\nfunc %s%s%s%s {\n", receiver, t.name, declare(t.params), t.results)
		if assembly {
			t.writeSwitch(&text, tier)
		}
		if t.results != "" {
			text.WriteString("return ")
		}
		fmt.Fprintf(&text, "%s%sGeneric%s\n}\n", selector, t.name, passOn(t.params))
	}
	return text.String()
}

func (t *twin) writeSwitch(text *strings.Builder, tier string) {
	if len(t.cases) == 0 {
		log.Fatalf("no tier has a kernel for %sGeneric", t.name)
	}
	// A loop of assembly runs at least once, so an empty operand must panic here.
	if i := slices.IndexFunc(t.params, func(p parameter) bool { return strings.HasPrefix(p.typ, "[]") }); i >= 0 {
		fmt.Fprintf(text, "_ = %s[0]\n", t.params[i].name)
	}
	fmt.Fprintf(text, "switch %s {\n", tier)
	for _, w := range Tiers {
		if len(t.cases[w]) > 0 {
			fmt.Fprintf(text, "case cpu.%v:\n", w)
		}
		for _, c := range t.cases[w] {
			statement := "return " + c.expression
			if t.results == "" {
				statement = c.expression + "\nreturn"
			}
			if c.condition != "" {
				statement = fmt.Sprintf("if %s {\n%s\n}", c.condition, statement)
			}
			fmt.Fprintln(text, statement)
		}
	}
	text.WriteString("}\n")
}
