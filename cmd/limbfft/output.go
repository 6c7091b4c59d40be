package main

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/limbfft/limbfft/polytext"
)

func (v *invocation) write(result *polytext.Poly) error {
	if cmp.Or(v.to, result.Format) == polytext.FLINT {
		result.Modulus = v.modulus // it has a form for that, which other formats lack
	}
	v.checkOutput(result)
	if !isTerminal(v.out) {
		defer showActivity(v.stderr, "writing")()
	}
	return polytext.Writer{Format: v.to, Descending: v.descending, Threads: v.threads}.Write(guardedOutput{v.out, &v.memory}, result)
}

var (
	gpName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

	// gpWords are the constants and functions of gp that someone might call a variable.
	gpWords = strings.Fields(`I O Pi Euler Catalan oo eta psi zeta gamma theta sigma omega exp log sin sum prod norm sign
		real imag variable length type abs min max lift content factor prime trace shift Mod Pol Ser Vec Set Map Str List Col Mat`)

	// formatsByName has those that a file's extension leads people to expect. The first is the best.
	formatsByName = map[string][]polytext.Format{
		".json": {polytext.JSON, polytext.List}, ".tex": {polytext.LaTeX}, ".csv": {polytext.Lines},
	}
)

// checkOutput warns of a result that will not be what its reader expects.
func (v *invocation) checkOutput(result *polytext.Poly) {
	format, expected := cmp.Or(v.to, result.Format), formatsByName[strings.ToLower(filepath.Ext(v.output))]
	if v.to == polytext.Auto && format != polytext.Auto && expected != nil && !slices.Contains(expected, format) {
		v.warn(fmt.Errorf("%s gets the format %v, which is the first operand's; for %v, use --to %[3]v", v.output, format, expected[0]))
	}
	if name := result.Variable; format == polytext.Expr && name != "" && (!gpName.MatchString(name) || slices.Contains(gpWords, name)) {
		v.warn(fmt.Errorf("gp cannot read the variable %s back; rename it, or use --to list", name))
	}
}

// withOutput runs work with the output that the settings name. A regular file is
// written beside itself, and takes its place only if all went well.
func (v *invocation) withOutput(work func() error) error {
	if v.output == "" || v.output == "-" {
		return work()
	}
	old, err := os.Stat(v.output)
	if err == nil && (!old.Mode().IsRegular() || v.output == "/dev/stdout" || strings.HasPrefix(v.output, "/dev/fd/")) {
		return v.writeThrough(work)
	}
	if err == nil {
		if err := checkWritable(v.output, old); err != nil {
			return fmt.Errorf("cannot write %s: %w", v.output, err)
		}
	}
	return v.replaceFile(old, work)
}

// writeThrough runs work with a device or a pipe for its output.
func (v *invocation) writeThrough(work func() error) error {
	device, err := os.OpenFile(v.output, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	v.out = device
	err = work()
	return cmp.Or(err, device.Close())
}

// replaceFile runs work with a temporary file for its output, which then takes the place of the
// file old. old is nil if there is no such file yet.
func (v *invocation) replaceFile(old fs.FileInfo, work func() error) error {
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
		err = work()
		if err == nil && old != nil {
			err = file.Chmod(mode) // the umask may have taken some of it
		}
		if err == nil {
			err = file.Sync()
		}
		err = cmp.Or(err, file.Close())
		if err == nil {
			err = os.Rename(temporary, target)
		}
	}
	if failure := new(fs.PathError); errors.As(err, &failure) && failure.Path == temporary {
		return fmt.Errorf("cannot write %s: %w", v.output, failure.Err)
	}
	return err
}

// checkWritable refuses a file that could not be written in place. Replacing it would need only
// the right to write its folder.
func checkWritable(name string, info fs.FileInfo) error {
	if info.Mode()&0o222 == 0 {
		return fmt.Errorf("it is read-only: %w", fs.ErrPermission)
	}
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return errors.Unwrap(err)
	}
	return file.Close()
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
