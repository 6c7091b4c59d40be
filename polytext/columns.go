package polytext

import (
	"bytes"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// This file reads a table by the names in its header.

var (
	// degreeName and coefficientName mean a column wherever they stand. The other three could
	// as well label the cells of a single row, so they count only above two rows or more.
	degreeName      = regexp.MustCompile(`^(deg(ree)?|exp(onent)?|pow(er)?|grado?|degré|potenz)s?$`)
	indexName       = regexp.MustCompile(`^[nkij]$`)
	counterName     = regexp.MustCompile(`^(index|idx)$`)
	coefficientName = regexp.MustCompile(`^([ck]oeff?(i[cz]iente?)?|val(ue)?)s?$`)
	valueName       = regexp.MustCompile(`^([ac]|\pL+(\([nkij]\)|\[[nkij]\]|_[nkij]))$`)

	rowNames    = regexp.MustCompile(`^(|unnamed: 0)$`)
	oneWord     = regexp.MustCompile(`^\pL[\pL0-9_.]*$`)
	rName       = regexp.MustCompile(`^(x|v1)$`) // R's name for an unnamed vector
	bracketed   = regexp.MustCompile(` +[(\[].*[)\]]$`)
	integerCell = regexp.MustCompile(`^[-+]?[0-9]`)
	cellPattern = regexp.MustCompile(`"[^"]*"|\S+`)

	powerName    = regexp.MustCompile(`^(?:(\pL)(?:(?:\^|\*\*)\{?([0-9]{1,6})\}?)?|1|const|constant|constant term)$`)
	numberedName = regexp.MustCompile(`^(\pL[\pL_ ]*?)[_(\[. ^]?([0-9]{1,6})[)\]]?$`)
)

func namesDegrees(name string) bool {
	return degreeName.MatchString(name) || indexName.MatchString(name) || counterName.MatchString(name)
}

func namesCoefficients(name string) bool {
	return coefficientName.MatchString(name) || valueName.MatchString(name)
}

func isKnownName(name string) bool { return namesDegrees(name) || namesCoefficients(name) }

// namesColumns reports whether line is plainly a header of several columns, and not a title or a call.
func namesColumns(line string) bool {
	between := separatorOf(line)
	names := splitCells(line, between)
	if len(names) < 2 || strings.Count(names[0], "(") != strings.Count(names[0], ")") {
		return false
	}
	unknown := len(slices.DeleteFunc(slices.Clone(names), isKnownName))
	switch {
	case !slices.ContainsFunc(names, namesDegrees):
		return false
	case between == ' ':
		return unknown == 0
	}
	return len(names)-unknown > 1 || !strings.Contains(line, ", ")
}

// plainName returns the name of a column in lower case, without quotes or a remark in brackets.
func plainName(cell string) string {
	return bracketed.ReplaceAllString(strings.ToLower(strings.Trim(cell, `"' `)), "")
}

// separatorOf returns the first tab, semicolon or comma of line outside quotes, or else a space.
func separatorOf(line string) separator {
	for i, part := range strings.Split(line, `"`) {
		if at := strings.IndexAny(part, "\t;,"); at >= 0 && i%2 == 0 {
			return separator(part[at])
		}
	}
	return ' '
}

// splitCells returns the plainName of each cell of line. It drops the empty cells at the end.
func splitCells(line string, between separator) (cells []string) {
	if between == ' ' {
		cells = cellPattern.FindAllString(line, -1)
	} else {
		start, quoted := 0, false
		for i, c := range line + string(rune(between)) {
			if c == '"' {
				quoted = !quoted
			}
			if c == rune(between) && !quoted {
				cells = append(cells, line[start:i])
				start = i + 1
			}
		}
	}
	for i, cell := range cells {
		cells[i] = plainName(cell)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// termDegrees returns the degrees that a header such as x^2,x,1 or c2,c1,c0 gives its
// cells, or nil if line is no such header. The cell above a row's name gets −1.
func termDegrees(line string) []int {
	line = superscript.ReplaceAllStringFunc(line, func(digits string) string {
		return "^" + strings.Map(plainDigit, digits)
	})
	cells := splitCells(line, separatorOf(line))
	var before []int
	if len(cells) > 0 && cells[0] == "" { // an empty cell stands above the name of the row
		cells, before = cells[1:], []int{-1}
	}
	if n := len(cells); n > 2 && cells[n-1] == "c" && strings.Contains(cells[0], "^") && cells[0][0] != 'c' {
		cells[n-1] = "1" // in x^2,x,c the last cell is the constant term
	}
	for _, pattern := range []*regexp.Regexp{powerName, numberedName} {
		var degrees []int
		stems := map[string]bool{"": true}
		for _, cell := range cells {
			if parts := pattern.FindStringSubmatch(cell); parts != nil {
				degree, err := strconv.Atoi(parts[2])
				if err != nil { // no exponent: a variable has degree 1, and a constant 0
					degree = min(1, len(parts[1]))
				}
				stems[parts[1]] = true
				degrees = append(degrees, degree)
			}
		}
		// Every cell must have a degree of its own, and all must share one stem besides "".
		n := len(cells)
		distinct := slices.Compact(slices.Sorted(slices.Values(degrees)))
		if n < 2 || len(distinct) != n || len(stems) != 2 {
			continue
		}
		// Numbered cells might count from 1, so their numbers are degrees only if they are
		// 0 to n−1. In ascending order with no row name, they say no more than a plain list.
		if pattern == powerName || distinct[n-1] == n-1 && (before != nil || !slices.IsSorted(degrees)) {
			return append(before, degrees...)
		}
	}
	return nil
}

// byDegree returns the polynomial whose terms are cells, with the degrees that the header gives.
func (p *parser) byDegree(cells []*big.Int) []*big.Int {
	at, degrees := position{p.header.line, 1}, p.header.degrees
	if len(cells) != len(degrees) {
		p.failf(at, "the header has %d terms, but the row has %d cells", len(degrees), len(cells))
	}
	var f []*big.Int
	for i, c := range cells {
		if degrees[i] >= 0 {
			f = p.place(f, at, big.NewInt(int64(degrees[i])), c)
		}
	}
	return f
}

// A layout says what the columns of a table are.
type layout struct {
	between     separator
	width       int      // the number of columns
	rowNames    bool     // the first column counts the rows from 1
	degree      int      // the column of the degrees, or −1 if the rows are in order
	coefficient int      // the column of the coefficients
	rivals      []string // the names of two columns that could each be the coefficients, or the degrees
	ignored     []string // the names of the columns that are left out
}

// names reports whether line is a row of the columns that h names.
func (h header) names(line string) bool {
	h.firstRow, h.secondRow = line, line
	_, ok := h.layout()
	return ok && slices.ContainsFunc(splitCells(line, separatorOf(h.text)), integerCell.MatchString)
}

// columns returns the names of the columns and the cells of the first row, and sets l.between
// and l.rowNames. It returns no names if h does not fit that row, and so is only a title.
func (h header) columns(l *layout) (names, row []string) {
	betweenNames := separatorOf(h.text)
	names = splitCells(h.text, betweenNames)
	l.between = separatorOf(h.firstRow)
	if betweenNames != ' ' && strings.ContainsRune(h.firstRow, rune(betweenNames)) {
		l.between = betweenNames
	}
	row = splitCells(h.firstRow, l.between)
	if len(row) == 0 || len(names) == 0 || len(row) == 1 && l.between == ' ' {
		return nil, nil
	}

	// Words with spaces between them may as well be a title. They are names if they are laid out
	// as a program prints them, or are all known, or if two are known and two rows follow.
	printed := h.indented || h.text[0] == '"' && h.firstRow[0] == '"'
	if betweenNames == ' ' && !printed && !(len(names) == 1 && rName.MatchString(names[0])) {
		unknown := len(slices.DeleteFunc(slices.Clone(names), isKnownName))
		if unknown > 0 && (len(names)-unknown < 2 || h.secondRow == "") {
			return nil, nil
		}
	}

	// R and pandas leave the column of row names without a name.
	short := len(row) == len(names)+1
	likeR := printed || l.between == ' ' || l.between == '\t'
	switch {
	case short && row[0] == "1" && likeR && (len(names) > 1 || oneWord.MatchString(names[0])):
		names = append([]string{""}, names...)
		l.rowNames = true
	case strings.HasPrefix(h.text, `""`) && row[0] == "1":
		l.rowNames = true
	case short && h.indented && l.between == ' ' && len(names) > 1: // as pandas prints
		names = append([]string{""}, names...)
	case l.between == ' ' && len(row) != len(names):
		return nil, nil
	}
	return names, row
}

// counts reports whether the first two rows start with consecutive integers.
func (h header) counts(between separator) bool {
	var starts [2]int
	for i, line := range []string{h.firstRow, h.secondRow} {
		cells := append(splitCells(line, between), "") // never empty
		start, err := strconv.Atoi(cells[0])
		if err != nil {
			return false
		}
		starts[i] = start
	}
	return starts[1] == starts[0]+1
}

// layout returns what the header says about the columns. ok is false if it says too little,
// and the table must be read by its shape.
func (h header) layout() (l layout, ok bool) {
	if h.firstRow == "" || h.degrees != nil {
		return l, false
	}
	names, row := h.columns(&l)
	l.width = len(names)
	l.degree = -1

	// find returns the columns whose names match the first of patterns that matches any.
	// The patterns after the first are tried only if there is a second row.
	find := func(patterns ...*regexp.Regexp) (columns []int) {
		for k := 0; k < len(patterns) && columns == nil && (k == 0 || h.secondRow != ""); k++ {
			for i, name := range names {
				if patterns[k].MatchString(name) {
					columns = append(columns, i)
				}
			}
		}
		return columns
	}
	degrees, values := find(degreeName, indexName, counterName), find(coefficientName, valueName)
	named := values != nil
	if degrees != nil && (named || degrees[0] == 0 || l.width > 2 || degreeName.MatchString(names[degrees[0]])) {
		l.degree = degrees[0]
	}
	for i, name := range names {
		switch {
		case i == l.degree || rowNames.MatchString(name) || named && i == values[0]:
		case named:
			l.ignored = append(l.ignored, name)
		default:
			values = append(values, i)
		}
	}
	if len(values) == 0 {
		return l, false
	}
	l.coefficient = values[0]
	for _, columns := range [][]int{degrees, values} {
		if len(columns) > 1 {
			l.rivals = []string{names[columns[0]], names[columns[1]]}
		}
	}

	// Two columns that may be an index and a value are read as they are with no header.
	twoIntegers := len(row) == 2 && integerCell.MatchString(row[0]) && integerCell.MatchString(row[1])
	mayBeIndexed := l.width == 2 && twoIntegers && (l.coefficient == 1 || h.counts(l.between))
	return l, l.rowNames || l.degree >= 0 || named && h.secondRow != "" && l.width > 1 && !mayBeIndexed
}

// layout is the layout of the header, if the Format allows a table.
func (p *parser) layout() (layout, bool) {
	l, ok := p.header.layout()
	return l, ok && (p.Format == Auto || p.Format == Lines)
}

const rivalsCause = "the columns %q and %q could each be the coefficients, or the degrees; call one column coefficient, and one degree"

// namedColumns reads a table with the layout l. The columns that are left out may hold anything.
func (p *parser) namedColumns(l layout) {
	head := position{p.header.line, 1}
	switch {
	case l.rivals != nil:
		p.failf(head, rivalsCause, l.rivals[0], l.rivals[1])
	case l.degree < 0 && l.ignored != nil:
		p.warnf(head, "the column %q is left out, and the rows are taken in order; if it has the degrees, call it degree", l.ignored[0])
	case l.degree < 0 && l.rowNames && !p.header.indented && p.header.firstRow[0] != '"':
		p.warnf(head, "the first column is left out as row names, since the header is a cell short; if it has the degrees, start this line with #")
	}
	var f []*big.Int
	for rows := 0; p.startRow(); rows++ {
		at := p.at
		var degree, value *big.Int
		for i := range l.width {
			switch {
			case i == l.coefficient:
				value = p.namedCell(l.between)
			case i == l.degree:
				degree = p.namedCell(l.between)
			case i == 0 && l.rowNames && l.degree < 0:
				count := p.namedCell(l.between)
				if !count.IsInt64() || count.Int64() != int64(rows+1) {
					p.failf(at, "the row names must count from 1, and the next is %d; for degrees, add a header degree,coefficient", rows+1)
				}
			default:
				p.skipCell(l.between)
			}
			p.endCell(l.between)
		}
		p.endRow(l)
		if degree == nil {
			f = append(f, value)
		} else {
			f = p.place(f, at, degree, value)
		}
	}
	if l.degree < 0 {
		p.setList(f, Lines)
		return
	}
	p.poly.Coefficients, p.poly.Format = f, Lines
}

// The methods below work on characters, since a cell that is left out need not be valid tokens.

func (p *parser) atRowEnd() bool { return p.char() == '\n' || p.char() == noChar }

// startRow moves past blank rows and comments, and reports whether a row follows.
func (p *parser) startRow() bool {
	for {
		rest := p.window(256)
		blank := len(rest) - len(bytes.TrimLeft(rest, " \t,;\""))
		c, _ := decodeChar(rest[blank:])
		switch {
		case c == noChar:
			return false
		case c == '\n':
			p.takeBytes(blank)
			p.take()
		case p.char() == ' ' || blank == 0 && (strings.ContainsRune("#/\\`\x1b", c) || p.hasPrefix("(*")):
			// This may be a comment or a colour code. If scanSpace takes nothing, it is a row.
			before := p.at
			p.scanSpace()
			if p.at == before {
				return true
			}
		default:
			return true
		}
	}
}

// skipBlanks moves past spaces, and past tabs unless they are the separator.
func (p *parser) skipBlanks(between separator) {
	for p.char() == ' ' || p.char() == '\t' && between != '\t' {
		p.take()
	}
}

// namedCell reads a cell that must be an integer.
func (p *parser) namedCell(between separator) *big.Int {
	p.skipBlanks(between)
	if p.atRowEnd() || p.char() == rune(between) {
		p.failf(p.at, emptyCause)
	}
	return p.cell().value
}

// skipCell moves past a cell of any text. Quotes count only in a cell that starts with one.
func (p *parser) skipCell(between separator) {
	p.skipBlanks(between)
	start := p.at
	hasQuotes := p.char() == '"'
	inQuotes := false
	for inQuotes || !p.atRowEnd() && p.char() != rune(between) {
		switch p.take() {
		case '"':
			inQuotes = hasQuotes && !inQuotes
		case noChar:
			p.failf(start, "the cell has no closing quote")
		}
	}
}

// endCell moves past the separator after a cell, and fails if more of the cell is left.
func (p *parser) endCell(between separator) {
	before := p.at
	p.skipBlanks(between)
	switch {
	case p.char() == rune(between):
		p.take()
	case !p.atRowEnd() && !p.hasPrefix("#") && !p.hasPrefix("//") && (between != ' ' || p.at == before):
		if t := p.peek(0); t.kind == number || t.kind == ',' {
			p.failf(before, "the cell has a thousands separator or a decimal comma; write a plain integer")
		}
		p.unexpected(p.peek(0), "the end of the cell")
	}
}

// endRow moves past any empty cells and the end of the line.
func (p *parser) endRow(l layout) {
	p.skipBlanks(' ')
	for p.char() == rune(l.between) {
		p.take()
		p.skipBlanks(' ')
	}
	t := p.next()
	if t.kind != '\n' && t.kind != end {
		p.failf(t.position, "this row has more cells than the header's %d, or a number with a thousands separator", l.width)
	}
}
