package polytext

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// LaTeX is read as an expression in which braces are parentheses, a few commands are
// operators or names, and those that only lay it out are spaces.

var (
	layoutCommand = regexp.MustCompile(`^\\([][(),;:! ]|(left|right|[bB]igg?[lr]?|q?quad|displaystyle|nonumber)\b|(begin|end)\{[a-z*]+\})`)
	command       = regexp.MustCompile(`^\\([a-zA-Z]+)`)
	braced        = regexp.MustCompile(`^\{([\pL0-9]+)\}`)

	greekLetters = strings.Fields(`alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho
		sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega`)
)

func (s *source) takeBytes(n int) {
	for end := s.at.column + utf8.RuneCount(s.rest[:n]); s.at.column < end; {
		s.take()
	}
}

// skipLayout moves past one thing that only lays LaTeX out, and reports whether there was one.
func (s *scanner) skipLayout() bool {
	size := len(layoutCommand.Find(s.window(64)))
	switch {
	case s.hasPrefix(`\ `) && s.continues():
		return false
	case s.hasPrefix("$") && !s.hasPrefix("$.") && (s.last == 0 || s.last == '\n' && s.digits == nil || s.dollars%2 == 1):
		if s.dollars, size = s.dollars+1, 1; s.hasPrefix("$$") {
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

// scanCommand makes t the token that a command stands for, and reports whether one is next.
func (s *scanner) scanCommand(t *token) bool {
	word := string(command.Find(s.window(64)))
	if word == "" {
		return false
	}
	s.takeBytes(len(word))
	switch t.kind, s.latex = name, true; word[1:] {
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
			if t.text = word[1:]; s.hasPrefix("_") {
				t.text += s.scanName()
			}
		}
	}
	if t.kind == name && t.text == "" {
		s.failf(t.position, "the command %s has no place in a polynomial", word)
	}
	return true
}

// takeBraced returns the word in the braces that are next, if there is one.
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
	if indexed && braced.MatchString("{"+index+"}") && len(index) < 60 {
		return stem + "_{" + index + "}"
	}
	return stem + variable[len(strings.TrimPrefix(stem, `\`)):]
}
