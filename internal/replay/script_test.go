package replay

import (
	"slices"
	"strings"
	"testing"

	"sol20/sol"
)

func TestParse(t *testing.T) {
	got, err := Parse("\uFEFFa>\r\n<LT><^Z><SP>\n\té…<SNAP><MODE>")
	want := Script{{key: 'a'}, {key: '>'}, {key: '<'}, {key: 0x1A}, {key: ' '}, {key: sol.KeyTab},
		{key: 'e'}, {key: '.'}, {key: '.'}, {key: '.'}, {action: snap}, {key: sol.KeyMode}}
	if !slices.Equal(got, want) || err != nil {
		t.Errorf("got %v, %v\nwant %v", got, err, want)
	}
}

func TestParseErrors(t *testing.T) {
	for text, want := range map[string]string{
		"ab<cr>":     `1:3: unknown token "<cr>"`,
		"<^1>":       `1:1: unknown token "<^1>"`,
		"a\né<CR\n>": "2:2: < starts a token that has no >; the key itself is <LT>",
		"<CR>☃":      `1:5: the Sol has no key for '☃'`,
	} {
		if _, err := Parse(text); err == nil || err.Error() != want {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"RUN<CR><SNAP>", "<", "<>", "<^", "é\r\n<^A>", "\xff"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		script, err := Parse(text)
		if err != nil {
			return
		}
		// Line ends mean nothing, so a script can always be said twice.
		twice, err := Parse(text + "\n" + strings.TrimPrefix(text, "\uFEFF"))
		if err != nil || !slices.Equal(twice, slices.Concat(script, script)) {
			t.Errorf("%q said twice gives %v, %v", text, twice, err)
		}
	})
}
