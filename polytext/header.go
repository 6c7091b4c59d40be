package polytext

import (
	"regexp"
	"strings"
)

var (
	ignoredLine = regexp.MustCompile(`^([ \t,;]*$|#|//|\\\\)`)
	// A title starts with a letter, or after the comma that heads a column of
	// indices, and does not run on into the next line.
	titleLine = regexp.MustCompile(`^,?["']?\pL(.*[^-+*^=(\[{\\])?$`)
	// With these it is more likely an expression, unless it also has words.
	operators = regexp.MustCompile(`[+*={]|^[^,;\t_]*\^[^,;\t]*$|\pL *- *[0-9]+$|[0-9] *-|\pL - \pL`)
	words     = regexp.MustCompile(`\pL{2} +\pL|\pL +\pL{2}|\pL{3} - \pL{3}|\pL{3}:? [0-9]{4}-[0-9]{2}|^sep=.$`)
	// A line such as "about 5" or "foo,5" may be a damaged first row.
	damagedRow = regexp.MustCompile(`^"?\pL+\.?[ :]+-?[0-9]+"?$|[,;\t]"?-?[0-9]+"?$`)
	// missingValue is how programs print a cell with no number.
	missingValue = regexp.MustCompile(`(?i)^["']?(nan|n/?a|null|none|nil|inf|infinity|true|false|missing|unknown|error)["']?$`)
	dataLine     = regexp.MustCompile(`^([\[{]|["']? *[-+]?[0-9][-+0-9 \t,;."'E\\]*($|#|//))`)
)

// skipHeader moves past the lines of text above a column, and returns the last
// of them.
func (s *source) skipHeader() (header string) {
	window, headerLine := s.window(windowSize), 0
	window = window[:min(len(window), windowSize)]
	for number := 1; len(window) > 0; number++ {
		var text strings.Builder
		for c := rune(0); c != '\n' && len(window) > 0; {
			var size int
			c, size = decodeChar(window)
			text.WriteRune(c)
			window = window[size:]
		}
		line := strings.TrimSpace(text.String())
		badCell := spreadsheetError.MatchString(line) || missingValue.MatchString(line)
		switch {
		case !badCell && (ignoredLine.MatchString(line) || line == `""`):
		case !badCell && len(line) < 1000 && titleLine.MatchString(line) && (!operators.MatchString(line) || words.MatchString(line)):
			header, headerLine = line, number
		case header == "" || !badCell && !dataLine.MatchString(line):
			return ""
		case damagedRow.MatchString(header):
			s.failf(position{headerLine, 1}, "this line may be a title, or a row that is not all integers; start a title with #")
		default:
			for s.at.line <= headerLine {
				s.take()
			}
			return header
		}
	}
	return ""
}
