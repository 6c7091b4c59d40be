package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/sys/unix"
)

// createUnnamed returns a new file that is in no folder until giveName links it as name. It returns
// nil if the file system has no such files.
func createUnnamed(name string, mode fs.FileMode) *os.File {
	folder, _ := filepath.Split(name)
	descriptor, err := unix.Open(folder+".", unix.O_TMPFILE|unix.O_RDWR|unix.O_CLOEXEC, uint32(mode))
	if err != nil {
		return nil
	}
	file := os.NewFile(uintptr(descriptor), name)
	if _, err := os.Stat(linkTo(file)); err != nil { // /proc is not mounted
		file.Close()
		return nil
	}
	return file
}

// giveName links a file from createUnnamed into its folder.
func giveName(file *os.File) error {
	return unix.Linkat(unix.AT_FDCWD, linkTo(file), unix.AT_FDCWD, file.Name(), unix.AT_SYMLINK_FOLLOW)
}

func linkTo(file *os.File) string { return fmt.Sprintf("/proc/self/fd/%d", file.Fd()) }
