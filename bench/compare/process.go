package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
)

// A driver is a running copy of the command in the folder driver.
type driver struct {
	process  *exec.Cmd
	requests io.WriteCloser
	answers  *bufio.Reader
}

// These are relative to the folder bench.
const (
	repository   = ".."
	driverSource = "compare/driver"
)

// startInTree builds the driver on the working tree, as that binary, and starts it.
func startInTree(binary string) (*driver, error) {
	if err := command(".", "go", "build", "-o", binary, "./"+driverSource); err != nil {
		return nil, err
	}
	return start(binary)
}

// startAt builds the driver on a commit, in a new folder, and starts it.
func startAt(commit, folder string) (*driver, error) {
	if err := command(".", "git", "clone", "--quiet", "--no-checkout", repository, folder); err != nil {
		return nil, err
	}
	if err := command(folder, "git", "checkout", "--quiet", "--detach", commit); err != nil {
		return nil, err
	}
	if err := os.CopyFS(filepath.Join(folder, "driver"), os.DirFS(driverSource)); err != nil {
		return nil, err
	}
	var tags string
	if _, err := os.Stat(filepath.Join(folder, "mul", "limbs.go")); err != nil {
		tags = "nolimbs"
	}
	binary := filepath.Join(folder, "driver.exe")
	if err := command(folder, "go", "build", "-trimpath", "-tags", tags, "-o", binary, "./driver"); err != nil {
		return nil, err
	}
	return start(binary)
}

func command(folder, name string, args ...string) error {
	c := exec.Command(name, args...)
	c.Dir = folder
	if output, err := c.CombinedOutput(); err != nil {
		return fmt.Errorf("%v: %w\n%s", c, err, output)
	}
	return nil
}

func start(binary string) (*driver, error) {
	process := exec.Command(binary)
	process.Env = append(os.Environ(), "GOMAXPROCS=1")
	process.Stderr = os.Stderr
	requests, err := process.StdinPipe()
	if err != nil {
		return nil, err
	}
	answers, err := process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	return &driver{process, requests, bufio.NewReader(answers)}, process.Start()
}

// time returns the mean seconds of that many calls, and the checksum of their result.
func (d *driver) time(s shape, calls int) (seconds float64, checksum uint64, err error) {
	if _, err := fmt.Fprintln(d.requests, calls, s); err != nil {
		return 0, 0, err
	}
	_, err = fmt.Fscanln(d.answers, &seconds, &checksum)
	return seconds, checksum, err
}

// stop ends the driver. One that failed has already said why.
func (d *driver) stop() {
	_ = d.requests.Close()
	_ = d.process.Wait()
}
