package polytext

import (
	"math/big"
	"regexp"
	"strings"
	"unicode/utf8"
)

// A table is integers without brackets: a column, a column with indices, one
// row, or one of FLINT's formats.

// startsTable reports whether the text starts with integers that no operator joins.
func (p *parser) startsTable() bool {
	if p.header.text != "" || p.latex {
		return !p.latex
	}
	const lookAhead = 12
	for i := range lookAhead {
		switch t := p.peek(i); {
		case t.kind == ';' && i > 0 && (p.peek(i+1).kind == end || p.peek(i+1).kind == '\n' && p.peek(i+2).kind == end):
			return false // it ends a statement
		case t.kind == ',' && p.startsGroup(i): // what follows decides
		case t.kind == end, t.kind == ',', t.kind == ';', t.kind == '"', t.kind == '\'':
			return true
		case t.isSign():
			if !p.startsSignedCell(i, 0) {
				return false
			}
		case t.kind == '\n' && !p.peek(i+1).isSign():
			return true
		case t.kind != number && t.kind != '\n':
			return false
		}
	}
	return true
}

// startsSignedCell reports whether the sign of a cell is i tokens ahead, in a row that starts at the token
// first. Such a sign touches its number, and not the number before.
func (p *parser) startsSignedCell(i, first int) bool {
	sign := p.peek(i)
	if !sign.isSign() || i > first && sign.spaces == 0 && p.peek(i-1).kind != '\n' && p.peek(i-1).kind != ',' {
		return false
	}
	return p.peek(i+1).kind == number && p.peek(i+1).spaces == 0
}

// startsGroup reports whether the end of 1,234 or of 1 234 is i tokens ahead.
func (p *parser) startsGroup(i int) bool {
	if p.peek(i).kind == ',' && p.peek(i+1).spaces == 0 {
		i++
	}
	return p.peek(i).kind == number && len(p.peek(i).text) == 3
}

// A row is the cells of one line.
type row struct {
	values    []*big.Int
	first     [3]cell // the first cells, in full
	separator separator
	tabs      bool // there is a tab between its cells
	grouped   bool // it could be one number with thousands separators
	trailing  int  // how many separators end it
	commas    commas
	wideGaps  int // how many cells after the first follow two spaces or more
}

// row reads the next line that has a cell into r, and reuses the memory of r.values.
// At the end of the text, r has no values.
func (p *parser) row(r *row) {
	*r = row{values: r.values[:0], grouped: true}
	p.skipEmptyRows()
	for t := p.peek(0); !t.endsLine(); t = p.peek(0) {
		n := len(r.values)
		if n > 0 {
			r.separator = p.separator(r.separator, false)
			r.trailing = p.trailingSeparators(r.separator)
			if r.trailing > 0 {
				break
			}
			if t.tabs > 1 {
				p.failf(p.peek(0).position, emptyCause)
			}
			r.tabs = r.tabs || t.tabs > 0
		}
		c := p.cell()
		r.commas.add(c, r.separator)
		r.values = append(r.values, c.value)
		if n < len(r.first) {
			r.first[n] = c
		}
		if n == 0 {
			r.grouped = c.digits <= 3 && !c.point && !c.quoted && c.value.Sign() != 0
			// A tab before the first cell is an indent, unless tabs also separate the cells.
			if t.tabs > 0 && p.peek(0).tabs > 0 && p.peek(0).kind != '\n' {
				p.failf(position{t.line, 1}, emptyCause)
			}
			continue
		}
		mayGroup := !r.tabs && (r.separator == ' ' || r.separator == ',' && c.spaces == 0)
		r.grouped = r.grouped && mayGroup && c.isGroup()
		if c.spaces > 1 && r.separator == ' ' && !r.tabs {
			r.wideGaps++
		}
	}
	if r.tabs && r.trailing == 0 {
		r.trailing = p.peek(0).tabs
	}
}

// trailingSeparators is called after one separator s, and takes any more that follow. If they end
// the line, it returns how many there were in all. If a cell follows the first, it returns 0.
func (p *parser) trailingSeparators(s separator) int {
	t := p.peek(0)
	count := 1
	for p.skip(kind(s)) {
		count++
	}
	if p.peek(0).endsLine() {
		return count
	}
	if count > 1 {
		p.failf(t.position, emptyCause)
	}
	return 0
}

// skipEmptyRows skips blank lines, a spreadsheet's lines of only separators, and the line with
// which pandas ends a series.
func (p *parser) skipEmptyRows() {
	p.skipLines()
	if (p.peek(0).text == "dtype" || p.peek(0).text == "Name") && p.peek(1).kind == ':' {
		for !p.peek(0).endsLine() {
			p.next()
		}
		p.finish()
	}
	for p.peek(0).kind == ',' || p.peek(0).kind == ';' {
		start := p.peek(0)
		for p.skip(start.kind) {
		}
		if !p.peek(0).endsLine() {
			p.failf(start.position, emptyCause)
		}
		p.skipLines()
	}
}

// table reads a table. The first row, and whether it is alone, decide which kind it is.
func (p *parser) table() {
	var r row
	p.row(&r)
	if len(r.values) == 0 {
		p.failf(p.peek(0).position, "there is no polynomial: every cell is empty")
	}
	p.skipEmptyRows()
	n := len(r.values)
	alone := p.peek(0).kind == end

	// Separators at the end of a row are empty cells that matter if the header names
	// them, or if they would be the lowest terms.
	endsEmpty := r.trailing > 0 && len(splitCells(p.header.text, r.separator)) > n ||
		r.trailing > 1 && p.Descending
	// One separator at the end may continue a list on the next line.
	runsOn := r.trailing == 1 && !alone && !r.tabs && p.Format != Lines
	// Under a header or a comment, two numbers may be an index and a value.
	mayBeIndexed := p.header.text != "" || p.commented && r.separator == ' ' && r.flintHeader() != 1

	switch {
	case p.Format == FLINT:
		p.flint(&r)
	case alone && n > 1 && endsEmpty:
		p.failf(r.commas.last.position, "after this, "+emptyCause)
	case runsOn && (n > 2 || r.commas.spaced || p.Format != Auto):
		p.runOnRow(&r)
	case p.Format != Auto && p.Format != Lines, alone && p.header.degrees != nil && p.Format == Auto:
		p.finish()
		p.setList(r.values, List)
	case n == 1:
		p.column(&r)
	case n == 2 && (!alone || p.Format == Lines):
		p.indexedColumn(&r)
	case n == 2 && p.Format == Auto && !r.grouped && mayBeIndexed:
		p.failf(r.first[0].position, "this may be a list, an index and a value, or a number with a decimal comma; name the format")
	case p.Format == Auto && r.flintHeader() > 0:
		p.flint(&r)
	case r.grouped && p.Format == Auto:
		p.failf(r.first[0].position, groupedCause)
	case !alone || p.Format == Lines:
		p.failf(r.first[2].position, "a table must be one column, a column with indices, or one row, but this line has %d cells", n)
	default:
		p.checkRow(&r)
		p.checkCommas(&r.commas)
		p.setList(r.values, List)
	}
}

// runOnRow reads a list whose lines end with its separator. r is its first line.
func (p *parser) runOnRow(r *row) {
	var f []*big.Int
	start, between, width := r.first[0].position, r.separator, len(r.values) // of the first line

	spaced := false // some comma so far has a space after it
	tabular := true // every line has as many cells as the first, and ends with a separator
	for ; len(r.values) > 0; p.row(r) {
		f = append(f, r.values...)
		tabular = tabular && len(r.values) == width && r.trailing > 0
		if r.trailing > 1 || r.separator != between && r.separator != 0 {
			p.failf(r.first[0].position, "this line has an empty cell, or another separator than the first")
		}
		spaced = spaced || r.commas.spaced
		r.commas.spaced = spaced
		p.checkCommas(&r.commas)
		if r.trailing == 0 {
			p.finish()
		}
	}

	counts := width == 2 // the first of two columns counts up, as indices would
	for i := 2; counts && i < len(f); i += 2 {
		counts = new(big.Int).Sub(f[i], f[i-2]).Cmp(big.NewInt(1)) == 0
	}
	if p.Format == Auto && (tabular && !spaced || counts && len(f)%2 == 0) {
		p.failf(start, "this may be one list on several lines, or a table; give its columns a header, or name the format")
	}
	if p.Format == Auto && tabular {
		p.warnf(start, "these lines are read as one list; if they are a table, give its columns a header")
	}
	p.setList(f, List)
}

const (
	groupedCause   = "this may be one number with thousands separators, or several numbers; remove the separators, or name the format"
	sumOrListCause = "this may be a sum or a list; use commas, or name the format"
)

// checkRow refuses a row that is separated by spaces, if it could be a sum or FLINT's format.
func (p *parser) checkRow(r *row) {
	length, n := r.values[0], int64(len(r.values))
	switch {
	case r.separator != ' ' || r.tabs:
	case r.commas.signs == len(r.values)-1:
		p.failf(r.first[1].position, sumOrListCause)
	case length.IsInt64() && (length.Int64() == n-1 || length.Int64() == n-2 && r.values[1].Sign() > 0):
		p.failf(r.first[0].position, "this may be a list, or FLINT's format without its two spaces; name the format")
	}
}

// tightCells is a separator with no space after it, as a program writes one and a title does not.
var tightCells = regexp.MustCompile(`^("[^"]*"|[^"([{]*)[,;\t]"?\pL`)

// column reads one coefficient a line. r is the first line.
func (p *parser) column(r *row) {
	first, last := r.first[0], r.first[0]
	if namesColumns(p.header.text) {
		p.failf(first.position, "the header names more columns than this row has, so "+emptyCause)
	}
	var f []*big.Int
	for ; len(r.values) > 0; p.row(r) {
		if len(r.values) > 1 && r.grouped {
			p.failf(r.first[0].position, "the number has thousands separators; write a plain integer")
		}
		if len(r.values) > 1 {
			p.failf(r.first[1].position, "this line has %d cells, but the first has one", len(r.values))
		}
		last = r.first[0]
		f = append(f, last.value)
	}

	// A web page gives x² + 1 as the three lines x, 2 and +1.
	mayBeExponent := !first.signed && first.value.BitLen() > 1 && (len(f) == 1 || len(f) == 2 && last.signed)
	switch head := (position{p.header.line, 1}); {
	case p.Format != Auto:
	case first.line == p.labelLine && len(f) > 1:
		p.failf(first.position, "this may be the first coefficient, or part of a title; start a title with #, or name the format")
	case mayBeExponent && utf8.RuneCountInString(p.header.text) == 1:
		p.warnf(head, "this line is left out as a header; if the next is its exponent, write them on one line with ^")
	case tightCells.MatchString(p.header.text):
		p.warnf(head, "this line is left out as a title; if it names columns, all but one of them are empty")
	}
	if degreeName.MatchString(strings.ToLower(p.header.text)) {
		p.warnf(position{p.header.line, 1}, "this column is read as the coefficients; if it has the degrees, the coefficients are missing")
	}
	p.setList(f, Lines)
	if len(f) == 1 && p.header.text == "" && p.Format == Auto {
		p.poly.Format = Auto
	}
}

var sequenceName = regexp.MustCompile(`^[Ab][0-9]{6}`) // in the OEIS

// indexedColumn reads lines of a degree and a coefficient, as in an OEIS b-file.
// r is the first line.
func (p *parser) indexedColumn(r *row) {
	start, between := r.first[0], r.separator
	// Without a header of two cells, a comma may be part of a number.
	doubtful := between == ',' && r.trailing == 0 && !strings.Contains(p.header.text, ",")
	if r.grouped && doubtful {
		p.failf(start.position, groupedCause)
	}
	if start.point && !r.first[1].point {
		p.failf(start.position, "these may be numbered lines, or degrees; remove the numbers, or their points")
	}
	f := make([]*big.Int, p.index(start.position, start.value))
	names := splitCells(p.header.text, between)
	// The indices may only count the rows, if they start above 0 under a header such as R writes.
	mayCountRows := len(f) > 0 && tableHead.MatchString(p.header.text) ||
		len(f) == 1 && oneWord.MatchString(p.header.text) && !sequenceName.MatchString(p.header.text)
	if len(names) == 2 && coefficientName.MatchString(names[0]) && between != ' ' {
		p.warnf(start.position, "the first column is read as degrees; if it has the coefficients, call the other degree")
	} else if mayCountRows {
		p.warnf(start.position, "the first column is read as degrees; if it only counts the rows, remove it")
	}

	grouped := true     // every line could be one number with a thousands separator
	decimal := doubtful // every line could be one number with a decimal comma
	for ; len(r.values) > 0; p.row(r) {
		switch index := r.values[0]; {
		case len(r.values) == 1 && r.trailing > 0:
			p.failf(r.first[0].position, "after this index, "+emptyCause)
		case len(r.values) != 2 || r.separator != between:
			p.failf(r.first[0].position, "this line is not an index and a value, as the first is")
		case !index.IsInt64() || index.Int64() != int64(len(f)):
			p.failf(r.first[0].position, "lines of two numbers must be an index and a value, and the next index is %d", len(f))
		}
		value := r.first[1]
		f = append(f, value.value)
		grouped = grouped && r.grouped
		decimal = decimal && !value.signed && !value.quoted && value.spaces == 0
	}
	switch {
	case p.Format == Auto && grouped:
		p.failf(start.position, groupedCause)
	case p.Format == Auto && decimal:
		p.failf(start.position, "these may be numbers with a decimal comma, or indices and values; add a header, or name the format")
	}
	p.poly.Coefficients, p.poly.Format = f, Lines
}

// index returns value as a degree. It fails if that is negative or too large.
func (p *parser) index(at position, value *big.Int) int {
	if value.Sign() < 0 {
		p.failf(at, "an index is a degree, and must not be negative")
	}
	return p.checkDegree(at, value)
}

// flintHeader returns how many numbers come before the two spaces of FLINT's
// formats, or 0 if the row is not in one. The zero polynomial has only a header.
func (r *row) flintHeader() int {
	switch n := len(r.values); {
	case r.separator != ' ' || r.tabs:
		return 0
	case r.first[1].spaces > 1:
		return 1
	case n > 2 && r.first[2].spaces > 1, n == 2 && r.values[0].Sign() == 0 && r.values[1].Sign() > 0:
		return 2
	}
	return 0
}

// flint reads a length, perhaps a modulus, and as many coefficients as the length says.
// r is the first line.
func (p *parser) flint(r *row) {
	first, header, f := r.first, r.flintHeader(), r.values
	if r.wideGaps > 1 && p.Format == Auto {
		p.failf(first[0].position, "this may be a list, or FLINT's format with extra spaces; use commas, or name the format")
	}
	r.values = nil // f keeps that memory, so p.row must not reuse it
	for p.peek(0).kind != end {
		p.row(r)
		f = append(f, r.values...)
	}
	length := f[0]
	if header == 0 { // the format was named, so the count decides
		header = 1
		if len(f) > 1 && length.Cmp(big.NewInt(int64(len(f)-2))) == 0 {
			header = 2
		}
	}
	if length.Cmp(big.NewInt(int64(len(f)-header))) != 0 {
		p.failf(first[0].position, "FLINT's format gives the length as %.20s, but %d coefficients follow", length.String(), len(f)-header)
	}
	if header == 2 {
		p.setModulus(first[0].position, f[1])
	}
	p.poly.Coefficients, p.poly.Format = f[header:], FLINT
}
