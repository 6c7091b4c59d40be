package polytext

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// LaTeX is read as an expression. Braces are parentheses, a few commands are operators or
// names, and the commands that only affect the layout are spaces.

var (
	layoutCommand = regexp.MustCompile(`^\\([][(),;:! ]|(left|right|[bB]igg?[lr]?|q?quad|displaystyle|textstyle|nonumber)\b|(begin|end)\{[a-z*]+\})`)
	command       = regexp.MustCompile(`^\\([a-zA-Z]+|\[[A-Z][a-zA-Z]+\])`) // or Mathematica's \[Lambda]
	escapedMark   = regexp.MustCompile(`^\\[-+*^]`)                         // as Markdown has them
	display       = regexp.MustCompile(`^\{\\(display|text)style\b`)
	braced        = regexp.MustCompile(`^\{([\pL0-9]+)\}`)

	greekLetters = strings.Fields(`alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho
		sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega`)
)

// takeBytes moves past the next n bytes, which must be in the window and within one line.
func (s *source) takeBytes(n int) {
	end := s.at.column + utf8.RuneCount(s.rest[:n])
	for s.at.column < end {
		s.take()
	}
}

// skipLayout moves past one command or mark of LaTeX that only affects the layout,
// and reports whether there was one.
func (s *scanner) skipLayout() bool {
	size := len(layoutCommand.Find(s.window(64)))
	atStart := s.last == 0 || s.last == '\n' && s.digits == nil // where a $ may open a formula
	switch {
	case s.hasPrefix(`\ `) && s.continues(), size == 2 && command.Match(s.window(64)):
		return false
	case escapedMark.Match(s.window(2)):
		s.take()
		return true
	case s.slots && s.hasPrefix("&"):
		s.take()
		s.slots = false
		return true
	case s.lastInk == 0 && !s.displayed && display.Match(s.window(64)):
		s.displayed = true
		size = 1
	case s.hasPrefix("$") && !s.hasPrefix("$.") && (atStart || s.dollars%2 == 1):
		s.dollars++
		size = 1
		if s.hasPrefix("$$") {
			size = 2
		}
	case s.latex && s.hasPrefix(`\\`):
		size = 2
	case s.latex && s.hasPrefix("&"):
		size = 1
	}
	s.takeBytes(size)
	s.latex = s.latex || size > 0
	return size > 0
}

// scanCommand takes the command that is next, and makes t the token that it stands for.
func (s *scanner) scanCommand(t *token) {
	word := string(command.Find(s.window(64)))
	s.takeBytes(len(word))
	if letter, named := strings.CutPrefix(strings.TrimSuffix(word, "]"), `\[`); named {
		letter, capital := strings.CutPrefix(letter, "Capital")
		if !capital {
			letter = strings.ToLower(letter)
		}
		word = `\` + letter
	} else {
		s.latex = true
	}
	t.kind = name
	switch word[1:] {
	case "cdot", "times":
		t.kind = '*'
	case "pmod", "bmod", "mod":
		t.text = "mod"
	case "frac", "dfrac", "tfrac":
		t.kind = '/'
	case "dots", "ldots", "cdots":
		s.failf(t.position, leftOutCause)
	case "mathcal", "mathrm", "mathit":
		t.text = s.takeBraced()
	default:
		if slices.Contains(greekLetters, word[1:]) {
			t.text = word[1:]
			if s.hasPrefix("_") {
				t.text += s.scanName()
			}
		}
	}
	if t.kind == name && t.text == "" {
		s.failf(t.position, "the command %s has no place in a polynomial", word)
	}
}

// takeBraced takes a word in braces and returns the word, or returns "" if none is next.
func (s *source) takeBraced() string {
	word := string(braced.Find(s.window(64)))
	s.takeBytes(len(word))
	return strings.Trim(word, "{}")
}

// latexName returns a variable as LaTeX writes it.
func latexName(variable string) string {
	stem, index, indexed := strings.Cut(variable, "_")
	switch {
	case strings.HasPrefix(variable, "$."):
		return latexName(strings.TrimSuffix("x_"+variable[2:], "_"))
	case slices.Contains(greekLetters, stem):
		stem = `\` + stem
	}
	const maxIndex = 60 // takeBraced must find the closing brace within its window
	if indexed && braced.MatchString("{"+index+"}") && len(index) < maxIndex {
		return stem + "_{" + index + "}"
	}
	return stem + variable[len(strings.TrimPrefix(stem, `\`)):]
}
