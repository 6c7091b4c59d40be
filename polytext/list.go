package polytext

import (
	"math/big"
	"regexp"
	"strconv"
)

// A cell is an integer in a list or a table.
type cell struct {
	position
	value  *big.Int
	digits int // how many it was written with, or 0 if it has a point
	signed bool
	quoted bool
	padded bool // it has a leading zero
	point  bool // it was written as a float
	spaces int  // before it
}

const emptyCause = "a cell is empty; write 0 for a zero"

// integerType is a call that Python may print around an integer.
var integerType = regexp.MustCompile(`^(u?int[0-9]*|float64|mpz|fmpz|Integer)$`)

// cell reads an integer, which may be in quotes, or a Mod(a, m).
func (p *parser) cell() cell {
	t := p.peek(0)
	c := cell{position: t.position, spaces: t.spaces, quoted: t.kind == '"' || t.kind == '\''}
	if t.kind == name && t.text == "Mod" {
		c.value = p.constant(t.position, p.primary(), "a coefficient")
		return c
	}
	if t.kind == name && p.skipCall(integerType) {
		p.open(t)
		c.value = p.cell().value
		p.close()
		return c
	}
	if c.quoted {
		p.next()
	}
	sign := p.peek(0)
	c.signed = sign.isSign()
	if c.signed {
		p.next()
	}
	digits := p.next()
	switch {
	case !c.signed && (digits.kind == ',' || digits.kind == ';' || digits.kind == t.kind && c.quoted):
		p.failf(c.position, emptyCause)
	case digits.kind != number:
		p.unexpected(digits, "an integer")
	case c.signed && digits.spaces > 0:
		p.failf(sign.position, "a sign must touch its number in a list")
	}
	c.value = p.integer(digits)
	if sign.kind == '-' {
		c.value.Neg(c.value)
	}
	c.padded = len(digits.text) > 1 && digits.text[0] == '0'
	c.point = digits.point
	if !c.point {
		c.digits = len(digits.text)
	}
	if c.quoted && !p.skip(t.kind) {
		if after := p.peek(0); after.kind == ',' || after.kind == number {
			p.failf(c.position, "the cell has a thousands separator or a decimal comma; write a plain integer")
		}
		p.unexpected(p.peek(0), "the closing quote")
	}
	return c
}

// A separator is ',', ';', '\t' or ' ', or 0 if a list has shown none yet.
type separator kind

// separator reads what stands between two cells. It fails if that differs from before, unless
// before is 0. newLine says that a line has ended since the last cell.
func (p *parser) separator(before separator, newLine bool) separator {
	t := p.peek(0)
	s := separator(' ')
	switch {
	case t.kind == ',' || t.kind == ';':
		s = separator(p.next().kind)
	case t.spaces == 0 && !newLine:
		p.unexpected(t, "a separator")
	case t.tabs > 0 && !newLine:
		s = '\t'
	case newLine && before == '\t':
		s = before
	case t.unusual && t.spaces == 1 && t.kind == number && len(t.text) == 3:
		p.groupingGap = t.position
	case !t.unusual:
		p.plainGap = true
	}
	if before != 0 && s != before {
		p.failf(t.position, "the separator changes from %q to %q, so one of them may be part of a number", rune(before), rune(s))
	}
	return s
}

// arrayType is what Julia prints before a list.
var arrayType = regexp.MustCompile(`^(BigInt|U?Int[0-9]*|Float64|Any|ZZRingElem)$`)

// list reads a text that is a list or objects, in any brackets. If it is not, list takes nothing and reports false.
func (p *parser) list() bool {
	first := p.peek(0)
	switch {
	case p.startsObjects():
		f, placed := p.objects()
		p.finish()
		p.poly.Coefficients, p.poly.Format = f, JSON
		if !placed {
			p.setList(f, JSON)
		}
		return true
	case first.text == "SeriesData" && p.skip(name, '['):
		p.seriesData()
		return true
	case p.startsPrintedVector():
		p.printedVector()
		return true
	case first.text == "c" && p.startsTuple(1), arrayType.MatchString(first.text) && p.peek(1).kind == '[':
		p.next()
	case p.startsTuple(0) || p.startsRoundRow():
		p.roundList()
		return true
	case first.kind != '[' && (first.kind != '{' || p.latex):
		return false
	}

	f, format := p.bracketList()
	p.skip('~') // PARI's column vector
	p.finish()
	if first.kind == name {
		format = List
	}
	p.setList(f, format)
	return true
}

// startsTuple reports whether a parenthesis, an integer and a comma are i tokens ahead.
func (p *parser) startsTuple(i int) bool {
	if p.peek(i).kind != '(' {
		return false
	}
	i++
	for p.peek(i).isSign() && i < 3 || p.peek(i).kind == '\n' {
		i++
	}
	if p.peek(i).kind == number {
		return p.peek(i+1).kind == ',' || p.peek(i+1).text == "L" // R's mark of an integer
	}
	return p.peek(i).kind == '"'
}

// startsRoundRow reports whether the text is integers that no operator joins, in parentheses.
func (p *parser) startsRoundRow() bool {
	if p.peek(0).kind != '(' {
		return false
	}
	const lookAhead = 16
	numbers := 0
	for i := 1; i < lookAhead; i++ {
		switch t := p.peek(i); {
		case t.kind == number:
			numbers++
		case t.kind == ')':
			after := p.peek(i + 1)
			return numbers > 1 && (after.endsLine() || after.kind == ';' || after.kind == ':' || after.text == "mod")
		case t.kind != '\n' && !p.startsSignedCell(i, 1):
			return false
		}
	}
	return numbers > 1
}

// roundList reads a list in parentheses. It fails if those could as well hold one number, or a sum.
func (p *parser) roundList() {
	at := p.peek(0).position
	f, format, seen := p.listWithEvidence()
	switch {
	case p.Format != Auto || len(f) < 2:
	case seen.first.digits <= 3 && seen.groups == len(f)-1 && (format == NTL || len(f) == 2):
		p.failf(at, groupedCause)
	case format == NTL && seen.signs == len(f)-1:
		p.failf(at, sumOrListCause)
	}
	p.finish()
	p.setList(f, List)
}

// startsPrintedVector reports whether [1] and a cell are next, as R prints them.
func (p *parser) startsPrintedVector() bool {
	if p.peek(0).kind != '[' || p.peek(1).text != "1" || p.peek(2).kind != ']' {
		return false
	}
	after := p.peek(3)
	return after.kind == number || after.kind == '"' || after.isSign()
}

// printedVector reads lines that each start with the place of their first cell, as in [1].
func (p *parser) printedVector() {
	var f []*big.Int
	for p.skip('[') {
		place := p.expect(number, "the place of the next cell")
		if place.text != strconv.Itoa(len(f)+1) {
			p.failf(place.position, "this line should start with cell %d; R stops at its max.print", len(f)+1)
		}
		p.expect(']', "']'")
		for !p.peek(0).endsLine() {
			p.separator(' ', false)
			f = append(f, p.cell().value)
		}
		p.skipLines()
	}
	p.finish()
	p.setList(f, List)
}

var closers = map[kind]kind{'[': ']', '{': '}', '(': ')'}

// bracketList reads [a, b], {a, b}, (a, b) or NTL's [a b].
func (p *parser) bracketList() ([]*big.Int, Format) {
	f, format, _ := p.listWithEvidence()
	return f, format
}

// listWithEvidence is like bracketList, and also returns what the cells show about their separators.
func (p *parser) listWithEvidence() (f []*big.Int, format Format, seen commas) {
	open := p.next()
	closing := closers[open.kind]
	if closing == 0 {
		p.unexpected(open, "a list")
	}
	var between separator
	format = List
	for {
		newLine := p.skip('\n')
		p.skipLines()
		if p.skip(closing) {
			break
		}
		if p.peek(0).kind == end {
			p.failf(open.position, "the list has no closing %q", rune(closing))
		}
		if len(f) > 0 {
			between = p.separator(between, newLine)
			p.skipLines()
			if p.skip(closing) {
				break
			}
		}
		c := p.cell()
		f = append(f, c.value)
		if c.quoted {
			format = JSON
		}
		if t := p.peek(0); t.text == "L" && t.spaces == 0 { // R's mark of an integer
			p.next()
		}
		seen.add(c, between)
	}
	p.checkCommas(&seen)
	if between == ' ' || between == '\t' {
		format = NTL
	}
	return f, format, seen
}

// commas is the evidence, from the cells of a list, on whether its commas separate cells or
// group the digits of a number.
type commas struct {
	count       int // of the cells
	first, last cell
	groups      int      // of the cells after the first, how many could be groups of digits
	signs       int      // and how many have a sign
	spaced      bool     // some comma has a space after it
	grouped     position // of the first cell that is like the end of 1,234
	padded      position // of the first cell that is like the end of 1,000
	uneven      bool     // the cells differ in length
	notIndian   bool     // the cells cannot be the groups of a number such as 12,34,567
}

// add notes the cell c, which follows the separator between.
func (s *commas) add(c cell, between separator) {
	s.count++
	if s.count == 1 {
		s.first, s.last = c, c
		s.notIndian = c.digits > 2 || c.padded || c.value.Sign() == 0
		return
	}
	// A tight cell has its digits right after a comma, as a group of digits would.
	tight := between == ',' && c.spaces == 0 && c.column > 1 && !c.signed && !c.quoted
	s.spaced = s.spaced || between == ',' && c.spaces > 0
	s.uneven = s.uneven || c.digits != s.first.digits
	s.notIndian = s.notIndian || !tight || s.count > 2 && s.last.digits != 2
	s.last = c
	if c.isGroup() && (tight || between == ' ' && c.spaces == 1) {
		s.groups++
	}
	if c.signed {
		s.signs++
	}
	if tight && c.digits == 3 && s.grouped.line == 0 {
		s.grouped = c.position
	}
	if tight && c.padded && c.digits <= 4 && s.padded.line == 0 {
		s.padded = c.position
	}
}

// checkCommas objects to a list some of whose commas may be inside a number.
func (p *parser) checkCommas(s *commas) {
	switch {
	case p.Format != Auto:
	case s.spaced && s.grouped.line > 0:
		p.failf(s.grouped, "there are two kinds of comma: the one before this may be a thousands separator, as others have a space after them")
	case s.padded.line > 0 && s.uneven && !s.first.padded:
		p.failf(s.first.position, "this may be digit grouping, as with thousands separators; remove the commas inside numbers, or name the format")
	case !s.notIndian && s.count > 2 && s.last.digits == 3:
		p.warnf(s.first.position, "this is read as a list; if it is one number with digit grouping, remove the commas")
	}
}

// isGroup reports whether c could be what follows a thousands separator.
func (c cell) isGroup() bool { return c.digits == 3 && !c.signed && !c.quoted }
