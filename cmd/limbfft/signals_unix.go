//go:build unix

package main

import (
	"os"
	"syscall"
	"time"
)

// endingSignals are those that end a Go program, and SIGXCPU, which comes shortly before a SIGKILL.
// The signal of a fault is caught only if another process sent it.
var endingSignals = []os.Signal{
	syscall.SIGHUP, syscall.SIGINT, syscall.SIGTERM, syscall.SIGQUIT, syscall.SIGPIPE, syscall.SIGXCPU,
	syscall.SIGABRT, syscall.SIGILL, syscall.SIGTRAP, syscall.SIGBUS, syscall.SIGFPE, syscall.SIGSEGV, syscall.SIGSYS,
}

// dieBy ends the process by the signal s.
func dieBy(s os.Signal) {
	number := s.(syscall.Signal)
	restoreDefault(number)

	// The first process of a container outlives a signal that it has no handler for.
	if os.Getpid() != 1 && syscall.Kill(os.Getpid(), number) == nil {
		time.Sleep(time.Second) // another thread may be the one that takes it
	}
	os.Exit(128 + int(number)) // which a shell shows as it would the signal
}
