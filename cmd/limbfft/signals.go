package main

import (
	"fmt"
	"os"
	"os/signal"
)

// watchSignals makes a signal that would end the process remove the draft first. The process then
// dies by that signal, whatever it was doing, so that a shell stops its loop or its script.
//
// stop ends the watch. It does not return if a signal has come.
func watchSignals() (stop func()) {
	signals := make(chan os.Signal, 1)
	for _, s := range endingSignals {
		if !signal.Ignored(s) { // as nohup ignores a hangup, and a shell Ctrl-C for a job in the background
			signal.Notify(signals, s)
		}
	}

	noneCame := make(chan struct{})
	go func() {
		if s, came := <-signals; came {
			abandonDraft()
			if isShowing.Load() {
				fmt.Fprint(os.Stderr, clearLine)
			}
			dieBy(s)
		}
		close(noneCame)
	}()

	return func() {
		signal.Stop(signals)
		close(signals)
		<-noneCame
	}
}
