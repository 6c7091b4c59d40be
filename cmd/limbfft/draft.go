package main

import (
	"cmp"
	"crypto/rand"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// A draft is the output while it is written, in the folder of the file that it is to replace.
// Where the system allows, it has no name until it is complete, so not even a crash leaves it behind.
type draft struct {
	file      *os.File
	temporary string // its name, or the one that it will get
	target    string
	old       fs.FileInfo // of the target, or nil if that does not exist
}

// namedDraft is what a signal has to remove. Its lock makes the signal wait while files are changed.
var namedDraft struct {
	sync.Mutex
	name string // or empty
}

// abandonDraft removes the draft, and stops all later changes to files. The process must end next.
func abandonDraft() {
	namedDraft.Lock()
	removeDraft()
}

// removeDraft removes the draft's name, if it has one. The caller holds the lock.
func removeDraft() {
	if namedDraft.name != "" {
		os.Remove(namedDraft.name)
		namedDraft.name = ""
	}
}

// triesUnnamed is false only in tests of the other way.
var triesUnnamed = true

func newDraft(target string, old fs.FileInfo) (*draft, error) {
	folder, _ := filepath.Split(target)
	d := &draft{temporary: folder + ".limbfft-" + rand.Text(), target: target, old: old}
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = 0o600 // until it has the old file's owner and group
	}

	namedDraft.Lock()
	defer namedDraft.Unlock()
	if triesUnnamed {
		d.file = createUnnamed(d.temporary, mode)
	}
	if d.file != nil {
		return d, nil
	}
	file, err := os.OpenFile(d.temporary, os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	d.file = file
	namedDraft.name = d.temporary
	return d, nil
}

// discard removes the draft, unless it has been published.
func (d *draft) discard() {
	namedDraft.Lock()
	defer namedDraft.Unlock()
	d.file.Close()
	removeDraft()
}

// publish puts the draft in the place of its target, with the owner, group and mode of that.
func (d *draft) publish() error {
	if err := d.file.Sync(); err != nil {
		return err
	}
	namedDraft.Lock()
	defer namedDraft.Unlock()

	if namedDraft.name == "" {
		if err := giveName(d.file); err != nil {
			return err
		}
		namedDraft.name = d.temporary
	}
	if d.old != nil {
		if copyOwner(d.file, d.old) != nil { // only root may give a file away
			return d.copyOverTarget()
		}
		if err := d.file.Chmod(d.old.Mode()); err != nil {
			return err
		}
	}
	if err := d.file.Close(); err != nil {
		return err
	}
	if err := os.Rename(d.temporary, d.target); err != nil {
		return err
	}
	namedDraft.name = ""
	return nil
}

// copyOverTarget writes the draft into the old file, which so keeps its owner.
func (d *draft) copyOverTarget() (err error) {
	target, err := os.OpenFile(d.target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, target.Close()) }()

	oldSize, oldErr := target.Seek(0, io.SeekEnd)
	newSize, newErr := d.file.Seek(0, io.SeekEnd)
	if err := cmp.Or(oldErr, newErr); err != nil {
		return err
	}
	copyPart := func(from, to int64) error {
		_, err := io.Copy(io.NewOffsetWriter(target, from), io.NewSectionReader(d.file, from, to-from))
		return err
	}

	// What lengthens the file goes first, so that a full disk shows while the old text is whole.
	shared := min(oldSize, newSize)
	if err := copyPart(shared, newSize); err != nil {
		return cmp.Or(target.Truncate(oldSize), err)
	}
	if err := copyPart(0, shared); err != nil {
		return err
	}
	return cmp.Or(target.Truncate(newSize), target.Sync())
}
