package main

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/limbfft/limbfft/polytext"
)

func (v *invocation) write(result *polytext.Poly) error {
	if cmp.Or(v.to, result.Format) == polytext.FLINT {
		result.Modulus = v.modulus // it has a form for that, which other formats lack
	}
	if !isTerminal(v.out) {
		defer showActivity(v.stderr, "writing")()
	}
	return polytext.Writer{Format: v.to, Descending: v.descending, Threads: v.threads}.Write(v.out, result)
}

// withOutput runs work with the output that the settings name. A regular file is
// written beside itself, and takes its place only if all went well.
func (v *invocation) withOutput(work func() error) error {
	if v.output == "" || v.output == "-" {
		return work()
	}
	old, err := os.Stat(v.output)
	if err == nil && (!old.Mode().IsRegular() || v.output == "/dev/stdout" || strings.HasPrefix(v.output, "/dev/fd/")) {
		device, err := os.OpenFile(v.output, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return err
		}
		v.out = device
		return cmp.Or(work(), device.Close())
	}
	target := followLinks(v.output)
	temporary := filepath.Join(filepath.Dir(target), ".limbfft-"+rand.Text())
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil {
		defer os.Remove(temporary)
		v.out = file
		if err = work(); err == nil && old != nil {
			err = file.Chmod(mode) // the umask may have taken some of it
		}
		if err == nil {
			err = file.Sync()
		}
		if err = cmp.Or(err, file.Close()); err == nil {
			err = os.Rename(temporary, target)
		}
	}
	if failure := new(fs.PathError); errors.As(err, &failure) && failure.Path == temporary {
		return fmt.Errorf("cannot write %s: %w", v.output, failure.Err)
	}
	return err
}

// followLinks returns the file that name leads to, which need not exist.
func followLinks(name string) string {
	for range 40 {
		target, err := os.Readlink(name)
		if err != nil {
			break
		}
		if dir, err := filepath.EvalSymlinks(filepath.Dir(name)); err == nil && !filepath.IsAbs(target) {
			target = filepath.Join(dir, target)
		}
		name = target
	}
	return name
}
