package polytext

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/limbfft/limbfft/internal/base/work"
)

// A position is a line and a column, both from 1. The zero position stands for none.
type position struct{ line, column int }

// wrap returns the Error at this position with the given cause.
func (at position) wrap(cause error) *Error {
	return &Error{Line: at.line, Column: at.column, Err: cause}
}

// windowSize is how many bytes a source can look ahead.
const windowSize = 1 << 15

// A source is the characters of a text, and where they are.
type source struct {
	job    work.Job
	in     io.Reader // nil after its end
	memory []byte    // holds rest
	rest   []byte    // what has been read, and not yet taken
	at     position  // of the first character of rest

	remarks  remarks
	warnings []*Error
}

// fail abandons the job with an Error. Neither it nor failf returns.
func (s *source) fail(at position, err error) { s.job.Check(at.wrap(err)) }

func (s *source) failf(at position, format string, args ...any) {
	s.fail(at, fmt.Errorf(format, args...))
}

// warnf notes that the text has another fair reading.
func (s *source) warnf(at position, format string, args ...any) {
	const maxWarnings = 5
	if len(s.warnings) < maxWarnings {
		s.warnings = append(s.warnings, at.wrap(fmt.Errorf(format, args...)))
	}
}

// lines yields each line within the next windowSize bytes with its number, and takes nothing.
// The characters are in the plain form of decodeChar.
func (s *source) lines(yield func(number int, line string) bool) {
	window := s.window(windowSize)
	window = window[:min(len(window), windowSize)]
	for number := s.at.line; len(window) > 0; number++ {
		var text strings.Builder
		for len(window) > 0 {
			c, size := decodeChar(window)
			window = window[size:]
			if c == '\n' {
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
			s.rest = s.memory[:len(s.rest)+size]
			if err == io.EOF {
				s.in = nil
			} else {
				s.job.Check(err)
			}
		}
	}
	return s.rest
}

// find returns the start of the text ahead that pattern matches, with its characters in their plain form.
// It looks 256 bytes ahead.
func (s *source) find(pattern *regexp.Regexp) string {
	const reach = 256
	var text []byte
	for window := s.window(reach); len(window) > 0 && len(text) < reach; {
		c, size := decodeChar(window)
		text = utf8.AppendRune(text, c)
		window = window[size:]
	}
	return string(pattern.Find(text))
}

// takeMatch moves past what find returns, and reports whether that was anything.
func (s *source) takeMatch(pattern *regexp.Regexp) bool {
	match := s.find(pattern)
	for range match {
		s.take()
	}
	return match != ""
}

func (s *source) hasPrefix(prefix string) bool {
	return bytes.HasPrefix(s.window(len(prefix)), []byte(prefix))
}

// noChar stands for the end of the text.
const noChar = -1

// decodeChar returns the first character of text in its plain form, and its size in bytes.
// Every line end becomes '\n', and Unicode's dashes, product signs, quotes and spaces become ASCII.
func decodeChar(text []byte) (c rune, size int) {
	c, size = utf8.DecodeRune(text)
	switch {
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
	case unicode.IsSpace(c), c == '\ufeff', c == '\u200b', c == '\x1a': // DOS ends a file with \x1a
		return ' ', size
	}
	return c, size
}

// char returns the next character in its plain form, and does not take it.
func (s *source) char() rune {
	c, _ := decodeChar(s.window(utf8.UTFMax))
	return c
}

// take returns the next character, and moves past it.
func (s *source) take() rune {
	c, size := decodeChar(s.window(utf8.UTFMax))
	s.rest = s.rest[size:]
	if c == '\n' {
		s.at = position{s.at.line + 1, 1}
	} else if size > 0 {
		s.at.column++
	}
	return c
}

// takeDigits takes a run of digits, which may continue on other lines, and appends it to text.
func (s *source) takeDigits(text []byte) []byte {
	for {
		window := s.window(1)
		n := 0
		for n < len(window) && isDigit(rune(window[n])) {
			n++
		}
		text = append(text, window[:n]...)
		s.rest = window[n:]
		s.at.column += n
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
// the next line, with any > in that. It reports whether there was one.
func (s *source) takeContinuation() bool {
	if !s.continues() {
		return false
	}
	for s.take() != '\n' {
	}
	for c := s.char(); c == ' ' || c == '\t' || c == '\n' || c == '>'; c = s.char() {
		s.take()
	}
	return true
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }
