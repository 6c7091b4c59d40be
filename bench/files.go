package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/limbfft/limbfft/polytext"
)

// These workloads time whole commands.

var filesWorkload = workload{
	name: "files", title: "Z[x], 8000 bits, from text files to a text file, with default settings", threaded: true,
	rows: sized([]int{1024, 4096}, func(p *peers, n int) []entry {
		path := func(name string) string { return filepath.Join(p.dir, name) }
		ours := []string{path("limbfft"), "mul", path("f"), path("g"), "-o", path("h")}
		// Both sides read and write lists.
		script := fmt.Sprintf("write(%q, Vecrev(Polrev(read(%q)) * Polrev(read(%q))))", path("h"), path("f"), path("g"))
		return []entry{
			{column: "limbfft", start: func() (solver, error) {
				f, g := randomPolys(n, paperBits)
				if err := errors.Join(build(path("limbfft"), "./cmd/limbfft"), writeList(path("f"), f), writeList(path("g"), g)); err != nil {
					return nil, err
				}
				return commandSolver(path("h"), "", ours...)
			}},
			{column: "one thread", start: func() (solver, error) { return commandSolver(path("h"), "", append(ours, "--threads", "1")...) }},
			{column: "gp", start: func() (solver, error) {
				if _, err := exec.LookPath("gp"); err != nil {
					fmt.Fprintln(os.Stderr, "bench: skipping gp:", err)
					return nil, nil
				}
				return commandSolver(path("h"), script, "gp", "-q", "-f", "-s", "1G")
			}},
		}
	}),
}

// FLINT's side also makes the text, but in a process that is already running.
var examplesWorkload = workload{
	name: "examples", title: "the programs in examples, with their printing",
	rows: []row{exampleRow("irregular", 9999991), exampleRow("tau", 1e6), exampleRow("partitions", 1e5)},
}

func exampleRow(name string, n uint64) row {
	return row{label: fmt.Sprint(name, " ", n), entries: func(p *peers) []entry {
		program := filepath.Join(p.dir, name)
		ours := func() (solver, error) {
			if err := build(program, "./examples/"+name); err != nil {
				return nil, err
			}
			return inProcess("", sumFile, func() (string, error) {
				out, err := os.Create(program + ".txt")
				if err != nil {
					return "", err
				}
				cmd := exec.Command(program, fmt.Sprint(n))
				cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), "GOMAXPROCS=1"), out, os.Stderr
				return out.Name(), errors.Join(cmd.Run(), out.Close())
			}).start()
		}
		return []entry{{column: "limbfft", start: ours}, p.entry("FLINT", "example_"+name, words{n})}
	}}
}

func build(program, pkg string) error {
	cmd := exec.Command("go", "build", "-o", program, pkg)
	cmd.Dir, cmd.Stderr = "..", os.Stderr
	return cmd.Run()
}

func sumFile(name string) uint64 {
	text, _ := os.ReadFile(name) // a missing file is caught as a disagreement
	return sumText(text)
}

func writeList(name string, f polynomial) error {
	file, err := os.Create(name)
	if err != nil {
		return err
	}
	return errors.Join(polytext.Write(file, &polytext.Poly{Coefficients: f, Format: polytext.List}), file.Close())
}

func commandSolver(output, stdin string, args ...string) (solver, error) {
	return inProcess("", sumFile, func() (string, error) {
		_ = os.Remove(output) // gp would append to it
		cmd := exec.Command(args[0], args[1:]...)
		cmd.Stdin, cmd.Stderr = strings.NewReader(stdin), os.Stderr
		return output, cmd.Run()
	}).start()
}
