package main

import (
	"errors"
	"fmt"
	"strings"
)

// A flagSet parses flags as GNU programs do: among the operands, as --name=value or
// --name value, and some also by one letter.
//
// The package spf13/pflag does that too, but imports net, and so links the C library. Each thread then takes
// so much address space that under ulimit -v the program dies before it can say why.
type flagSet struct {
	flags []flag
	args  []string // that are no flags
}

type flag struct {
	name, letter string
	usage        string // with the name of its value in back quotes, if it takes one
	set          func(string) error
}

func (f *flag) takesValue() bool { return strings.Contains(f.usage, "`") }

var errHelp = errors.New("help was asked for")

func (s *flagSet) add(name, letter, usage string, set func(string) error) {
	s.flags = append(s.flags, flag{name, letter, usage, set})
}

func (s *flagSet) lookup(name string) *flag {
	for i, f := range s.flags {
		if name == "--"+f.name || name == "-"+f.letter {
			return &s.flags[i]
		}
	}
	return nil
}

// parse takes an argument that starts with a minus sign for an operand if isOperand says so.
func (s *flagSet) parse(args []string, isOperand func(string) bool) error {
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		switch {
		case arg == "--":
			s.args = append(s.args, args...)
			return nil
		case arg == "--help" || strings.HasPrefix(arg, "-h"):
			return errHelp
		case len(arg) < 2 || arg[0] != '-' || isOperand(arg):
			s.args = append(s.args, arg)
			continue
		}
		name, value, attached := strings.Cut(arg, "=")
		if arg[1] != '-' {
			name, value, attached = arg[:2], strings.TrimPrefix(arg[2:], "="), len(arg) > 2
		}
		f := s.lookup(name)
		switch {
		case f == nil:
			return fmt.Errorf("unknown flag: %s", arg)
		case attached:
		case !f.takesValue():
			value = "true"
		case len(args) == 0:
			return fmt.Errorf("flag needs an argument: %s", name)
		default:
			value, args = args[0], args[1:]
		}
		if err := f.set(value); err != nil {
			return fmt.Errorf("invalid argument %q for %q flag: %w", value, name, err)
		}
	}
	return nil
}

// usage lists the flags, within 80 columns.
func (s *flagSet) usage() string {
	const indent, width = 26, 80
	var text strings.Builder
	for _, f := range s.flags {
		line := "      --" + f.name
		if f.letter != "" {
			line = "  -" + f.letter + ", --" + f.name
		}
		if f.takesValue() {
			line += " " + strings.Split(f.usage, "`")[1]
		}
		line = fmt.Sprintf("%-*s", indent, line)
		for word := range strings.FieldsSeq(strings.ReplaceAll(f.usage, "`", "")) {
			if len(line)+1+len(word) > width {
				fmt.Fprintln(&text, line)
				line = strings.Repeat(" ", indent)
			}
			line += " " + word
		}
		fmt.Fprintln(&text, line)
	}
	return text.String()
}
