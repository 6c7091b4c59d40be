package polytext

import (
	"regexp"
	"strings"
)

var (
	ignoredLine = regexp.MustCompile(`^([ \t,;]*$|#|//|\\\\)`)
	// A title starts with a letter, and does not run on into the next line.
	titleLine = regexp.MustCompile(`^["']?\pL(.*[^-+*^=(\[{\\])?$`)
	// With these it is more likely an expression, unless it also has words.
	operators = regexp.MustCompile(`[+*^=\[{]|\pL *- *[0-9]+$|[0-9] *-`)
	words     = regexp.MustCompile(`\pL{2} +\pL|\pL +\pL{2}|^sep=.$`)
	// missingValue is how programs print a cell with no number.
	missingValue = regexp.MustCompile(`(?i)^["']?(nan|n/?a|null|none|nil|inf|infinity|true|false)["']?$`)
	dataLine     = regexp.MustCompile(`^([\[{]|["']?[-+]?[0-9][-+0-9 \t,;."'E\\]*($|#|//))`)
)

// skipHeader moves past the lines of text above a column, and reports whether
// there were any.
func (s *source) skipHeader() bool {
	window, titled := s.window(windowSize), false
	window = window[:min(len(window), windowSize)]
	for lines := 0; len(window) > 0; lines++ {
		var text strings.Builder
		for c := rune(0); c != '\n' && len(window) > 0; {
			var size int
			c, size = decodeChar(window)
			text.WriteRune(c)
			window = window[size:]
		}
		switch line := strings.TrimSpace(text.String()); {
		case spreadsheetError.MatchString(line) || missingValue.MatchString(line):
			return false
		case ignoredLine.MatchString(line):
		case len(line) < 1000 && titleLine.MatchString(line) && (!operators.MatchString(line) || words.MatchString(line)):
			titled = true
		case titled && dataLine.MatchString(line):
			for s.at.line <= lines {
				s.take()
			}
			return true
		default:
			return false
		}
	}
	return false
}
