package polytext

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/limbfft/limbfft/internal/base/work"
)

type position struct{ line, column int }

// windowSize is how far a source can look ahead.
const windowSize = 1 << 15

// A source is the characters of a text, and where they are.
type source struct {
	job    work.Job
	in     io.Reader // nil after its end
	memory []byte
	rest   []byte // what has been read, and not yet taken
	at     position

	warnings []*Error
}

func (s *source) fail(at position, err error) { s.job.Check(&Error{at.line, at.column, err}) }

func (s *source) failf(at position, format string, args ...any) {
	s.fail(at, fmt.Errorf(format, args...))
}

// warnf notes another fair reading. It keeps only the first few.
func (s *source) warnf(at position, format string, args ...any) {
	if len(s.warnings) < 5 {
		s.warnings = append(s.warnings, &Error{at.line, at.column, fmt.Errorf(format, args...)})
	}
}

// lines yields the lines in the window by their numbers, in plain characters, and takes none.
func (s *source) lines(yield func(number int, line string) bool) {
	window := s.window(windowSize)
	window = window[:min(len(window), windowSize)]
	for number := s.at.line; len(window) > 0; number++ {
		var text strings.Builder
		for len(window) > 0 {
			c, size := decodeChar(window)
			if window = window[size:]; c == '\n' {
				break
			}
			text.WriteRune(c)
		}
		if !yield(number, text.String()) {
			return
		}
	}
}

// window returns at least the next n ≤ windowSize bytes, or all that remain.
func (s *source) window(n int) []byte {
	if len(s.rest) < n && s.in != nil {
		s.rest = s.memory[:copy(s.memory, s.rest)]
		for len(s.rest) < n && s.in != nil {
			size, err := s.in.Read(s.memory[len(s.rest):])
			if s.rest = s.memory[:len(s.rest)+size]; err == io.EOF {
				s.in = nil
			} else {
				s.job.Check(err)
			}
		}
	}
	return s.rest
}

func (s *source) hasPrefix(prefix string) bool {
	return bytes.HasPrefix(s.window(len(prefix)), []byte(prefix))
}

// noChar stands for the end of the text.
const noChar = -1

// decodeChar returns the first character of text in its plain form, and its
// size. Every line end is '\n'.
func decodeChar(text []byte) (c rune, size int) {
	switch c, size = utf8.DecodeRune(text); {
	case size == 0:
		return noChar, 0
	case c == '\r' && bytes.HasPrefix(text, []byte("\r\n")):
		return '\n', 2
	case c == '\r', c == '\u0085', c == '\u2028', c == '\u2029':
		return '\n', size
	case c < utf8.RuneSelf && c != '\f' && c != '\x1a':
		return c, size
	case c == '−', c == '–', c == '‐', c == '‑', c == '－':
		return '-', size
	case c == '·', c == '⋅', c == '×':
		return '*', size
	case c == '“', c == '”':
		return '"', size
	case unicode.IsSpace(c), c == '\ufeff', c == '\u200b', c == '\x1a': // DOS ends a file with the last
		return ' ', size
	}
	return c, size
}

func (s *source) char() rune {
	c, _ := decodeChar(s.window(utf8.UTFMax))
	return c
}

// take returns the next character, and moves past it.
func (s *source) take() rune {
	c, size := decodeChar(s.window(utf8.UTFMax))
	if s.rest = s.rest[size:]; c == '\n' {
		s.at = position{s.at.line + 1, 1}
	} else if size > 0 {
		s.at.column++
	}
	return c
}

// takeDigits appends a run of digits to text.
func (s *source) takeDigits(text []byte) []byte {
	for {
		window, n := s.window(1), 0
		for n < len(window) && isDigit(rune(window[n])) {
			n++
		}
		text, s.rest, s.at.column = append(text, window[:n]...), window[n:], s.at.column+n
		if n == 0 && !s.takeContinuation() {
			return text
		}
	}
}

// continues reports whether a backslash that ends a line is next.
func (s *source) continues() bool {
	if !s.hasPrefix(`\`) {
		return false
	}
	c, _ := decodeChar(bytes.TrimLeft(s.window(256)[1:], " \t"))
	return c == '\n'
}

// takeContinuation moves past a backslash that ends a line, and the indent of
// the next line.
func (s *source) takeContinuation() bool {
	if !s.continues() {
		return false
	}
	for s.take() != '\n' {
	}
	for c := s.char(); c == ' ' || c == '\t' || c == '\n'; c = s.char() {
		s.take()
	}
	return true
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }
