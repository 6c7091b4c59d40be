//go:build unix

package main

import (
	"os"
	"os/signal"
	"slices"
	"syscall"
)

// endingSignals leaves out a hangup if the parent ignores it, as nohup does.
var endingSignals = append(slices.DeleteFunc([]os.Signal{syscall.SIGHUP}, signal.Ignored), os.Interrupt, syscall.SIGTERM)
