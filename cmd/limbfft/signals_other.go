//go:build !unix

package main

import (
	"os"
	"syscall"
)

var endingSignals = []os.Signal{os.Interrupt, syscall.SIGTERM}

// dieBy exits with the code that a Unix shell shows for the signal s.
func dieBy(s os.Signal) {
	if s == os.Interrupt {
		os.Exit(130)
	}
	os.Exit(143)
}
