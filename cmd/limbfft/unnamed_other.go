//go:build !linux

package main

import (
	"errors"
	"io/fs"
	"os"
)

// Only Linux has files with no name.

func createUnnamed(string, fs.FileMode) *os.File { return nil }

func giveName(*os.File) error { return errors.ErrUnsupported }
