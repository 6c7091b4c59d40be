package emit

import (
	"fmt"
	"log"
	"slices"
	"strings"
)

const cpuPackage = "github.com/limbfft/limbfft/internal/base/cpu"

// dispatch returns the source of a file of package pkg, with a function for each twin. If assembly
// is set, the function picks a tier's kernel, and otherwise it only calls the twin. The calls
// are direct, as a call through a table would make every argument escape to the heap.
func dispatch(pkg string, assembly bool) string {
	var text strings.Builder
	if assembly {
		fmt.Fprintf(&text, "\n//go:build amd64 && gc && !purego\n\npackage %s\n\nimport %q\n", pkg, cpuPackage)
	} else {
		fmt.Fprintf(&text, "\n//go:build !amd64 || !gc || purego\n\npackage %s\n", pkg)
	}
	for _, t := range twins {
		t.writeFunction(&text, assembly)
	}
	return text.String()
}

// writeFunction writes the function that dispatches t. A method goes by its receiver's field
// tier, and a plain function by the active tier.
func (t *twin) writeFunction(text *strings.Builder, assembly bool) {
	var receiver, selector string
	tier := "cpu.Active()"
	if t.receiver != nil {
		receiver = declare([]parameter{*t.receiver})
		selector = t.receiver.name + "."
		tier = selector + "tier"
	}

	fmt.Fprintf(text, "\nfunc %s%s%s%s {\n", receiver, t.name, declare(t.params), t.results)
	if assembly {
		t.writeSwitch(text, tier)
	}
	if t.results != "" {
		text.WriteString("return ")
	}
	fmt.Fprintf(text, "%s%sGeneric%s\n}\n", selector, t.name, passOn(t.params))
}

// writeSwitch writes a switch on the Go expression tier. Each of its cases returns if a kernel applies.
func (t *twin) writeSwitch(text *strings.Builder, tier string) {
	if len(t.cases) == 0 {
		log.Fatalf("no tier has a kernel for %sGeneric", t.name)
	}

	// A loop of assembly runs at least once, so the dispatch must panic if the first slice is empty.
	isSlice := func(p parameter) bool { return strings.HasPrefix(p.typ, "[]") }
	if i := slices.IndexFunc(t.params, isSlice); i >= 0 {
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
