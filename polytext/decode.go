package polytext

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// decode returns the text in UTF-8. A byte-order mark gives the encoding. Without one, a text is
// UTF-16 if one of its first two bytes is zero, or if they are the minus sign U+2212.
func decode(text io.Reader) io.Reader {
	in := bufio.NewReader(text)
	start, err := in.Peek(4)
	if err != nil { // Peek has taken the error, which must not be lost
		in = bufio.NewReader(io.MultiReader(bytes.NewReader(start), failedReader{err}))
	}
	has := func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }
	switch {
	case has("\xff\xfe\x00\x00"):
		return &wideReader{in: in, order: binary.LittleEndian, width: 4}
	case has("\x00\x00\xfe\xff"):
		return &wideReader{in: in, order: binary.BigEndian, width: 4}
	case has("\xff\xfe"), has("\x12\x22"), len(start) > 1 && start[0] != 0 && start[1] == 0:
		return &wideReader{in: in, order: binary.LittleEndian, width: 2}
	case has("\xfe\xff"), has("\x22\x12"), len(start) > 1 && start[0] == 0 && start[1] != 0:
		return &wideReader{in: in, order: binary.BigEndian, width: 2}
	}
	return in
}

// A failedReader returns err from every Read.
type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) { return 0, r.err }

// A wideReader converts UTF-16 or UTF-32. What is not valid becomes U+FFFD.
type wideReader struct {
	in    *bufio.Reader
	order binary.ByteOrder
	width int // the bytes of a code unit: 2 or 4
	err   error
}

// Read converts whole characters, so out must have room for utf8.UTFMax bytes.
func (r *wideReader) Read(out []byte) (n int, err error) {
	for n+utf8.UTFMax <= len(out) && r.err == nil {
		unit, err := r.in.Peek(r.width)
		r.err = err
		c, size := utf8.RuneError, len(unit)
		switch {
		case size == 0:
			continue
		case size == 4:
			c = rune(r.order.Uint32(unit))
		case size == r.width:
			c = rune(r.order.Uint16(unit))
		}
		if utf16.IsSurrogate(c) && r.width == 2 {
			unit, r.err = r.in.Peek(4)
			if len(unit) == 4 && utf16.IsSurrogate(rune(r.order.Uint16(unit[2:]))) {
				c = utf16.DecodeRune(c, rune(r.order.Uint16(unit[2:])))
				size = 4
			}
		}
		_, _ = r.in.Discard(size) // it was peeked
		n += utf8.EncodeRune(out[n:], c)
	}
	return n, r.err
}

// binaryFiles lists, by their first bytes, the files that people take for text.
var binaryFiles = []struct{ start, what, wayOut string }{
	{"PK\x03\x04", "a zip archive or a spreadsheet, such as xlsx", "unpack it, or save the sheet as CSV"},
	{"\xd0\xcf\x11\xe0", "a spreadsheet in the xls format", "save the sheet as CSV"},
	{"\x1f\x8b", "a gzip file", "unpack it, as with zcat"},
	{"BZh91AY", "a bzip2 file", "unpack it, as with bzcat"},
	{"\xfd7zXZ", "an xz file", "unpack it, as with xzcat"},
	{"\x28\xb5\x2f\xfd", "a zstd file", "unpack it, as with zstdcat"},
	{"\x93NUMPY", "numpy's binary format", `write it with savetxt and fmt="%d"`},
	{"PAR1\x15", "a Parquet file", "write it as CSV"},
	{"%PDF-", "a PDF file", "copy the numbers into plain text"},
	{`{\rtf`, "an RTF document", "save it as plain text"},
}

// refuseBinary fails if the text starts as one of the binaryFiles does.
func (s *source) refuseBinary() {
	for _, file := range binaryFiles {
		if s.hasPrefix(file.start) {
			s.failf(s.at, "this is %s, and not plain text; %s", file.what, file.wayOut)
		}
	}
}
