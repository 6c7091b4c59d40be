package polytext

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/limbfft/limbfft/internal/base/work"
)

// A kind of token is a punctuation character, '\n', or one of these.
type kind rune

const (
	end kind = -1 - iota
	number
	name
)

type token struct {
	kind kind
	position
	text    string // of a number or a name
	spaces  int    // before it
	tabs    int    // among those
	unusual bool   // one of them is not ASCII
	point   bool   // the number had a decimal point or an exponent, which its text lacks
}

func (t token) String() string {
	switch t.kind {
	case end:
		return "the end of the input"
	case '\n':
		return "the end of the line"
	case number, name:
		if len(t.text) > 24 {
			return fmt.Sprintf("%.20s…", t.text)
		}
		return t.text
	}
	return fmt.Sprintf("%q", rune(t.kind))
}

func (t token) isSign() bool { return t.kind == '+' || t.kind == '-' }

// A scanner cuts a text into tokens, and drops comments.
type scanner struct {
	source
	ahead     []token
	digits    []byte // of the last number, or nil before the first
	commented bool   // a comment came before that
	last      kind   // of the token before
	latex     bool   // the text has shown itself to be LaTeX
	dollars   int    // how many have opened or closed it
	points    points
	small     smallIntegers
}

func newScanner(j work.Job, text io.Reader) *scanner {
	s := &scanner{source: source{job: j, in: decode(text), memory: make([]byte, 2*windowSize), at: position{1, 1}}}
	for s.hasPrefix("\ufeff") {
		s.rest = s.rest[len("\ufeff"):]
	}
	return s
}

// peek returns the token that is i ahead.
func (s *scanner) peek(i int) token {
	for len(s.ahead) <= i {
		s.scan()
	}
	return s.ahead[i]
}

func (s *scanner) next() token {
	t := s.peek(0)
	s.ahead = slices.Delete(s.ahead, 0, 1)
	return t
}

// skip moves past the next tokens if they are of those kinds.
func (s *scanner) skip(kinds ...kind) bool {
	for i, k := range kinds {
		if s.peek(i).kind != k {
			return false
		}
	}
	s.ahead = slices.Delete(s.ahead, 0, len(kinds))
	return true
}

func (s *scanner) skipLines() {
	for s.skip('\n') {
	}
}

func (s *scanner) expect(k kind, want string) token {
	t := s.next()
	if t.kind != k {
		s.unexpected(t, want)
	}
	return t
}

func (s *scanner) unexpected(t token, want string) {
	switch t.kind {
	case '(':
		if want == "an integer" {
			s.failf(t.position, "found '(', but expected an integer; write a negative number with a minus sign in front")
		}
	case '/':
		s.failf(t.position, "a fraction is not an integer")
	case '.':
		s.failf(t.position, "a number with a decimal point is not an integer")
	case utf8.RuneError, 0:
		s.failf(t.position, "this is not text in UTF-8 or UTF-16")
	}
	if t.kind > 0 && unicode.IsDigit(rune(t.kind)) {
		s.failf(t.position, "found %v, but digits must be those of ASCII", t)
	}
	s.failf(t.position, "found %v, but expected %s", t, want)
}

var (
	// spreadsheetError is a cell that would otherwise pass for a comment.
	spreadsheetError = regexp.MustCompile(`^#(N/A|NV\b|GETTING_DATA|[¡¿]?\p{Lu}+(/0)?[!?])`)
	colourCode       = regexp.MustCompile(`^\x1b\[[0-9;]*m`) // of a terminal
	// tooWide is another such cell, once the numbers have begun.
	tooWide = regexp.MustCompile(`^#{3,}[,;\t]* *(\r|\n|$)|^#{3,}[,;\t] *-?[0-9]`)
)

const tooWideCause = "this may be a spreadsheet's cell that was too narrow for its number"

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"

// scan appends at least one token to those ahead.
func (s *scanner) scan() {
	t := s.scanSpace()
	switch c := s.char(); {
	case c == noChar:
		t.kind = end
	case isDigit(c):
		s.scanNumber(&t)
	case c == '…' || c == '⋯' || c == '.' && s.hasPrefix("..") || c == '<' && s.hasPrefix("<<"):
		s.failf(t.position, leftOutCause)
	case c == '\\' && s.scanCommand(&t):
	case unicode.IsLetter(c) || s.hasPrefix("$."):
		t.kind, t.text = name, s.scanName()
	case strings.ContainsRune(superscripts, c):
		s.ahead = append(s.ahead, token{kind: '^', position: t.position})
		for t.kind, s.digits = number, s.digits[:0]; strings.ContainsRune(superscripts, s.char()); {
			s.digits = append(s.digits, '0'+byte(slices.Index([]rune(superscripts), s.take())))
		}
		t.text = string(s.digits)
	default:
		if t.kind = kind(s.take()); c == '*' && s.hasPrefix("*") {
			t.kind = '^'
			s.take()
		}
	}
	// Blank lines are one token, so that a short look ahead sees past them.
	if n := len(s.ahead); t.kind != '\n' || n == 0 || s.ahead[n-1].kind != '\n' {
		s.ahead = append(s.ahead, t)
	}
	s.last = t.kind
}

const leftOutCause = "terms were left out here; write or print all of them"

// scanSpace moves past spaces and comments, and starts the next token.
func (s *scanner) scanSpace() (t token) {
	for {
		switch c := s.char(); {
		case c == ' ' || c == '\t':
			t.unusual = t.unusual || s.rest[0] >= utf8.RuneSelf
			if t.spaces++; s.take() == '\t' {
				t.tabs++
			}
		case (c == '\\' || c == '$' || c == '&') && s.skipLayout():
			t.spaces++
		case c == '\x1b' && colourCode.Match(s.window(32)):
			s.takeBytes(len(colourCode.Find(s.rest)))
		case c == '`' && s.hasPrefix("```"), c == '#' || c == '/' && s.hasPrefix("//") || c == '\\' && s.hasPrefix(`\\`):
			s.skipLineComment(t)
		case c == '/' && s.hasPrefix("/*"):
			s.skipComment("*/")
			t.spaces++
		case c == '(' && s.hasPrefix("(*"):
			s.skipComment("*)")
			t.spaces++
		case c != '\\' || !s.takeContinuation():
			t.position = s.at
			return t
		}
	}
}

// floorDivision is Python's 7 // 2, which would otherwise pass for a comment.
var floorDivision = regexp.MustCompile(`^// *(([0-9]+|\pL) *([-+*^)]|\r|\n|$)|\()`)

// moreTerms is what follows a line break of LaTeX, which would otherwise pass for a comment.
var moreTerms = regexp.MustCompile(`^\\\\ *&? *([-+−*] *[0-9\pL(]|[0-9]* *\*? *\pL *([-+^]|\r|\n|$)|[0-9]+ *([-+]|\r|\n|$))`)

var signedTerms = regexp.MustCompile(`^\\\\ *&? *[-+−]`)

// skipLineComment takes the start of the token that would come next.
func (s *scanner) skipLineComment(t token) {
	if cell := spreadsheetError.Find(s.window(32)); cell != nil {
		s.failf(s.at, "%s is a spreadsheet's error, and not an integer", cell)
	}
	if s.commented = s.commented || s.digits == nil; s.digits != nil && (s.at.column == 1 || s.last == ',' || s.last == ';' || t.tabs > 0) && tooWide.Match(s.window(256)) {
		s.failf(s.at, tooWideCause)
	}
	if s.last != 0 && (s.last != '\n' || signedTerms.Match(s.window(256))) && moreTerms.Match(s.window(256)) {
		s.warnf(s.at, `the rest of this line is left out, as \\ starts a comment; if it is a line break of LaTeX, name the format latex`)
	}
	if s.at.column > 1+t.spaces && floorDivision.Match(s.window(256)) {
		s.failf(s.at, "// may be a division or a comment; start a comment with # instead")
	}
	for c := s.char(); c != '\n' && c != noChar; c = s.char() {
		s.take()
	}
}

func (s *scanner) skipComment(closing string) {
	start := s.at
	s.take()
	for s.take(); !s.hasPrefix(closing); {
		if s.take() == noChar {
			s.failf(start, "the comment has no closing %s", closing)
		}
	}
	s.take()
	s.take()
}

// scanName takes a letter and then letters, digits and underscores, or Magma's $.1.
func (s *scanner) scanName() string {
	var text strings.Builder
	if s.hasPrefix("$.") {
		text.WriteRune(s.take())
		text.WriteRune(s.take())
		return string(s.takeDigits([]byte(text.String())))
	}
	for {
		if c := s.char(); unicode.IsLetter(c) || isDigit(c) || c == '_' {
			if text.WriteRune(s.take()); c == '_' {
				text.WriteString(s.takeBraced())
			}
		} else if !s.takeContinuation() {
			return text.String()
		}
	}
}
