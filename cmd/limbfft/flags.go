package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/polytext"
)

// settings are what the command line says.
type settings struct {
	operands   []operand
	modulus    *big.Int
	order      int // or algebra.Whole
	exponent   *uint64
	from, to   polytext.Format
	descending bool
	output     string
	threads    int
	algorithm  mul.Algorithm
	maxMemory  int64 // 0 for the machine's
	verify     bool

	length, bits int
	seed         uint64
	signed       bool
}

func (c *command) flagSet(s *settings) *pflag.FlagSet {
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.SortFlags = false
	s.order = algebra.Whole
	for _, define := range c.flags {
		define(flags, s)
	}
	return flags
}

func (s *settings) parse(c *command, flags *pflag.FlagSet, args []string) error {
	args = slices.Clone(args)
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		flag := flags.Lookup(strings.TrimPrefix(args[i], "--"))
		if args[i] == "-e" || args[i] == "-o" || flag != nil && flag.NoOptDefVal == "" && args[i][0] == '-' {
			i++ // its value
		} else if strings.HasPrefix(args[i], "-") && bareInteger.MatchString(args[i]) && c.operands[1] > 0 {
			args[i] = "--expr=" + args[i] // a negative number is no flag
		}
	}
	if err := flags.Parse(args); err != nil {
		return err
	}
	// The operands that are flags go among the others, in the order given.
	texts := s.operands
	s.operands = nil
	for _, name := range flags.Args() {
		s.operands = append(s.operands, operand{name: name})
	}
	for i, text := range texts {
		s.operands = slices.Insert(s.operands, text.filesBefore+i, text)
	}
	switch n, inputs := len(s.operands), slices.DeleteFunc(flags.Args(), func(name string) bool { return name != "-" }); {
	case n < c.operands[0]:
		return fmt.Errorf("%s needs an operand: a file, - or -e TEXT", c.name)
	case n > c.operands[1]:
		return fmt.Errorf("%s takes %s, but got %d", c.name, []string{"no operands", "one operand"}[c.operands[1]], n)
	case len(inputs) > 1:
		return errors.New("standard input can be only one of the operands")
	case flags.Lookup("exp") != nil && s.exponent == nil:
		return errors.New("pow needs --exp")
	}
	return nil
}

// into returns the function of a flag that parses its value into target.
func into[T any](target *T, parse func(string) (T, error)) func(string) error {
	return func(text string) (err error) {
		*target, err = parse(text)
		return err
	}
}

func arithmeticFlags(flags *pflag.FlagSet, s *settings) {
	flags.FuncP("expr", "e", "an operand, given as `TEXT`", func(text string) error {
		s.operands = append(s.operands, operand{name: fmt.Sprintf("-e %.30q", text), text: &text, filesBefore: flags.NArg()})
		return nil
	})
	flags.Func("mod", "work modulo `M`, of any size", into(&s.modulus, parseModulus))
	flags.Func("trunc", "keep only the terms of degree below `N`", into(&s.order, parseCount))
	flags.Func("from", "read this `FORMAT`, and do not detect it", into(&s.from, polytext.ParseFormat))
	flags.Func("threads", "use at most `N` threads (default: all)", into(&s.threads, parseCount))
	flags.Func("algorithm", "force the algorithm `NAME`: "+algorithmNames, into(&s.algorithm, parseAlgorithm))
	flags.Func("max-memory", "keep within `SIZE`, such as 4GiB (default: the memory of the machine or its cgroup)", into(&s.maxMemory, parseSize))
	flags.BoolVar(&s.verify, "verify", false, "check the result by an independent method")
}

func outputFlags(flags *pflag.FlagSet, s *settings) {
	flags.Func("to", "write this `FORMAT`: expr, list, lines, flint, ntl or json (default: the first operand's)", into(&s.to, polytext.ParseFormat))
	flags.BoolVar(&s.descending, "descending", false, "lists and columns, read or written, start with the highest degree")
	flags.StringVarP(&s.output, "output", "o", "", "write to `FILE`, which is replaced only on success")
}

func exponentFlag(flags *pflag.FlagSet, s *settings) {
	flags.Func("exp", "the exponent `E`", into(&s.exponent, func(text string) (*uint64, error) {
		e, err := parseWhole(text, math.MaxUint64)
		return &e, err
	}))
}

func randomFlags(flags *pflag.FlagSet, s *settings) {
	s.length, s.bits, s.seed = 1000, 64, 1
	flags.Func("length", "write `N` coefficients (default 1000)", into(&s.length, parseCount))
	flags.Func("bits", "each below 2^`B` (default 64)", into(&s.bits, parseCount))
	flags.Func("mod", "or below `M`", into(&s.modulus, parseModulus))
	flags.BoolVar(&s.signed, "signed", false, "with random signs")
	flags.Func("seed", "the same `S` gives the same polynomial (default 1)", into(&s.seed, func(text string) (uint64, error) {
		return parseWhole(text, math.MaxUint64)
	}))
}

func parseWhole(text string, limit uint64) (uint64, error) {
	n, err := strconv.ParseUint(text, 10, 64)
	if err != nil || n > limit {
		return 0, fmt.Errorf("want a whole number from 0 to %d", limit)
	}
	return n, nil
}

func parseCount(text string) (int, error) {
	n, err := parseWhole(text, math.MaxInt)
	return int(n), err
}

// parseModulus also takes an expression, such as 2^127-1.
func parseModulus(text string) (*big.Int, error) {
	m, err := bigint.Parse(text, 10)
	if err != nil {
		p, exprErr := polytext.Reader{Format: polytext.Expr}.Read(strings.NewReader(text))
		if exprErr == nil && len(p.Coefficients) == 1 && p.Variable == "" && p.Modulus == nil {
			m, err = p.Coefficients[0], nil
		}
	}
	if err != nil || m.Sign() <= 0 {
		return nil, errors.New("want a positive integer, such as 97 or 2^127-1")
	}
	return m, nil
}

const algorithmNames = "auto, schoolbook, kronecker, schonhage-strassen, nussbaumer or ntt"

func parseAlgorithm(text string) (mul.Algorithm, error) {
	text = strings.NewReplacer("-", "", "_", "", "ö", "o").Replace(text)
	for a := mul.Auto; a <= mul.NTT; a++ {
		if strings.EqualFold(text, a.String()) {
			return a, nil
		}
	}
	return 0, errors.New("want " + algorithmNames)
}

var sizePattern = regexp.MustCompile(`^([0-9]+(?:\.[0-9]+)?) ?(?:([KMGT])(I?B|I)?|B)?$`)

// parseSize takes 4GiB or 4G as a power of 1024, and 4GB as a power of 1000.
func parseSize(text string) (int64, error) {
	var size float64
	if parts := sizePattern.FindStringSubmatch(strings.ToUpper(text)); parts != nil {
		size, _ = strconv.ParseFloat(parts[1], 64)
		unit := 1024.0
		if parts[3] == "B" {
			unit = 1000
		}
		size *= math.Pow(unit, float64(strings.Index(" KMGT", parts[2])))
	}
	if size < 1 || size >= math.MaxInt64 {
		return 0, errors.New("want a size, such as 500MB or 4GiB")
	}
	return int64(size), nil
}
