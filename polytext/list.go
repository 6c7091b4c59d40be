package polytext

import "math/big"

// A cell is an integer in a list or a table.
type cell struct {
	position
	value  *big.Int
	digits int
	signed bool
	quoted bool
	spaces int // before it
}

// cell reads an integer, which may be in quotes, or a Mod(a, m).
func (p *parser) cell() cell {
	t := p.peek(0)
	c := cell{position: t.position, spaces: t.spaces, quoted: t.kind == '"' || t.kind == '\''}
	if t.kind == name && t.text == "Mod" {
		c.value = p.constant(t.position, p.primary(), "a coefficient")
		return c
	}
	if c.quoted {
		p.next()
	}
	sign := p.peek(0)
	if c.signed = sign.isSign(); c.signed {
		p.next()
	}
	digits := p.next()
	switch {
	case !c.signed && (digits.kind == ',' || digits.kind == ';' || digits.kind == t.kind && c.quoted):
		p.failf(c.position, "a cell is empty; write 0 for a zero")
	case digits.kind != number:
		p.unexpected(digits, "an integer")
	case c.signed && digits.spaces > 0:
		p.failf(sign.position, "a sign must touch its number in a list")
	}
	if c.value, c.digits = digits.integer(), len(digits.text); sign.kind == '-' {
		c.value.Neg(c.value)
	}
	if c.quoted && !p.skip(t.kind) {
		if after := p.peek(0); after.kind == ',' || after.kind == number {
			p.failf(c.position, "the cell has a thousands separator or a decimal comma; write a plain integer")
		}
		p.unexpected(p.peek(0), "the closing quote")
	}
	return c
}

// A separator is ',', ';', '\t' or ' ', or 0 before a list's first.
type separator kind

// separator reads what stands between two cells, which must be the same as before.
func (p *parser) separator(before separator, newLine bool) separator {
	t, s := p.peek(0), separator(' ')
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

// bracketList reads [a, b], {a, b} or NTL's [a b].
func (p *parser) bracketList() {
	open := p.next()
	closing := map[kind]kind{'[': ']', '{': '}'}[open.kind]
	var f []*big.Int
	var between separator
	var spaced, grouped *cell // the first after ", ", and the first like the end of 1,234
	format := List
	for {
		newLine := p.skip('\n')
		if p.skipLines(); p.skip(closing) {
			break
		}
		if p.peek(0).kind == end {
			p.failf(open.position, "the list has no closing %q", rune(closing))
		}
		if len(f) > 0 {
			between = p.separator(between, newLine)
			if p.skipLines(); p.peek(0).kind == closing {
				p.failf(p.peek(0).position, "a cell is empty; write 0 for a zero")
			}
		}
		c := p.cell()
		if f = append(f, c.value); c.quoted {
			format = JSON
		}
		if between == ',' && spaced == nil && c.spaces > 0 {
			spaced = new(c)
		} else if between == ',' && grouped == nil && c.spaces == 0 && c.column > 1 && c.isGroup() {
			grouped = new(c)
		}
	}
	if spaced != nil && grouped != nil && p.Format == Auto {
		p.failf(grouped.position, "the comma before this may be a thousands separator, as others have a space after them")
	}
	if between == ' ' || between == '\t' {
		format = NTL
	}
	p.skip('~') // PARI's column vector
	p.finish()
	p.setList(f, format)
}

// isGroup reports whether c could be what follows a thousands separator.
func (c cell) isGroup() bool { return c.digits == 3 && !c.signed && !c.quoted }
