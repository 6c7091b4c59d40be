package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/limbfft/limbfft/internal/cpu"
	"github.com/limbfft/limbfft/polytext"
)

// This workload times whole commands, from two text files to a third.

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
				build := exec.Command("go", "build", "-o", path("limbfft"), "./cmd/limbfft")
				build.Dir, build.Stderr = "..", os.Stderr
				if err := errors.Join(build.Run(), writeList(path("f"), f), writeList(path("g"), g)); err != nil {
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

func writeList(name string, f polynomial) error {
	file, err := os.Create(name)
	if err != nil {
		return err
	}
	return errors.Join(polytext.Write(file, &polytext.Poly{Coefficients: f, Format: polytext.List}), file.Close())
}

func commandSolver(output, stdin string, args ...string) (solver, error) {
	sum := func(name string) uint64 {
		text, _ := os.ReadFile(name) // a missing file is caught as a disagreement
		return checksum(len(text), func(i int) uint64 { return uint64(text[i]) })
	}
	return inProcess("", cpu.Active(), sum, func() (string, error) {
		_ = os.Remove(output) // gp would append to it
		cmd := exec.Command(args[0], args[1:]...)
		cmd.Stdin, cmd.Stderr = strings.NewReader(stdin), os.Stderr
		return output, cmd.Run()
	}).start()
}
