package carriage

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

type paper struct{ strings.Builder }

func (p *paper) Print(text string) { p.WriteString(text) }

// typed returns a line of the given width, typed piece by piece.
func typed(width int, pieces ...string) string {
	var p paper
	c := New(&p, width)
	for _, piece := range pieces {
		c.Type(piece)
	}
	c.Finish()
	return p.String()
}

func TestBreaks(t *testing.T) {
	for pieces, want := range map[string]string{
		"   ":            "",
		"  one two  ":    "  one\ntwo\n",
		"one four five":  "one four\nfive\n",
		"one in|to":      "one into\n",
		"one in|side":    "one\ninside\n",
		"    indent":     "indent\n",
		"a unbreakable!": "a\nunbreaka\nble!\n",
	} {
		if got := typed(8, strings.Split(pieces, "|")...); got != want {
			t.Errorf("%q: got %q, want %q", pieces, got, want)
		}
	}
}

func TestAnyTextFitsAndSurvives(t *testing.T) {
	withoutSpace := strings.NewReplacer(" ", "", "\n", "").Replace
	rapid.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(1, 12).Draw(t, "width")
		pieces := rapid.SliceOf(rapid.StringMatching(`[abc ]{0,20}`)).Draw(t, "pieces")
		text, got := strings.Join(pieces, ""), typed(width, pieces...)
		if got != typed(width, text) || withoutSpace(got) != withoutSpace(text) {
			t.Fatalf("%q came out as %q", text, got)
		}
		for line := range strings.Lines(got) {
			if len(line) > width+len("\n") {
				t.Fatalf("too wide: %q", line)
			}
		}
	})
}
