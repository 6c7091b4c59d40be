package polytext

import (
	"bytes"
	"cmp"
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

// A token is a number, a name or a mark, with the space that came before it.
type token struct {
	kind kind
	position
	text    string // of a number or a name
	spaces  int    // before it
	tabs    int    // among the spaces
	unusual bool   // one of the spaces is not ASCII
	point   bool   // the number had a decimal point or an exponent, which its text lacks
}

// String describes t for an error message.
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

func (t token) endsLine() bool { return t.kind == '\n' || t.kind == end }

// A scanner cuts a text into tokens, and drops comments.
type scanner struct {
	source
	ahead     []token // scanned, and not yet taken
	digits    []byte  // of the last number, or nil before the first
	commented bool    // a line comment came before the first number
	last      kind    // of the last token scanned, or 0 before the first
	lastInk   kind    // the same, but never the end of a line
	labelLine int     // the line of a prompt or an assignment before the polynomial, or 0
	slots     bool    // the text has shown itself to be a pure function of Mathematica
	displayed bool    // the text is inside {\displaystyle …}
	latex     bool    // the text has shown itself to be LaTeX
	dollars   int     // how many times $ or $$ has opened or closed a formula
	points    points
	small     smallIntegers
}

func newScanner(j work.Job, text io.Reader) *scanner {
	s := new(scanner)
	s.source = source{job: j, in: decode(text), memory: make([]byte, 2*windowSize), at: position{1, 1}}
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

// next returns the next token, and moves past it.
func (s *scanner) next() token {
	t := s.peek(0)
	s.ahead = slices.Delete(s.ahead, 0, 1)
	return t
}

// skip moves past the next tokens if they are of the given kinds, and reports whether it did.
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

// expect is like next, but fails unless the token is of kind k. want describes that kind.
func (s *scanner) expect(k kind, want string) token {
	t := s.next()
	if t.kind != k {
		s.unexpected(t, want)
	}
	return t
}

// unexpected fails at t, which stands where want was expected.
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
	// tooWide is the ### that a spreadsheet shows for a number that is too wide for its cell.
	tooWide = regexp.MustCompile(`^#{3,}[,;\t]* *(\r|\n|$)|^#{3,}[,;\t] *-?[0-9]`)
)

const tooWideCause = "this may be a spreadsheet's cell that was too narrow for its number"

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"

// plainDigit returns the ASCII digit for c, which is one of the superscripts.
func plainDigit(c rune) rune { return '0' + rune(slices.Index([]rune(superscripts), c)) }

// scan takes one token of the text, and appends it to s.ahead unless it repeats the end of a line.
// A superscript gives two tokens: a ^ and a number.
func (s *scanner) scan() {
	t := s.scanSpace()
	switch c := s.char(); {
	case c == noChar:
		t.kind = end
	case isDigit(c):
		s.scanNumber(&t)
	case strings.ContainsRune("…⋯⋮", c), c == '.' && s.hasPrefix(".."), c == '<' && s.hasPrefix("<<"), c == '[' && s.hasPrefix("[+++]"):
		s.failf(t.position, leftOutCause)
	case c == '#':
		s.take()
		t.kind, t.text = name, "#"+cmp.Or(string(s.takeDigits(nil)), "1")
	case c == '\\' && command.Match(s.window(64)):
		s.scanCommand(&t)
	case unicode.IsLetter(c) || s.hasPrefix("$."):
		t.kind, t.text = name, s.scanName()
	case strings.ContainsRune(superscripts, c):
		s.ahead = append(s.ahead, token{kind: '^', position: t.position})
		s.digits = s.digits[:0]
		for strings.ContainsRune(superscripts, s.char()) {
			s.digits = append(s.digits, byte(plainDigit(s.take())))
		}
		t.kind, t.text = number, string(s.digits)
	default:
		t.kind = kind(s.take())
		if c == '*' && (s.hasPrefix("*") || s.hasPrefix(`\*`)) {
			t.kind = '^'
			s.takeBytes(bytes.IndexByte(s.rest, '*') + 1)
		}
	}
	// Blank lines are one token, so that a short look ahead sees past them.
	if n := len(s.ahead); t.kind != '\n' || n == 0 || s.ahead[n-1].kind != '\n' {
		s.ahead = append(s.ahead, t)
	}
	s.last = t.kind
	if t.kind != '\n' {
		s.lastInk = t.kind
	}
}

const leftOutCause = "terms were left out here; write or print all of them"

// scanSpace moves past spaces and comments. It returns the next token with only its position
// and its spaces filled in.
func (s *scanner) scanSpace() (t token) {
	for {
		switch c := s.char(); {
		case c == ' ' || c == '\t':
			t.unusual = t.unusual || s.rest[0] >= utf8.RuneSelf
			t.spaces++
			s.take()
			if c == '\t' {
				t.tabs++
			}
		case s.lastInk == 0 && s.takeMatch(prompt):
			s.labelLine = s.at.line
		case c == '>' && s.skipContinuationMark():
		case (c == '\\' || c == '$' || c == '&' || c == '{') && s.skipLayout():
			t.spaces++
		case c == '\x1b' && colourCode.Match(s.window(32)):
			s.takeBytes(len(colourCode.Find(s.rest)))
		case c == '`' && s.hasPrefix("```"), c == '#' && !s.startsSlot(),
			c == '/' && s.hasPrefix("//"), c == '\\' && s.hasPrefix(`\\`):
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

// prompt is what an interactive program prints before an input or a result.
var prompt = regexp.MustCompile(`^((In|Out) ?\[[0-9]*\] *(// *\w+ *)?(:?=|:)|\(%[io][0-9]+\)|sage:|(gp ?|julia|>>)?> |\? )`)

// skipContinuationMark moves past the > with which Mathematica starts the later lines of a result, and
// reports whether there was one. After a number it needs its indent, as >5 may be a cell.
func (s *scanner) skipContinuationMark() bool {
	if s.last != '\n' || s.lastInk == number && s.find(indentedMark) == "" {
		return false
	}
	s.take()
	return true
}

var (
	indentedMark = regexp.MustCompile(`^>(   | +[-+] )`)

	// slot is a # that has an exponent, or that only terms and the & of a pure function follow. A long
	// coefficient may hide that & from view.
	slot = regexp.MustCompile(`^#1?(\^[0-9(]|[` + superscripts + `])` +
		`|^#[-+*^()#\\>\s0-9]*& *($|[\n,;)#]|\(\*|//)` +
		`|^#1 [-+][>\s]+([0-9]* *\*? *#1\^|[0-9]{20})`)

	// moreRows is the comment with which R ends the first rows of a tibble.
	moreRows = regexp.MustCompile(`^# \S+ (with )?[0-9,]+ more rows`)
)

// startsSlot reports whether the # that is next is the variable of a pure function, as in #1^2 - 2 &, and
// not a comment.
func (s *scanner) startsSlot() bool {
	s.slots = s.slots || s.find(slot) != ""
	return s.slots
}

// floorDivision is Python's 7 // 2, which would otherwise pass for a comment.
var floorDivision = regexp.MustCompile(`^// *(([0-9]+|\pL) *([-+*^)]|\r|\n|$)|\()`)

// moreTerms is what follows a line break of LaTeX, which would otherwise pass for a comment.
var moreTerms = regexp.MustCompile(`^\\\\ *&? *([-+−*] *[0-9\pL(]|[0-9]* *\*? *\pL *([-+^]|\r|\n|$)|[0-9]+ *([-+]|\r|\n|$))`)

var signedTerms = regexp.MustCompile(`^\\\\ *&? *[-+−]`)

// skipLineComment moves to the end of the line. It objects if the comment may be data instead.
// t has the spaces that came before the comment.
func (s *scanner) skipLineComment(t token) {
	if cell := spreadsheetError.Find(s.window(32)); cell != nil {
		s.failf(s.at, "%s is a spreadsheet's error, and not an integer", cell)
	}
	if s.find(moreRows) != "" {
		s.failf(s.at, leftOutCause)
	}
	startsCell := s.at.column == 1 || s.last == ',' || s.last == ';' || t.tabs > 0
	if s.digits == nil {
		s.commented = true
	} else if startsCell && tooWide.Match(s.window(256)) {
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

// skipComment moves past a comment that opens with two characters, and ends with the two of closing.
func (s *scanner) skipComment(closing string) {
	start := s.at
	s.take()
	s.take()
	for !s.hasPrefix(closing) {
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
			text.WriteRune(s.take())
			if c == '_' {
				text.WriteString(s.takeBraced())
			}
		} else if !s.takeContinuation() {
			return text.String()
		}
	}
}
