package form

import (
	"strings"

	"sol20/internal/host/pil/scan"
	"sol20/internal/host/pil/value"
)

const (
	errNoData     value.Error = "NO DATA FOR INPUT FIELD"
	errConstant   value.Error = "IMPROPERLY FORMED CONSTANT"
	errQuotes     value.Error = "IMPROPER USE OF QUOTATION MARKS"
	errOutputOnly value.Error = "VARIABLE-LENGTH FIELD IS FOR OUTPUT ONLY"
)

// Span returns the columns of an input line that hold field i. Input has no
// carriage control, so that character takes a column.
func (f *Form) Span(i int) (start, end int) {
	start = len(f.Control) + f.Fields[i].Column
	return start, start + f.Fields[i].Width
}

// Read returns the value that line has in field i.
func (f *Form) Read(line string, i int) (value.Value, error) {
	start, end := f.Span(i)
	field, text := f.Fields[i], line[min(start, len(line)):min(end, len(line))]
	if field.notation != alphanumeric {
		text = strings.TrimSpace(text)
	}
	switch {
	case field.shrinks:
		return value.Value{}, errOutputOnly
	case text == "":
		return value.Value{}, errNoData
	case field.notation == alphanumeric:
		return value.String(text)
	case field.hasDollar:
		text = strings.TrimPrefix(text, "$")
	}
	v, end, ok := scan.Constant(text, 0)
	if !ok || end < len(text) || v.Mode() != value.Numeric || text[0] == ' ' {
		return v, errConstant
	}
	return v, nil
}

// An ItemKind says what a line in free form holds next.
type ItemKind uint8

// The kinds of item.
const (
	Datum     ItemKind = iota
	Unchanged          // a comma with nothing before it
	EndOfLine          // or a slash, which starts a comment
	EndOfList          // an asterisk
)

// An Item is the piece of a line in free form from Start up to End.
type Item struct {
	Kind       ItemKind
	Value      value.Value // of a Datum
	Start, End int
	Next       int // where to look for the item that follows
}

const delimiters = " ,/*"

// NextItem returns the item at offset. With an error, it spans what is wrong.
func NextItem(line string, offset int) (Item, error) {
	token := scan.At(line, offset)
	item := Item{Start: token.Start, End: token.End, Next: token.End}
	switch {
	case token.Kind == scan.End, token.Is("/"):
		item.Kind = EndOfLine
	case token.Is("*"), token.Is("**"):
		item.Kind = EndOfList
	case token.Is(","):
		item.Kind = Unchanged
	case token.Kind == scan.OpenString:
		return item, errQuotes
	default:
		v, end, ok := scan.Constant(line, offset)
		item.Value, item.End = v, end+strings.IndexAny(line[end:]+" ", delimiters)
		if !ok || item.End > end {
			return item, errConstant
		}
		item.Next = end
		if comma := scan.At(line, end); comma.Is(",") {
			item.Next = comma.End
		}
	}
	return item, nil
}

// Labelled returns the value of a line such as a plain TYPE or WRITE makes, with
// a label before an equal sign.
func Labelled(line string) (value.Value, bool) {
	for token := scan.At(line, 0); token.Kind != scan.End; token = scan.At(line, token.End) {
		if token.Is("=") {
			if v, end, ok := scan.Constant(line, token.End); ok && scan.At(line, end).Kind == scan.End {
				return v, true
			}
		}
	}
	return value.Value{}, false
}
