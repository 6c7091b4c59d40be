package main

import (
	"fmt"
	"math"
	"strings"
)

// A command is one of the things that limbfft does.
type command struct {
	name, arguments, summary string
	operands                 [2]int // the fewest and the most
	flags                    []func(*flagSet, *settings)
	examples                 string
	run                      func(*invocation) error
}

var commands = []command{
	{
		name: "mul", arguments: "OPERAND...", summary: "multiply polynomials or integers",
		operands: [2]int{1, math.MaxInt}, flags: flagGroups{arithmeticFlags, outputFlags}, run: (*invocation).multiply,
		examples: `  limbfft mul f.txt g.txt -o product.txt
  limbfft mul -e 'x^2 - 1' -e 'x^2 + 1' --to list
  gp -q < f.gp | limbfft mul - g.txt --mod 998244353 --trunc 1000
`,
	},
	{
		name: "pow", arguments: "--exp E OPERAND", summary: "raise to a power",
		operands: [2]int{1, 1}, flags: flagGroups{exponentFlag, arithmeticFlags, outputFlags}, run: (*invocation).power,
		examples: `  limbfft pow --exp 10 -e 'x + 1'
  limbfft pow --exp 1000000 -e 3
`,
	},
	{
		name: "inv", arguments: "--trunc N OPERAND", summary: "invert a power series",
		operands: [2]int{1, 1}, flags: flagGroups{arithmeticFlags, outputFlags}, run: (*invocation).invert,
		examples: `  limbfft inv --trunc 10 -e '1 - x - x^2' --to list
  limbfft inv -e '2 + x + O(x^5)' --mod 7
  limbfft inv 3 --mod 7
`,
	},
	{
		name: "div", arguments: "OPERAND OPERAND", summary: "divide polynomials or integers",
		operands: [2]int{2, 2}, flags: flagGroups{remainderFlag, arithmeticFlags, outputFlags}, run: (*invocation).divide,
		examples: `  limbfft div -e 'x^5 - 1' -e 'x - 1'
  limbfft div --remainder 2^1000 1000003
`,
	},
	{
		name: "gcd", arguments: "OPERAND OPERAND", summary: "find the greatest common divisor",
		operands: [2]int{2, 2}, flags: flagGroups{arithmeticFlags, outputFlags}, run: (*invocation).gcd,
		examples: `  limbfft gcd -e 'x^6 - 1' -e 'x^4 - 1'
  limbfft gcd f.txt g.txt --mod 998244353
`,
	},
	{
		name: "random", summary: "write a seeded random polynomial",
		flags: flagGroups{randomFlags, outputFlags}, run: (*invocation).random,
		examples: "  limbfft random --length 4096 --bits 8000 --seed 2 -o g.txt\n",
	},
	{name: "demo", summary: "multiply two large polynomials, and check and time it", run: (*invocation).demo},
	{name: "info", summary: "show the version and the kernels in use", run: (*invocation).info},
}

type flagGroups = []func(*flagSet, *settings)

const aboutOperands = `An operand is a file, - for standard input, or -e and the text itself. Its form
is detected: an expression, a list, a column, or the output of PARI/GP, Sage,
Magma, Maple, Mathematica, SymPy, FLINT or NTL. A bare integer is a constant.
Lists run from degree 0 up; for PARI's Vec, use --descending.
`

func overview() string {
	var list, examples strings.Builder
	for _, c := range commands {
		fmt.Fprintf(&list, "  %-22s %s\n", c.name+" "+c.arguments, c.summary)
		if first, _, found := strings.Cut(c.examples, "\n"); found {
			fmt.Fprintln(&examples, first)
		}
	}
	return fmt.Sprintf("limbfft multiplies polynomials and huge integers, exactly.\n\nUsage: limbfft COMMAND [flags]\n\n%s\n%s\nExamples:\n%s\n"+
		"Run 'limbfft help COMMAND' for its flags.\n", &list, aboutOperands, &examples)
}

func (c *command) help(flags *flagSet) string {
	text := fmt.Sprintf("limbfft %s: %s.\n\nUsage: %s\n", c.name, c.summary, strings.TrimSpace("limbfft "+c.name+" "+c.arguments))
	if c.operands[1] > 0 {
		text += "\n" + aboutOperands
	}
	if len(flags.flags) > 0 {
		text += "\nFlags:\n" + flags.usage() + "\nExamples:\n" + c.examples
	}
	return text
}
