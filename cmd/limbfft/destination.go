package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// withOutput runs work with the output that the settings name. A regular file is replaced, and only
// if all went well. Anything else is written through.
func (v *invocation) withOutput(work func() error) error {
	if v.output == "" || v.output == "-" {
		return work()
	}
	workOn := func(file *os.File) error {
		v.out = file
		return work()
	}

	target := followLinks(v.output)
	old, err := os.Stat(v.output)
	var stream *os.File
	switch descriptor, own := descriptorOf(target); {
	case own:
		stream, err = duplicate(descriptor, v.output)
	case errors.Is(err, fs.ErrNotExist):
		return v.replaceFile(target, nil, workOn)
	case err != nil:
	case descriptor < 0 && old.Mode().IsRegular():
		return v.replaceFile(target, old, workOn)
	default:
		stream, err = os.OpenFile(v.output, os.O_WRONLY|os.O_APPEND, 0)
	}
	if err != nil {
		return v.cannotWrite(err)
	}
	err = workOn(stream)
	return cmp.Or(err, stream.Close())
}

// replaceFile runs work on a draft, which then takes the place of target. old describes that
// file, or is nil if there is none yet.
func (v *invocation) replaceFile(target string, old fs.FileInfo, work func(*os.File) error) error {
	if old != nil {
		if err := checkWritable(target, old); err != nil {
			return v.cannotWrite(err)
		}
	}
	d, err := newDraft(target, old)
	if err != nil {
		return v.cannotWrite(err)
	}
	defer d.discard()

	err = work(d.file)
	if failure := new(fs.PathError); errors.As(err, &failure) && failure.Path == d.file.Name() {
		return v.cannotWrite(err)
	}
	if err != nil {
		return err
	}
	return v.cannotWrite(d.publish())
}

// cannotWrite words err by the name that the user gave. It returns nil if err is nil.
func (v *invocation) cannotWrite(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", v.output, cmp.Or(errors.Unwrap(err), err))
}

// checkWritable refuses a file that could not be written in place. Replacing it would need only
// the right to write its folder.
func checkWritable(name string, info fs.FileInfo) error {
	if info.Mode()&0o222 == 0 {
		return errors.New("it is read-only")
	}
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

// followLinks returns the file that name leads to, which need not exist. It stops at the name of
// a descriptor.
func followLinks(name string) string {
	const maxLinks = 40
	for range maxLinks {
		folder, base := filepath.Split(name)
		folder, err := filepath.EvalSymlinks(cmp.Or(folder, "."))
		if err != nil {
			break
		}
		name = filepath.Join(folder, base)

		target, err := os.Readlink(name)
		if descriptor, _ := descriptorOf(name); err != nil || descriptor >= 0 {
			break
		}
		name = target
		if !filepath.IsAbs(target) {
			name = folder + string(filepath.Separator) + target // Join would take .. past a link wrongly
		}
	}
	return name
}

var descriptorName = regexp.MustCompile(`^/(?:dev|proc/([^/]+)(?:/task/[0-9]+)?)/fd/([0-9]{1,9})$`)

// descriptorOf returns the descriptor that name stands for, or −1, and whether it is one of this
// process. The folder of name has no links in it.
func descriptorOf(name string) (descriptor int, own bool) {
	name, _ = filepath.Abs(name)
	parts := descriptorName.FindStringSubmatch(name)
	if parts == nil {
		return -1, false
	}
	descriptor, _ = strconv.Atoi(parts[2])
	process := parts[1]
	self, _ := os.Readlink("/proc/self")
	return descriptor, process == "" || process == "self" || process == self
}
