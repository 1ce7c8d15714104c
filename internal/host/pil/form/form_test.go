package form_test

import (
	"math"
	"strings"
	"testing"

	"sol20/internal/host/pil/form"
	"sol20/internal/host/pil/value"
)

// FuzzForm checks that a number fills its field exactly, and that reading it back
// gives no more than was written.
func FuzzForm(f *testing.F) {
	f.Add(" a ___.__ b| $$_.!!!! ....... ##||%__", -12.345)
	f.Add(`._\_. ...__`, 0.05)
	f.Fuzz(func(t *testing.T, definition string, x float64) {
		layout, errForm := form.Parse(definition)
		v, errNumber := value.Number(x)
		if errForm != nil || errNumber != nil {
			return
		}
		written, _ := v.Float()
		for i, field := range layout.Fields {
			text, err := field.Format(v)
			if err != nil || strings.Contains(definition, "%") && len(text) <= field.Width {
				continue
			}
			start, _ := layout.Span(i)
			back, err := layout.Read(strings.Repeat(" ", start)+text, i)
			if read, _ := back.Float(); err != nil || len(text) != field.Width || math.Abs(read) > math.Abs(written) {
				t.Errorf("field %d of %q shows %v as %q, read as %v, %v", i, definition, v, text, back, err)
			}
		}
	})
}

// FuzzFreeForm checks that every item moves on through the line.
func FuzzFreeForm(f *testing.F) {
	f.Add(`1, -2e3 "a""b",, the true / remark`)
	f.Add(`'open * 1x`)
	f.Fuzz(func(t *testing.T, line string) {
		for offset := 0; ; {
			item, err := form.NextItem(line, offset)
			if item.Start < offset || item.End < item.Start || item.End > len(line) {
				t.Fatalf("at %d: %+v", offset, item)
			}
			if err != nil || item.Kind == form.EndOfLine {
				return
			}
			if item.Next <= offset {
				t.Fatalf("stuck at %d", offset)
			}
			offset = item.Next
		}
	})
}
