package main

import (
	"os"
	"strings"
	"testing"
)

func TestWarnings(t *testing.T) {
	inFolder(t)
	for name, text := range map[string]string{"highest": "coefficients (highest degree first)\n1\n2", "residues": "coefficients mod 7\n1\n2"} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for line, want := range map[string]string{
		"mul highest":                    "use --descending",
		"mul highest --descending":       "",
		"mul residues":                   "use --mod",
		"mul residues --mod 7":           "",
		"mul -e 3x2+1":                   "--from singular",
		"mul -e $.1^2":                   "gp cannot read",
		"mul -e 2*theta":                 "gp cannot read",
		"mul -e x+1 -o p.json":           "--to json",
		"mul -e $.1^2 --to list":         "",
		"mul g -o p.json":                "",
		"mul -e x+1 -o p.json --to expr": "",
	} {
		if code, _, errs := limbfft(t, line); code != 0 || !strings.Contains(errs, want) || strings.Contains(errs, "warning") != (want != "") {
			t.Errorf("%s: got %d and %q, want %q", line, code, errs, want)
		}
	}
}

func TestReadOnlyOutputIsKept(t *testing.T) {
	inFolder(t)
	if err := os.Chmod("two", 0o444); err != nil {
		t.Fatal(err)
	}
	code, _, errs := limbfft(t, "mul f -o two")
	if text, err := os.ReadFile("two"); code != exitFailure || !strings.Contains(errs, "read-only") || string(text) != "2\n" {
		t.Errorf("got %d and %q, and the file has %q, %v", code, errs, text, err)
	}
}
