//go:build unix && !linux

package main

import (
	"os/signal"
	"syscall"
)

// restoreDefault gives a signal Go's own action, which for SIGHUP, SIGINT and SIGTERM is to die by it.
func restoreDefault(s syscall.Signal) { signal.Reset(s) }
