package main

import (
	"os/signal"
	"syscall"
	"unsafe"
)

// restoreDefault gives a signal the kernel's own action. Go's differs for most: it ignores
// SIGPIPE, and answers SIGQUIT with a dump of every stack.
func restoreDefault(s syscall.Signal) {
	const signalSetBytes = 8
	var action [8]uint64 // all zeros is SIG_DFL, whatever the layout of struct sigaction
	_, _, errno := syscall.RawSyscall6(syscall.SYS_RT_SIGACTION,
		uintptr(s), uintptr(unsafe.Pointer(&action)), 0, signalSetBytes, 0, 0)
	if errno != 0 {
		signal.Reset(s)
	}
}
