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
	"sync"

	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/polytext"
	"github.com/limbfft/limbfft/series"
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
		Modulus: v.modulus, Truncated: v.order != series.Whole, Order: max(0, v.order),
	}
	bare := false
	var text io.Reader
	switch {
	case o.text != nil:
		text = strings.NewReader(*o.text)
		if bareName.MatchString(*o.text) {
			reader.Format = polytext.Expr // it is no header
		}
	case o.name == "-":
		text = v.stdin
	default:
		file, err := os.Open(o.name)
		missing := errors.Is(err, fs.ErrNotExist)
		switch {
		case err == nil:
			defer file.Close()
			text = file
		case missing && bareInteger.MatchString(o.name):
			text = strings.NewReader(o.name)
			reader.Format = polytext.Expr
			bare = true
		case missing && strings.ContainsAny(o.name, "^*+["):
			return nil, fmt.Errorf("%w; to give a polynomial itself, use -e", err)
		default:
			return nil, err
		}
	}
	p, err := reader.Read(&guardedInput{Reader: text, memory: &v.memory, name: o.label()})
	if errors.As(err, new(*polytext.Error)) {
		return nil, fmt.Errorf("%s:%w", o.label(), err)
	}
	if err == nil && bare {
		p.Format = polytext.Auto
	}
	return p, err
}

// readAll reads the operands side by side, and returns each with its error. A regular file that is
// named twice is read once, and its later places are left nil.
func (v *invocation) readAll() ([]*polytext.Poly, []error) {
	stdin, _ := v.stdin.(io.Writer)
	typing := isTerminal(stdin) && slices.Contains(v.operands, operand{name: "-"})
	if !typing {
		defer showActivity(v.stderr, "reading")()
	}

	operands, failures := make([]*polytext.Poly, len(v.operands)), make([]error, len(v.operands))
	var readers sync.WaitGroup
	threads := make(chan struct{}, runtime.GOMAXPROCS(0))
	for i, o := range v.operands {
		info, err := os.Stat(o.name)
		if err == nil && info.Mode().IsRegular() && slices.Index(v.operands, o) < i {
			continue
		}
		threads <- struct{}{}
		readers.Go(func() {
			operands[i], failures[i] = v.read(o)
			<-threads
		})
	}
	readers.Wait()
	return operands, failures
}

// readOperands returns the operands, and a result that has no coefficients yet,
// with the variable, the modulus and the format that they agree on.
func (v *invocation) readOperands() (operands []*polytext.Poly, result *polytext.Poly, err error) {
	operands, failures := v.readAll()
	result = new(polytext.Poly)
	modulusFrom, variableFrom := "--mod", ""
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
			return nil, nil, fmt.Errorf("the moduli conflict: %s has %s, but %s has %s", modulusFrom, size.Brief(v.modulus), o.name, size.Brief(p.Modulus))
		}
		for _, w := range p.Warnings {
			v.warn(fmt.Errorf("%s:%w", o.label(), w))
		}
		if p.Variable != "" {
			result.Variable = p.Variable
			variableFrom = o.name
		}
		if p.Modulus != nil {
			v.modulus = p.Modulus
			result.Modulus = p.Modulus
			modulusFrom = o.name
		}
		result.Format = cmp.Or(result.Format, p.Format)
	}
	return operands, result, nil
}
