package polytext

import (
	"bytes"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// These read a table by the names in its header.

var (
	// The plain names mean a degree or a coefficient wherever they stand. The others could
	// as well label the cells of one row.
	degreeName      = regexp.MustCompile(`^(deg(ree)?|exp(onent)?|pow(er)?|grado?|degré|potenz)s?$`)
	indexName       = regexp.MustCompile(`^([nkij]|index|idx)$`)
	coefficientName = regexp.MustCompile(`^([ck]oeff?(i[cz]iente?)?|val(ue)?)s?$`)
	valueName       = regexp.MustCompile(`^([ac]|\pL+(\([nkij]\)|\[[nkij]\]|_[nkij]))$`)

	rowNames     = regexp.MustCompile(`^(|unnamed: 0)$`)
	oneWord      = regexp.MustCompile(`^\pL[\pL0-9_.]*$`)
	sequenceName = regexp.MustCompile(`^[Ab][0-9]{6}`)
	integerCell  = regexp.MustCompile(`^[-+]?[0-9]`)
	cellPattern  = regexp.MustCompile(`"[^"]*"|\S+`)

	powerName    = regexp.MustCompile(`^(?:(\pL)(?:(?:\^|\*\*)\{?([0-9]{1,6})\}?)?|1|const|constant)$`)
	numberedName = regexp.MustCompile(`^(\pL+)[_(\[]?([0-9]{1,6})[)\]]?$`)
)

func namesColumn(cell string) bool {
	return degreeName.MatchString(cell) || coefficientName.MatchString(cell)
}

// separatorOf returns what stands between the cells of a header.
func separatorOf(line string) separator {
	for i, part := range strings.Split(line, `"`) {
		if at := strings.IndexAny(part, "\t;,"); at >= 0 && i%2 == 0 {
			return separator(part[at])
		}
	}
	return ' '
}

// splitCells returns those of a line in lower case, without their quotes or empty ones at the end.
func splitCells(line string, between separator) (cells []string) {
	if between == ' ' {
		cells = cellPattern.FindAllString(line, -1)
	} else {
		start, quoted := 0, false
		for i, c := range line + string(rune(between)) {
			if quoted = quoted != (c == '"'); c == rune(between) && !quoted {
				cells, start = append(cells, line[start:i]), i+1
			}
		}
	}
	for i, cell := range cells {
		cells[i] = strings.ToLower(strings.Trim(cell, `"' `))
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// termDegrees returns the degrees that a header such as x^2,x,1 or c2,c1,c0 gives its
// cells, or nil if it is no such header.
func termDegrees(line string) []int {
	line = superscript.ReplaceAllStringFunc(line, func(digits string) string {
		return "^" + strings.Map(func(c rune) rune { return '0' + rune(slices.Index([]rune(superscripts), c)) }, digits)
	})
	cells := splitCells(line, separatorOf(line))
	for _, pattern := range []*regexp.Regexp{powerName, numberedName} {
		var degrees []int
		stems := map[string]bool{"": true}
		for _, cell := range cells {
			if parts := pattern.FindStringSubmatch(cell); parts != nil {
				degree, err := strconv.Atoi(parts[2])
				if stems[parts[1]] = true; err != nil {
					degree = min(1, len(parts[1]))
				}
				degrees = append(degrees, degree)
			}
		}
		// Numbered cells might count from 1, so they must be all those from 0.
		distinct := slices.Compact(slices.Sorted(slices.Values(degrees)))
		if n := len(cells); n > 1 && len(distinct) == n && len(stems) == 2 && (pattern == powerName || distinct[n-1] == n-1) {
			if pattern == powerName || !slices.IsSorted(degrees) {
				return degrees
			}
		}
	}
	return nil
}

// byDegree puts the cells of a row where the header says.
func (p *parser) byDegree(cells []*big.Int) []*big.Int {
	at, degrees := position{p.header.line, 1}, p.header.degrees
	if len(cells) != len(degrees) {
		p.failf(at, "the header has %d terms, but the row has %d cells", len(degrees), len(cells))
	}
	f := make([]*big.Int, p.checkDegree(at, big.NewInt(int64(slices.Max(degrees))))+1)
	for i, c := range cells {
		f[degrees[i]] = c
	}
	return f
}

// A layout says what the columns of a table are.
type layout struct {
	between     separator
	width       int
	rowNames    bool // the first column counts the rows from 1
	degree      int  // or −1 if the rows are in order
	coefficient int
	rivals      []string // the names of two columns that could each be the coefficients
	ignored     []string // the names of the others
}

// names reports whether line is a row of the columns that h names.
func (h header) names(line string) bool {
	h.firstRow, h.manyRows = line, true
	_, ok := h.layout()
	return ok && slices.ContainsFunc(splitCells(line, separatorOf(h.text)), integerCell.MatchString)
}

// layout returns what the header says about the columns, and whether that is anything.
func (h header) layout() (l layout, ok bool) {
	if l.between = separatorOf(h.text); h.firstRow == "" || h.degrees != nil {
		return l, false
	}
	names := splitCells(h.text, l.between)
	if len(names) == 1 && l.between == ' ' {
		l.between = separatorOf(h.firstRow)
	}
	row, quoted := splitCells(h.firstRow, l.between), h.firstRow[0] == '"'
	if len(row) == 0 || len(names) == 0 || len(row) == 1 && l.between == ' ' {
		return l, false
	}
	switch {
	case len(row) == len(names)+1 && row[0] == "1" && (quoted || l.between == ' ' || l.between == '\t'):
		if len(names) == 1 && (!oneWord.MatchString(names[0]) || sequenceName.MatchString(h.text)) {
			return l, false
		}
		names, l.rowNames = append([]string{""}, names...), true
	case strings.HasPrefix(h.text, `""`) && row[0] == "1":
		l.rowNames = true
	case len(row) == len(names)+1 && h.indented && l.between == ' ' && len(names) > 1: // as pandas prints
		names = append([]string{""}, names...)
	case l.between == ' ' && len(row) != len(names):
		return l, false
	}
	find := func(patterns ...*regexp.Regexp) (columns []int) {
		for _, pattern := range patterns {
			for i, name := range names {
				if pattern.MatchString(name) && i != l.degree {
					columns = append(columns, i)
				}
			}
			if columns != nil || !h.manyRows {
				break
			}
		}
		return columns
	}
	if l.width, l.degree = len(names), -1; find(degreeName, indexName) != nil {
		l.degree = find(degreeName, indexName)[0]
	}
	values := find(coefficientName, valueName)
	named := values != nil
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
	if l.coefficient = values[0]; len(values) > 1 {
		l.rivals = []string{names[values[0]], names[values[1]]}
	}
	// Two columns that may be an index and a value are read as they are with no header.
	mayBeIndexed := l.width == 2 && l.coefficient == 1 && integerCell.MatchString(row[0])
	return l, l.rowNames || l.degree >= 0 || named && h.manyRows && l.width > 1 && !mayBeIndexed
}

func (p *parser) layout() (layout, bool) {
	l, ok := p.header.layout()
	return l, ok && (p.Format == Auto || p.Format == Lines)
}

// namedColumns reads a table by its layout. The other columns may hold anything.
func (p *parser) namedColumns(l layout) {
	head := position{p.header.line, 1}
	switch {
	case l.rivals != nil:
		p.failf(head, "the columns %q and %q could each be the coefficients; call one of them, and no other, coefficient", l.rivals[0], l.rivals[1])
	case l.degree < 0 && l.ignored != nil:
		p.warnf(head, "the column %q is left out, and the rows are taken in order; if it has the degrees, call it degree", l.ignored[0])
	case l.degree < 0 && l.rowNames && !p.header.indented && p.header.firstRow[0] != '"':
		p.warnf(head, "the first column is left out as row names, since the header is a cell short; if it has the degrees, start this line with #")
	}
	var f []*big.Int
	for rows := 0; p.startRow(); rows++ {
		at, degree, value := p.at, rows, (*big.Int)(nil)
		for i := range l.width {
			switch {
			case i == l.coefficient:
				value = p.namedCell(l.between)
			case i == l.degree:
				degree = p.index(at, p.namedCell(l.between))
			case i == 0 && l.rowNames && l.degree < 0:
				if count := p.namedCell(l.between); !count.IsInt64() || count.Int64() != int64(rows+1) {
					p.failf(at, "the row names must count from 1, and the next is %d; for degrees, add a header degree,coefficient", rows+1)
				}
			default:
				p.skipCell(l.between)
			}
			p.endCell(l.between)
		}
		p.endRow(l)
		if f = append(f, make([]*big.Int, max(0, degree+1-len(f)))...); f[degree] != nil {
			p.failf(at, "degree %d has a row already", degree)
		}
		f[degree] = value
	}
	if l.degree < 0 {
		p.setList(f, Lines)
		return
	}
	p.poly.Coefficients, p.poly.Format = f, Lines
}

// These take characters, and not tokens, as a cell that is left out need not be made of any.

func (p *parser) atRowEnd() bool { return p.char() == '\n' || p.char() == noChar }

// startRow moves past blank rows and comments, and reports whether a row follows.
func (p *parser) startRow() bool {
	for {
		rest := p.window(256)
		blank := len(rest) - len(bytes.TrimLeft(rest, " \t,;\""))
		switch c, _ := decodeChar(rest[blank:]); {
		case c == noChar:
			return false
		case c == '\n':
			p.takeBytes(blank)
			p.take()
		case p.char() == ' ' || blank == 0 && (c == '#' || c == '/' || c == '\\' || c == '`' || c == '\x1b' || p.hasPrefix("(*")):
			before := p.at
			if p.scanSpace(); p.at == before {
				return true
			}
		default:
			return true
		}
	}
}

func (p *parser) skipBlanks(between separator) {
	for p.char() == ' ' || p.char() == '\t' && between != '\t' {
		p.take()
	}
}

func (p *parser) namedCell(between separator) *big.Int {
	if p.skipBlanks(between); p.atRowEnd() || p.char() == rune(between) {
		p.failf(p.at, emptyCause)
	}
	return p.cell().value
}

func (p *parser) skipCell(between separator) {
	p.skipBlanks(between)
	start := p.at
	for quotes, quoted := p.char() == '"', false; quoted || !p.atRowEnd() && p.char() != rune(between); {
		switch p.take() {
		case '"':
			quoted = quotes && !quoted
		case noChar:
			p.failf(start, "the cell has no closing quote")
		}
	}
}

func (p *parser) endCell(between separator) {
	before := p.at
	switch p.skipBlanks(between); {
	case p.char() == rune(between):
		p.take()
	case !p.atRowEnd() && !p.hasPrefix("#") && !p.hasPrefix("//") && (between != ' ' || p.at == before):
		if t := p.peek(0); t.kind == number || t.kind == ',' {
			p.failf(before, "the cell has a thousands separator or a decimal comma; write a plain integer")
		}
		p.unexpected(p.peek(0), "the end of the cell")
	}
}

func (p *parser) endRow(l layout) {
	for p.skipBlanks(' '); p.char() == rune(l.between); p.skipBlanks(' ') {
		p.take()
	}
	if t := p.next(); t.kind != '\n' && t.kind != end {
		p.failf(t.position, "this row has more cells than the header's %d, or a number with a thousands separator", l.width)
	}
}
