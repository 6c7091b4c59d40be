package main

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/polytext"
	"github.com/limbfft/limbfft/series"
)

// settings are what the command line says.
type settings struct {
	operands   []operand
	modulus    *big.Int
	order      int // or series.Whole
	exponent   *big.Int
	from, to   polytext.Format
	descending bool
	output     string
	threads    int
	algorithm  mul.Algorithm
	maxMemory  int64 // 0 for the machine's
	verify     bool
	remainder  bool

	length, bits int
	seed         uint64
	signed       bool
}

func (c *command) flagSet(s *settings) *flagSet {
	flags := new(flagSet)
	s.order = series.Whole
	for _, define := range c.flags {
		define(flags, s)
	}
	return flags
}

func (s *settings) parse(c *command, flags *flagSet, args []string) error {
	if err := flags.parse(args, func(arg string) bool { return c.operands[1] > 0 && bareInteger.MatchString(arg) }); err != nil {
		return err
	}
	// The operands that are flags go among the others, in the order given.
	texts := s.operands
	s.operands = nil
	for _, name := range flags.args {
		s.operands = append(s.operands, operand{name: name})
	}
	for i, text := range texts {
		s.operands = slices.Insert(s.operands, text.filesBefore+i, text)
	}
	stdinCount := 0
	for _, name := range flags.args {
		if name == "-" {
			stdinCount++
		}
	}
	switch n := len(s.operands); {
	case n < c.operands[0] && c.operands[0] == 2:
		return fmt.Errorf("%s needs two operands, each a file, - or -e TEXT", c.name)
	case n < c.operands[0]:
		return fmt.Errorf("%s needs an operand: a file, - or -e TEXT", c.name)
	case n > c.operands[1]:
		return fmt.Errorf("%s takes %s, but got %d", c.name, []string{"no operands", "one operand", "two operands"}[c.operands[1]], n)
	case stdinCount > 1:
		return errors.New("standard input can be only one of the operands")
	case flags.lookup("--exp") != nil && s.exponent == nil:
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

func arithmeticFlags(flags *flagSet, s *settings) {
	flags.add("expr", "e", "an operand, given as `TEXT`", func(text string) error {
		s.operands = append(s.operands, operand{name: fmt.Sprintf("-e %.30q", text), text: &text, filesBefore: len(flags.args)})
		return nil
	})
	flags.add("mod", "", "work modulo `M`, of any size", into(&s.modulus, parseModulus))
	flags.add("trunc", "", "keep only the terms of degree below `N`", into(&s.order, parseOrder))
	flags.add("from", "", "read this `FORMAT`, and do not detect it: one of those of --to, or singular", into(&s.from, parseFormat))
	flags.add("threads", "", "use at most `N` threads (default: all)", into(&s.threads, parseCount))
	flags.add("algorithm", "", "force the algorithm `NAME`: "+algorithmNames, into(&s.algorithm, parseAlgorithm))
	flags.add("max-memory", "", "keep within `SIZE`, such as 4GiB (default: nine tenths of the memory of the machine or its cgroup)", into(&s.maxMemory, parseSize))
	flags.add("verify", "", "check the result by an independent method", into(&s.verify, strconv.ParseBool))
}

func outputFlags(flags *flagSet, s *settings) {
	flags.add("to", "", "write this `FORMAT`: expr, list, lines, flint, ntl, json or latex (default: the first operand's)", into(&s.to, parseFormat))
	flags.add("descending", "", "lists and columns, read or written, start with the highest degree", into(&s.descending, strconv.ParseBool))
	flags.add("output", "o", "write to `FILE`, which is replaced only on success", func(name string) error { s.output = name; return nil })
}

func exponentFlag(flags *flagSet, s *settings) {
	flags.add("exp", "", "the exponent `E`, which may be negative if there is an order", into(&s.exponent, parseInteger))
}

func remainderFlag(flags *flagSet, s *settings) {
	flags.add("remainder", "", "write the remainder, and not the quotient", into(&s.remainder, strconv.ParseBool))
}

func randomFlags(flags *flagSet, s *settings) {
	s.length, s.bits, s.seed = 1000, 64, 1
	flags.add("length", "", "write `N` coefficients (default 1000)", into(&s.length, parseCount))
	flags.add("bits", "", "each below 2^`B` (default 64)", into(&s.bits, parseCount))
	flags.add("mod", "", "or below `M`", into(&s.modulus, parseModulus))
	flags.add("signed", "", "with random signs", into(&s.signed, strconv.ParseBool))
	flags.add("seed", "", "the same `S` gives the same polynomial (default 1)", into(&s.seed, func(text string) (uint64, error) {
		return parseWhole(text, math.MaxUint64)
	}))
}

// parseInteger also takes an expression, such as 10^6 or 2^127-1.
func parseInteger(text string) (*big.Int, error) {
	if n, err := bigint.Parse(text, 10); err == nil {
		return n, nil
	}
	p, err := polytext.Reader{Format: polytext.Expr}.Read(strings.NewReader(text))
	if err != nil || p.Variable != "" || p.Modulus != nil || p.Truncated {
		return nil, errors.New("want an integer, such as 1000 or 10^6")
	}
	if len(p.Coefficients) == 0 {
		return new(big.Int), nil
	}
	return p.Coefficients[0], nil
}

func parseWhole(text string, limit uint64) (uint64, error) {
	n, err := parseInteger(text)
	if err != nil || !n.IsUint64() || n.Uint64() > limit {
		return 0, fmt.Errorf("want a whole number from 0 to %d", limit)
	}
	return n.Uint64(), nil
}

// parseOrder clamps an order past math.MaxInt.
func parseOrder(text string) (int, error) {
	if n, err := parseInteger(text); err == nil && n.Cmp(big.NewInt(math.MaxInt)) > 0 {
		return math.MaxInt, nil
	}
	return parseCount(text)
}

func parseCount(text string) (int, error) {
	n, err := parseWhole(text, math.MaxInt)
	return int(n), err
}

func parseModulus(text string) (*big.Int, error) {
	m, err := parseInteger(text)
	if err != nil || m.Sign() <= 0 {
		return nil, errors.New("want a positive integer, such as 97 or 2^127-1")
	}
	return m, nil
}

func parseFormat(text string) (polytext.Format, error) {
	format, err := polytext.ParseFormat(text)
	if err != nil {
		return format, errors.New(message(err))
	}
	return format, nil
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
