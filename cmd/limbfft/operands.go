package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/polytext"
)

// An operand is a file, standard input, or the text of a flag.
type operand struct {
	name        string
	text        *string
	filesBefore int // on the command line, if it is a text
}

var (
	// A sum with no power in it, such as 2024-01-05, is more likely a file that is missing.
	bareInteger = regexp.MustCompile(`^[-+]?[0-9]+$|^[-+(]*[0-9][-+*()0-9]*(\^|\*\*)[-+*^()0-9]+$`)
	bareName    = regexp.MustCompile(`^\pL+$`)
)

func (o operand) label() string {
	if o.name == "-" {
		return "standard input"
	}
	return o.name
}

func (v *invocation) read(o operand) (*polytext.Poly, error) {
	reader := polytext.Reader{
		Format: v.from, Descending: v.descending, MaxMemory: v.memory.budget / int64(min(2, len(v.operands))),
		Modulus: v.modulus, Truncated: v.order != algebra.Whole, Order: max(0, v.order),
	}
	bare := false
	var text io.Reader
	switch {
	case o.text != nil:
		if text = strings.NewReader(*o.text); bareName.MatchString(*o.text) {
			reader.Format = polytext.Expr // it is no header
		}
	case o.name == "-":
		text = v.stdin
	default:
		file, err := os.Open(o.name)
		if errors.Is(err, fs.ErrNotExist) && bareInteger.MatchString(o.name) {
			text, reader.Format, bare = strings.NewReader(o.name), polytext.Expr, true
			break
		} else if errors.Is(err, fs.ErrNotExist) && strings.ContainsAny(o.name, "^*+[") {
			return nil, fmt.Errorf("%w; to give a polynomial itself, use -e", err)
		} else if err != nil {
			return nil, err
		}
		defer file.Close()
		text = file
	}
	p, err := reader.Read(&guardedInput{Reader: text, memory: &v.memory, name: o.label()})
	if errors.As(err, new(*polytext.Error)) {
		return nil, fmt.Errorf("%s:%w", o.label(), err)
	} else if err == nil && bare {
		p.Format = polytext.Auto
	}
	return p, err
}

// readOperands returns the operands, and a result that has no coefficients yet,
// with the variable, the modulus and the format that they agree on.
func (v *invocation) readOperands() (operands []*polytext.Poly, result *polytext.Poly, err error) {
	result = new(polytext.Poly)
	modulusFrom, variableFrom := "--mod", ""
	operands, failures := make([]*polytext.Poly, len(v.operands)), make([]error, len(v.operands))
	done := func() {}
	if stdin, _ := v.stdin.(io.Writer); !isTerminal(stdin) || !slices.Contains(v.operands, operand{name: "-"}) {
		done = showActivity(v.stderr, "reading")
	}
	// A regular file that is named twice is read once.
	first := func(i int) int {
		if info, err := os.Stat(v.operands[i].name); err != nil || !info.Mode().IsRegular() {
			return i
		}
		return slices.Index(v.operands, v.operands[i])
	}
	work.Job{}.For(runtime.GOMAXPROCS(0), len(operands), func(_, i int) {
		if first(i) == i {
			operands[i], failures[i] = v.read(v.operands[i])
		}
	})
	done()
	for i, o := range v.operands {
		p, err := operands[i], failures[i]
		if p == nil && err == nil {
			operands[i] = operands[slices.Index(v.operands, o)]
			continue
		}
		switch {
		case err != nil:
			return nil, nil, err
		case p.Variable != "" && result.Variable != "" && p.Variable != result.Variable:
			return nil, nil, fmt.Errorf("the variables conflict: %s has %s, but %s has %s", variableFrom, result.Variable, o.name, p.Variable)
		case p.Modulus != nil && v.modulus != nil && p.Modulus.Cmp(v.modulus) != 0:
			return nil, nil, fmt.Errorf("the moduli conflict: %s has %s, but %s has %s", modulusFrom, coeff.Brief(v.modulus), o.name, coeff.Brief(p.Modulus))
		}
		for _, w := range p.Warnings {
			v.warn(fmt.Errorf("%s:%w", o.label(), w))
		}
		if p.Variable != "" {
			result.Variable, variableFrom = p.Variable, o.name
		}
		if p.Modulus != nil {
			v.modulus, result.Modulus, modulusFrom = p.Modulus, p.Modulus, o.name
		}
		result.Format = cmp.Or(result.Format, p.Format)
	}
	return operands, result, nil
}
