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
	indexName       = regexp.MustCompile(`^[nkij]$`)
	counterName     = regexp.MustCompile(`^(index|idx)$`)
	coefficientName = regexp.MustCompile(`^([ck]oeff?(i[cz]iente?)?|val(ue)?)s?$`)
	valueName       = regexp.MustCompile(`^([ac]|\pL+(\([nkij]\)|\[[nkij]\]|_[nkij]))$`)

	rowNames    = regexp.MustCompile(`^(|unnamed: 0)$`)
	oneWord     = regexp.MustCompile(`^\pL[\pL0-9_.]*$`)
	rName       = regexp.MustCompile(`^(x|v1)$`) // that R gives a vector
	remark      = regexp.MustCompile(` +[(\[].*[)\]]$`)
	integerCell = regexp.MustCompile(`^[-+]?[0-9]`)
	cellPattern = regexp.MustCompile(`"[^"]*"|\S+`)

	powerName    = regexp.MustCompile(`^(?:(\pL)(?:(?:\^|\*\*)\{?([0-9]{1,6})\}?)?|1|const|constant|constant term)$`)
	numberedName = regexp.MustCompile(`^(\pL[\pL_ ]*?)[_(\[. ^]?([0-9]{1,6})[)\]]?$`)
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
		cells[i] = remark.ReplaceAllString(strings.ToLower(strings.Trim(cell, `"' `)), "")
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// termDegrees returns the degrees that a header such as x^2,x,1 or c2,c1,c0 gives its
// cells, or nil if it is no such header. A row's name has −1.
func termDegrees(line string) []int {
	line = superscript.ReplaceAllStringFunc(line, func(digits string) string {
		return "^" + strings.Map(func(c rune) rune { return '0' + rune(slices.Index([]rune(superscripts), c)) }, digits)
	})
	cells := splitCells(line, separatorOf(line))
	var before []int
	if len(cells) > 0 && cells[0] == "" { // which stands over the name of the row
		cells, before = cells[1:], []int{-1}
	}
	if n := len(cells); n > 2 && cells[n-1] == "c" && strings.Contains(cells[0], "^") && cells[0][0] != 'c' {
		cells[n-1] = "1"
	}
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
			if pattern == powerName || before != nil || !slices.IsSorted(degrees) {
				return append(before, degrees...)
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
		if degrees[i] >= 0 {
			f[degrees[i]] = c
		}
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
	rivals      []string // the names of two columns that could each be the coefficients, or the degrees
	ignored     []string // the names of the others
}

// names reports whether line is a row of the columns that h names.
func (h header) names(line string) bool {
	h.firstRow, h.secondRow = line, line
	_, ok := h.layout()
	return ok && slices.ContainsFunc(splitCells(line, separatorOf(h.text)), integerCell.MatchString)
}

// columns returns the names of the columns and the cells of the first row, and sets what their
// counts say about the layout. There are no names if the header is not one for that row.
func (h header) columns(l *layout) (names, row []string) {
	names, l.between = splitCells(h.text, separatorOf(h.text)), separatorOf(h.firstRow)
	if separatorOf(h.text) != ' ' && strings.ContainsRune(h.firstRow, rune(separatorOf(h.text))) {
		l.between = separatorOf(h.text)
	}
	row = splitCells(h.firstRow, l.between)
	if len(row) == 0 || len(names) == 0 || len(row) == 1 && l.between == ' ' {
		return nil, nil
	}
	// Words with spaces between them may as well be a title, unless they are as a program prints.
	printed := h.indented || h.text[0] == '"' && h.firstRow[0] == '"'
	known := func(name string) bool {
		return namesColumn(name) || indexName.MatchString(name) || counterName.MatchString(name) || valueName.MatchString(name)
	}
	if separatorOf(h.text) == ' ' && !printed && !(len(names) == 1 && rName.MatchString(names[0])) {
		if count := len(slices.DeleteFunc(slices.Clone(names), known)); count > 0 && (len(names)-count < 2 || h.secondRow == "") {
			return nil, nil
		}
	}
	short := len(row) == len(names)+1
	switch {
	case short && row[0] == "1" && (printed || l.between == ' ' || l.between == '\t') && (len(names) > 1 || oneWord.MatchString(names[0])):
		names, l.rowNames = append([]string{""}, names...), true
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
		var err error
		if starts[i], err = strconv.Atoi(append(splitCells(line, between), "")[0]); err != nil {
			return false
		}
	}
	return starts[1] == starts[0]+1
}

// layout returns what the header says about the columns, and whether that is anything.
func (h header) layout() (l layout, ok bool) {
	if h.firstRow == "" || h.degrees != nil {
		return l, false
	}
	names, row := h.columns(&l)
	l.width, l.degree = len(names), -1
	// find returns the columns with the first kind of name that any has.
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
	for _, columns := range [][]int{degrees, values} {
		if l.coefficient = values[0]; len(columns) > 1 {
			l.rivals = []string{names[columns[0]], names[columns[1]]}
		}
	}
	// Two columns that may be an index and a value are read as they are with no header.
	mayBeIndexed := l.width == 2 && len(row) == 2 && integerCell.MatchString(row[0]) && integerCell.MatchString(row[1]) && (l.coefficient == 1 || h.counts(l.between))
	return l, l.rowNames || l.degree >= 0 || named && h.secondRow != "" && l.width > 1 && !mayBeIndexed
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
		p.failf(head, "the columns %q and %q could each be the coefficients, or the degrees; call one column coefficient, and one degree", l.rivals[0], l.rivals[1])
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
				if index := p.namedCell(l.between); p.Truncated && index.Cmp(big.NewInt(int64(p.Order))) >= 0 {
					degree, p.poly.Cut = -1, true
				} else {
					degree = p.index(at, index)
				}
			case i == 0 && l.rowNames && l.degree < 0:
				if count := p.namedCell(l.between); !count.IsInt64() || count.Int64() != int64(rows+1) {
					p.failf(at, "the row names must count from 1, and the next is %d; for degrees, add a header degree,coefficient", rows+1)
				}
			default:
				p.skipCell(l.between)
			}
			p.endCell(l.between)
		}
		if p.endRow(l); degree < 0 {
			continue
		}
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
