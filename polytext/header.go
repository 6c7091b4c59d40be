package polytext

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	ignoredLine = regexp.MustCompile(`^([ \t,;]*$|#|//|\\\\|\x60{3})`)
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
	dataLine     = regexp.MustCompile(`^([\[{]|["']? *[-+]?[0-9][-+0-9 \t,;."'Ee\\]*($|#|//))`)
)

var (
	// tableHead is a header that would not pass for a title: that of R or pandas, which leave
	// the column of row names unnamed, or Julia's over a vector.
	tableHead = regexp.MustCompile(`^(""|)[,;\t]("?\pL|"?0"?$)|^[0-9]+-element Vector`)

	superscript = regexp.MustCompile("[" + superscripts + "]+")
	listCall    = regexp.MustCompile(`^[\pL][\pL0-9_.]*(\( *[\[{]|[(\[] *"?[-+]?[0-9][0-9.]*L?"? *,|\[\pL+, 0, \{)`)
	colourCodes = regexp.MustCompile(colourCode.String()[1:])
	onlyHashes  = regexp.MustCompile(`^#{3,}[,;\t]*$`)
)

// A header is the last line of text above some numbers.
type header struct {
	text                string
	line                int
	indented            bool
	degrees             []int  // of its cells, if they are the terms of a polynomial
	firstRow, secondRow string // under it
}

// skipHeader moves past the lines of text above a table, and returns the last of them.
func (s *source) skipHeader() (h header) {
	var hashes, comment int // the lines of the last ### and of the last other comment
	banner, allSigned := false, true
	for number, raw := range s.lines {
		line := strings.TrimSpace(colourCodes.ReplaceAllString(raw, ""))
		badCell := spreadsheetError.MatchString(line) || missingValue.MatchString(line)
		ignored := !badCell && (ignoredLine.MatchString(line) || line == `""`)
		switch {
		case h.firstRow != "":
			if h.secondRow == "" && !ignored {
				h.secondRow = line
			}
			allSigned = allSigned && (ignored || line[0] == '+' || line[0] == '-')
			if h.secondRow != "" && !allSigned {
				return s.takeHeader(h, false)
			}
		case onlyHashes.MatchString(line):
			banner, hashes = banner || hashes > 0 && max(comment, h.line) > hashes, number
		case ignored && strings.Trim(line, ",;") != "":
			comment = number
		case ignored:
		case h.text != "" && h.names(line), badCell, dataLine.MatchString(line) && !tableHead.MatchString(line):
			if hashes > max(comment, h.line) && !banner && line[0] != '[' && line[0] != '{' {
				s.doubtHashes(position{hashes, 1}, comment > 0)
			}
			if h.text == "" {
				return header{}
			}
			h.firstRow, allSigned = line, line[0] == '+' || line[0] == '-'
		case len(line) < 1000 && (isTitle(line) || termDegrees(line) != nil):
			h = header{text: line, line: number, indented: raw[0] == ' ', degrees: termDegrees(line)}
		default:
			return header{}
		}
	}
	return s.takeHeader(h, allSigned)
}

func isTitle(line string) bool {
	return tableHead.MatchString(line) ||
		titleLine.MatchString(line) && !listCall.MatchString(line) && (!operators.MatchString(line) || words.MatchString(line))
}

// doubtHashes objects to a line of only # signs just above the numbers.
func (s *source) doubtHashes(at position, afterComment bool) {
	if !afterComment {
		s.failf(at, tooWideCause)
	}
	s.warnf(at, "this line is left out as a comment; if it is a spreadsheet's cell that was too narrow, widen that and save again")
}

// takeHeader moves past h, unless it has no rows or is the start of an expression whose other
// lines all start with a sign.
func (s *source) takeHeader(h header, allSigned bool) header {
	at := position{h.line, 1}
	switch {
	case h.firstRow == "" && strings.ContainsAny(h.text, ",;\t") && slices.ContainsFunc(splitCells(h.text, separatorOf(h.text)), namesColumn):
		s.failf(at, "this is a header with no numbers under it")
	case h.firstRow == "", allSigned && h.degrees == nil && !isTitle(superscript.ReplaceAllString(h.text, "^2")):
		return header{}
	case !isTitle(h.text) && len(splitCells(h.firstRow, separatorOf(h.text))) != len(h.degrees):
		return header{}
	case h.degrees == nil && damagedRow.MatchString(h.text) && !tableHead.MatchString(h.text):
		s.failf(at, "this line may be a title, or a row that is not all integers; start a title with #")
	case allSigned && h.firstRow[0] == '+' && utf8.RuneCountInString(h.text) == 1:
		s.warnf(at, "this line is left out as a header; if it is the first term, name the format expr")
	}
	for s.at.line <= h.line {
		s.take()
	}
	return h
}

// refuseTwoDimensions fails if the first line has the exponents of the second.
func (s *source) refuseTwoDimensions() {
	var above []rune
	for number, line := range s.lines {
		if above == nil && ignoredLine.MatchString(line) {
			continue
		} else if above == nil && strings.Trim(line, " 0123456789") == "" {
			above = []rune(line)
			continue
		}
		below, exponents := []rune(line), 0
		for i, c := range above {
			if c == ' ' || i > 0 && above[i-1] != ' ' {
				continue
			}
			if i == 0 || i > len(below) || i < len(below) && below[i] != ' ' || !unicode.IsLetter(below[i-1]) && below[i-1] != ')' {
				return
			}
			exponents++
		}
		if exponents > 0 {
			s.failf(position{number - 1, 1}, "this is a two-dimensional print, with exponents on a line of their own; print it on one line")
		}
		return
	}
}
