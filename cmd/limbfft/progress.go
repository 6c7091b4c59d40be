package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/term"
)

const clearLine = "\r\x1b[K"

// isShowing says that the terminal's last line has had a note or a bar, which a signal has to clear.
var isShowing atomic.Bool

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// patience is how long work goes on before it is shown.
const patience = 300 * time.Millisecond

// showActivity names work whose progress is not known, until done is called.
func showActivity(out io.Writer, name string) (done func()) {
	if !isTerminal(out) {
		return func() {}
	}
	shown := make(chan struct{})
	timer := time.AfterFunc(patience, func() {
		isShowing.Store(true)
		fmt.Fprintf(out, "\r%s…", name)
		close(shown)
	})
	return func() {
		if !timer.Stop() {
			<-shown
			fmt.Fprint(out, clearLine)
		}
	}
}

// A progressBar appears on a terminal once the work has taken a while.
type progressBar struct {
	out   io.Writer // nil if nothing is shown
	next  time.Time // to draw
	drawn bool
}

func newProgressBar(out io.Writer) *progressBar {
	if !isTerminal(out) {
		return new(progressBar)
	}
	return &progressBar{out: out, next: time.Now().Add(patience)}
}

// report draws the bar, if it is time to.
func (b *progressBar) report(fraction float64) {
	const width = 30
	if b.out == nil || time.Now().Before(b.next) {
		return
	}
	b.next = time.Now().Add(100 * time.Millisecond)
	b.drawn = true
	isShowing.Store(true)
	fmt.Fprintf(b.out, "\r[%-*s] %3.0f%%", width, strings.Repeat("=", int(fraction*width)), 100*fraction)
}

func (b *progressBar) close() {
	if b.drawn {
		fmt.Fprint(b.out, clearLine)
	}
}
