// Command limbfft multiplies polynomials and huge integers, and computes powers,
// inverses of series, quotients and GCDs. Run "limbfft help" for its usage.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"syscall"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

const (
	exitFailure = 1
	exitMisuse  = 2
)

// A misuse is an error in the command line.
type misuse struct{ error }

// An invocation is one run of the command.
type invocation struct {
	settings
	stdin  io.Reader
	out    io.Writer
	stderr io.Writer
	memory limits
}

func (v *invocation) warn(cause error) { fmt.Fprintln(v.stderr, "limbfft: warning:", message(cause)) }

func main() {
	stop := watchSignals()
	code := run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	stop()
	os.Exit(code)
}

// run returns the exit code.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	if len(args) == 0 {
		fmt.Fprint(stderr, overview())
		return exitMisuse
	}
	v := &invocation{stdin: stdin, out: stdout, stderr: stderr}
	err := v.dispatch(args)
	switch {
	case err == nil:
		return 0
	case errors.Is(err, syscall.EPIPE): // whoever was reading has all they want
		return exitFailure
	}
	fmt.Fprintln(stderr, "limbfft:", message(err))
	if errors.As(err, new(misuse)) {
		name := args[0]
		if find(name) == nil {
			name = ""
		}
		fmt.Fprintf(stderr, "Run '%s' for the usage.\n", strings.TrimSpace("limbfft help "+name))
		return exitMisuse
	}
	return exitFailure
}

// message puts a library's error in the command's terms.
func message(err error) string {
	text := err.Error()
	for _, prefix := range []string{"mul: ", "series: ", "poly: ", "bigint: ", "polytext: ", "invalid argument: "} {
		text = strings.TrimPrefix(text, prefix)
	}
	return strings.NewReplacer(
		"MaxMemory", "--max-memory",
		"name the format singular", "use --from singular",
		"name the format latex", "use --from latex",
		"name the format expr", "use --from expr",
		"name the format", "name the format with --from",
		"if an order is given", "with --trunc",
		"set Descending", "use --descending",
		"clear Descending", "leave out --descending",
		"set the Modulus", "use --mod",
	).Replace(text)
}

func find(name string) *command {
	if i := slices.IndexFunc(commands, func(c command) bool { return c.name == name }); i >= 0 {
		return &commands[i]
	}
	return nil
}

func (v *invocation) dispatch(args []string) error {
	name, args := args[0], args[1:]
	switch {
	case name == "--version" || name == "version":
		name = "info"
	case name == "help" && len(args) > 0:
		name, args = args[0], []string{"--help"}
	case name == "help" || name == "--help" || name == "-h":
		_, err := io.WriteString(v.out, overview())
		return err
	}
	c := find(name)
	if c == nil {
		return misuse{fmt.Errorf("%q is not a command", name)}
	}
	flags := c.flagSet(&v.settings)
	err := v.parse(c, flags, args)
	if errors.Is(err, errHelp) {
		_, err := io.WriteString(v.out, c.help(flags))
		return err
	}
	if err != nil {
		return misuse{err}
	}
	if err := cpu.CapError(); err != nil {
		return misuse{err}
	}
	return v.withOutput(func() error { return c.run(v) })
}
