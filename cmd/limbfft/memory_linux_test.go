package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
)

// TestMain runs the tests, or in a child of theirs the command.
func TestMain(m *testing.M) {
	switch os.Getenv("LIMBFFT_TEST_CHILD") {
	case "":
		m.Run()
	case "peak":
		runAndPrintPeak()
	case "named draft":
		triesUnnamed = false
		main()
	default:
		main()
	}
}

// runAndPrintPeak runs the command, and then prints its peak memory. What the kernel reports to the
// parent would count the parent's too.
func runAndPrintPeak() {
	code := run(os.Args[1:], os.Stdin, io.Discard, os.Stderr)
	status, _ := os.ReadFile("/proc/self/status")
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	fmt.Print(strings.Fields(peak)[0])
	os.Exit(code)
}

func TestPeakMemory(t *testing.T) {
	limbtest.Long(t)
	self, err := os.Executable()
	if err != nil || limbtest.Race || exec.Command(self, "-test.list", "^$").Run() != nil {
		t.Skip("it needs to start itself, without the race detector's memory")
	}
	inFolder(t)
	for _, line := range []string{"random --length 200000 --bits 60 -o long", "random --length 1000000 --bits 8 -o longer", "random --length 1 --bits 40000000 -o huge"} {
		if code, _, errs := limbfft(t, line); code != 0 {
			t.Fatal(errs)
		}
	}
	for _, c := range []struct {
		before, line string
		peak         int64 // in MiB
		refusal      string
	}{
		{"", "mul long long --max-memory 68MiB", 68, ""},
		{"", "mul long long --max-memory 40MiB", 40, "would need"},
		{"", "mul long long --max-memory 64MiB --mod 2^61-1", 64, ""},
		{"", "mul longer --max-memory 32MiB", 32, "too large"},
		{"", "mul huge --max-memory 32MiB", 32, "too large"},
		{"", "inv --trunc 28000 -e 1-x-x^2 --max-memory 64MiB", 64, ""},
		{"", "inv --trunc 60000 -e 1-x-x^2 --max-memory 64MiB", 64, "would take"},
		{"", "inv --trunc 12000 -e 1-x-x^2 --max-memory 48MiB --algorithm kronecker", 48, ""},
		{"", "div -e x^100000 -e x+9 --max-memory 64MiB", 72, "limit on memory"}, // it is stopped as it passes the limit
		{"", "pow 3 --exp 10^7 --max-memory 56MiB", 56, ""},
		{"GOGC=off GOMEMLIMIT=50MiB", "mul long long", 50 + 16, ""},
		{"ulimit -v 1500000 &&", "pow long --exp 9", 200, "limit on memory"},
		{"ulimit -d 120000 &&", "mul longer longer", 120, "limit on memory"},
	} {
		var out, errs strings.Builder
		child := exec.Command("sh", "-c", c.before+" LIMBFFT_TEST_CHILD=peak '"+self+"' "+c.line)
		child.Stdout, child.Stderr = &out, &errs
		err := child.Run()
		kilobytes, _ := strconv.ParseInt(out.String(), 10, 64)
		t.Logf("%s %s: %d MiB", c.before, c.line, kilobytes>>10)
		if kilobytes == 0 || kilobytes > c.peak<<10 || (err != nil) != (c.refusal != "") || !strings.Contains(errs.String(), c.refusal) {
			t.Errorf("%s %s: a peak of %d KiB, %v, %.300s", c.before, c.line, kilobytes, err, &errs)
		}
	}
}
