//go:build !unix

package main

import (
	"errors"
	"io/fs"
	"os"
)

// Only Unix has names for descriptors, and an owner and a group for each file.

func duplicate(int, string) (*os.File, error) { return nil, errors.ErrUnsupported }

func copyOwner(*os.File, fs.FileInfo) error { return nil }
