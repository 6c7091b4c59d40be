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
	// A line with operators is more likely an expression than a title, unless it also has words.
	operators = regexp.MustCompile(`[+*={]|^[^,;\t_]*\^[^,;\t]*$|\pL *- *[0-9]+$|[0-9] *-|\pL - \pL`)
	words     = regexp.MustCompile(`\pL{2} +\pL|\pL +\pL{2}|\pL{3} - \pL{3}|\pL{3}:? [0-9]{4}-[0-9]{2}|^sep=.$`)
	// A line such as "about 5" or "foo,5" may be a damaged first row.
	damagedRow = regexp.MustCompile(`^"?\pL+\.?[ :]+-?[0-9]+"?$|[,;\t]"?-?[0-9]+"?$`)
	// missingValue is how programs print a cell with no number.
	missingValue = regexp.MustCompile(`(?i)^["']?(nan|n/?a|null|none|nil|inf|infinity|true|false|missing|unknown|error)["']?$`)
	dataLine     = regexp.MustCompile(`^([\[{]|["']? *[-+]?[0-9][-+0-9 \t,;."'Ee\\]*($|#|//))`)
)

var (
	// tableHead matches the headers that titleLine would miss. R and pandas start one with an
	// empty cell above the row names, and Julia starts one with the length of a vector.
	tableHead = regexp.MustCompile(`^(""|)[,;\t]("?\pL|"?0"?$)|^[0-9]+-element \pL`)

	superscript = regexp.MustCompile("[" + superscripts + "]+")
	listCall    = regexp.MustCompile(`^[\pL][\pL0-9_.]*(\( *[\[{]|[(\[] *"?[-+]?[0-9][0-9.]*L?"? *,|\[\pL+, 0, \{)`)
	colourCodes = regexp.MustCompile(colourCode.String()[1:])
	indexAlone  = regexp.MustCompile(`^[0-9]+\t\s*$`)
	onlyHashes  = regexp.MustCompile(`^#{3,}[,;\t]*$`)
)

// A line of maxTitleBytes or more is never a title or a header.
const maxTitleBytes = 1000

// A header is the last line of text above some numbers.
type header struct {
	text                string
	line                int // its number
	indented            bool
	startsWithTab       bool   // as pandas leaves its column of indices unnamed
	degrees             []int  // of its cells, if they are the terms of a polynomial
	firstRow, secondRow string // the first two lines under it that are not ignored
}

// skipHeader moves past the lines of text above a table, and returns the last of them.
// If there is no such header, it takes nothing and returns the zero header.
func (s *source) skipHeader() (h header) {
	var hashes, comment int // the lines of the last ### and of the last other comment
	banner := false         // two lines of ### have enclosed some text, so they are decoration
	allSigned := true       // every row so far starts with a sign, as the lines of one expression might
	for number, raw := range s.lines {
		line := strings.TrimSpace(colourCodes.ReplaceAllString(raw, ""))
		badCell := spreadsheetError.MatchString(line) || missingValue.MatchString(line)
		label := prompt.FindString(line)
		ignored := !badCell && (ignoredLine.MatchString(line) || line == `""`)
		if h.firstRow == "" && len(line) < maxTitleBytes && (ignored || isTitle(line)) {
			s.remarks.note(number, line)
		}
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
			banner = banner || hashes > 0 && max(comment, h.line) > hashes
			hashes = number
		case ignored && strings.Trim(line, ",;") != "":
			comment = number
		case ignored, label == line:
		case strings.HasPrefix(label, "Out"), label != "" && strings.HasSuffix(line, ","): // the polynomial starts here
			return header{}
		case h.text != "" && h.names(line), badCell, dataLine.MatchString(line) && !tableHead.MatchString(line):
			// This is the first row.
			if hashes > max(comment, h.line) && !banner && line[0] != '[' && line[0] != '{' {
				s.doubtHashes(position{hashes, 1}, comment > 0)
			}
			if h.text == "" {
				return header{}
			}
			if h.startsWithTab && indexAlone.MatchString(raw) {
				s.failf(position{number, 1}, "after this index, "+emptyCause)
			}
			h.firstRow = line
			allSigned = line[0] == '+' || line[0] == '-'
		case namesColumns(h.text) && !namesColumns(line):
			s.failf(position{number, 1}, "this may be a second row of headings, or a row that is not integers; remove it, or start it with #")
		case len(line) < maxTitleBytes && (isTitle(line) || termDegrees(line) != nil):
			h = header{text: line, line: number, indented: raw[0] == ' ', degrees: termDegrees(line)}
			h.startsWithTab = raw[0] == '\t'
		default:
			return header{}
		}
	}
	return s.takeHeader(h, allSigned)
}

// isTitle reports whether line is more like a title or a header than like part of a polynomial.
func isTitle(line string) bool {
	return tableHead.MatchString(line) ||
		titleLine.MatchString(line) && !listCall.MatchString(line) &&
			(!operators.MatchString(line) || words.MatchString(line))
}

// doubtHashes objects to a line of only # signs just above the numbers, which may be a
// spreadsheet's first cell. It fails, or only warns if the text has had another comment.
func (s *source) doubtHashes(at position, afterComment bool) {
	if !afterComment {
		s.failf(at, tooWideCause)
	}
	s.warnf(at, "this line is left out as a comment; if it is a spreadsheet's cell that was too narrow, widen that and save again")
}

// takeHeader moves past h and returns it. It takes nothing and returns the zero header if h has
// no rows, or is more likely the first line of an expression. allSigned says that every row
// starts with a sign.
func (s *source) takeHeader(h header, allSigned bool) header {
	at := position{h.line, 1}
	between := separatorOf(h.text)
	switch {
	case h.firstRow == "" && between != ' ' &&
		(namesColumns(h.text) || slices.ContainsFunc(splitCells(h.text, between), coefficientName.MatchString)):
		s.failf(at, "this is a header with no numbers under it")
	case h.firstRow == "", allSigned && h.degrees == nil && !isTitle(superscript.ReplaceAllString(h.text, "^2")):
		return header{}
	case !isTitle(h.text) && len(splitCells(h.firstRow, between)) != len(h.degrees):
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

// refuseTwoDimensions fails if the first line has the exponents of the second, as in
//
//	   2
//	3 x  + 1
func (s *source) refuseTwoDimensions() {
	var above []rune
	for number, line := range s.lines {
		if above == nil && ignoredLine.MatchString(line) {
			continue
		}
		if above == nil && strings.Trim(line, " 0123456789") == "" {
			above = []rune(line)
			continue
		}
		below := []rune(line)
		exponents := 0
		for i, c := range above {
			if c == ' ' || i > 0 && above[i-1] != ' ' {
				continue
			}
			// A number starts here. An exponent stands above a gap, just after a letter or ')'.
			aboveGap := i == len(below) || i < len(below) && below[i] == ' '
			if i == 0 || !aboveGap || !unicode.IsLetter(below[i-1]) && below[i-1] != ')' {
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
