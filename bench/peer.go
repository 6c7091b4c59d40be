package main

import (
	"bufio"
	"cmp"
	"embed"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/limbfft/limbfft/internal/base/limb"
)

//go:embed peers
var drivers embed.FS

// peers compiles the drivers of the C libraries, each when it is first needed.
type peers struct {
	dir, flintPrefix string
	versions         map[string]string // empty for a library that is missing
}

func newPeers(dir, flintPrefix string) *peers { return &peers{dir, flintPrefix, map[string]string{}} }

// version returns the version of a library, or nothing if its driver fails to build.
func (p *peers) version(library string) string {
	version, tried := p.versions[library]
	if !tried {
		var err error
		version, err = p.build(library)
		if err != nil {
			status("")
			fmt.Fprintf(os.Stderr, "bench: skipping %s: %v\n", library, err)
		}
		p.versions[library] = version
	}
	return version
}

func (p *peers) build(library string) (version string, err error) {
	name := strings.ToLower(library)
	source := filepath.Join(p.dir, name+".src")
	if err := os.CopyFS(source, drivers); err != nil {
		return "", err
	}
	args := []string{"-O2", "-std=c++17", "-o", p.program(library), filepath.Join(source, "peers", name+".cc")}
	if library == "FLINT" && p.flintPrefix != "" {
		// Without this check the compiler would find the system's copy instead.
		if _, err := os.Stat(filepath.Join(p.flintPrefix, "include", "flint", "flint.h")); err != nil {
			return "", err
		}
		lib := filepath.Join(p.flintPrefix, "lib")
		args = append(args, "-I", filepath.Join(p.flintPrefix, "include"), "-L", lib, "-Wl,-rpath,"+lib)
	}
	if library == "FLINT" {
		args = append(args, "-lflint", "-lmpfr")
	} else {
		args = append(args, "-l"+name)
	}
	if out, err := exec.Command(cmp.Or(os.Getenv("CXX"), "c++"), append(args, "-lgmp", "-pthread")...).CombinedOutput(); err != nil {
		for line := range strings.Lines(string(out)) {
			if _, cause, found := strings.Cut(line, "error: "); found {
				return "", errors.New(strings.TrimSpace(cause))
			}
		}
		return "", err
	}
	out, err := exec.Command(p.program(library)).Output()
	return strings.TrimSpace(string(out)), err
}

func (p *peers) program(library string) string { return filepath.Join(p.dir, library) }

// An input is one list of a problem, as driver.h describes them.
type input interface{ encode(w *bufio.Writer) }

type (
	words    []uint64
	integers []*big.Int
)

func putWord(w *bufio.Writer, word uint64) {
	// A failure is sticky, and shows when the writer is flushed.
	_, _ = w.Write(binary.NativeEndian.AppendUint64(w.AvailableBuffer(), word))
}

func (f words) encode(w *bufio.Writer) {
	putWord(w, uint64(len(f)))
	for _, c := range f {
		putWord(w, c)
	}
}

func (f integers) encode(w *bufio.Writer) {
	putWord(w, uint64(len(f)))
	for _, c := range f {
		limbs := limb.Of(c)
		putWord(w, uint64(c.Sign()*len(limbs)))
		for _, word := range limbs {
			putWord(w, word)
		}
	}
}

// entry returns the entry in which a library runs one of its driver's operations.
func (p *peers) entry(library, operation string, inputs ...input) entry {
	return entry{column: library, start: func() (solver, error) {
		if p.version(library) == "" {
			return nil, nil
		}
		d := &driver{cmd: exec.Command(p.program(library), operation)}
		// We ask for huge pages, so the peers get them too.
		d.cmd.Env, d.cmd.Stderr = append(os.Environ(), "GLIBC_TUNABLES=glibc.malloc.hugetlb=1"), os.Stderr
		in, err := d.cmd.StdinPipe()
		if err != nil {
			return nil, err
		}
		d.out, err = d.cmd.StdoutPipe()
		if err != nil {
			return nil, err
		}
		d.in = bufio.NewWriterSize(in, 1<<16)
		if err := d.cmd.Start(); err != nil {
			return nil, err
		}
		for _, list := range inputs {
			list.encode(d.in)
		}
		return d, nil
	}}
}

// A driver is a solver in another process.
type driver struct {
	cmd *exec.Cmd
	in  *bufio.Writer
	out io.Reader
}

func (d *driver) ask(command int) (reply uint64, err error) {
	putWord(d.in, uint64(command))
	if d.in.Flush() == nil {
		if binary.Read(d.out, binary.NativeEndian, &reply) == nil {
			return reply, nil
		}
	}
	return 0, fmt.Errorf("the driver stopped: %v", d.cmd.Wait())
}

func (d *driver) time(calls int) (time.Duration, error) {
	nanoseconds, err := d.ask(calls)
	return time.Duration(nanoseconds), err
}

func (d *driver) checksum() (uint64, error) { return d.ask(0) }

func (d *driver) close() {
	_ = d.cmd.Process.Kill()
	_ = d.cmd.Wait()
}
