package polytext

import (
	"cmp"
	"math/big"
	"regexp"
	"strconv"
)

// Titles, headers and comments above the numbers are not read as data. But they may say how the
// numbers are meant, and the reading is held against that.

var (
	saysDescending = regexp.MustCompile(`(?i)descending|decreasing (order|degree|power)|(highest|leading)[\pL _-]{0,20}first|high(est)?[ -]to[ -]low|constant( term)? last`)
	saysAscending  = regexp.MustCompile(`(?i)ascending|increasing (order|degree|power)|(lowest|constant)[\pL _-]{0,20}first|low(est)?[ -]to[ -]high`)
	saysModulus    = regexp.MustCompile(`(?:(?:^|[^0-9 ] +|[#(_,])[Mm]od(?:ulo|ulus)?[ =:(_]+|\bGF\(|\bZ/)([0-9]+(?:[-+*^]+[0-9]+)*|\pL\b)`)
	saysLength     = regexp.MustCompile(`^([0-9]+)-element `) // as Julia does
)

// A remark is something that a line of text says, or is zero.
type remark struct {
	position
	text string
}

// remarks has the last remark of each kind.
type remarks struct{ descending, ascending, modulus, length remark }

// note records what a line above the numbers says.
func (r *remarks) note(number int, line string) {
	find := func(said *remark, pattern *regexp.Regexp, group int) {
		if parts := pattern.FindStringSubmatch(line); parts != nil {
			*said = remark{position{number, 1}, parts[group]}
		}
	}
	find(&r.descending, saysDescending, 0)
	find(&r.ascending, saysAscending, 0)
	find(&r.modulus, saysModulus, 1)
	find(&r.length, saysLength, 1)
}

// checkListRemarks objects to a list of n cells that is not read as the text above it says.
func (p *parser) checkListRemarks(n int) {
	switch r := p.remarks; {
	case r.length.text != "" && r.length.text != strconv.Itoa(n):
		p.failf(r.length.position, "this line gives the length as %.20s, but %d cells follow", r.length.text, n)
	case r.descending.text != "" && !p.Descending:
		p.warnf(r.descending.position, "this line says %q, but the list is read from degree 0 up; to reverse it, set Descending", r.descending.text)
	case r.ascending.text != "" && p.Descending:
		p.warnf(r.ascending.position, "this line says %q, but the list is read from the highest degree; to reverse it, clear Descending", r.ascending.text)
	}
}

// checkModulusRemark warns of a modulus that the text above the numbers names, unless it is in use.
func (p *parser) checkModulusRemark() {
	said, m := p.remarks.modulus, cmp.Or(p.poly.Modulus, p.Modulus)
	if said.text == "" {
		return
	}
	number, isNumber := new(big.Int).SetString(said.text, 10)
	if m == nil || isNumber && number.Cmp(m) != 0 {
		p.warnf(said.position, "this line names the modulus %.24s, which is not applied; to apply it, set the Modulus", said.text)
	}
}
