package main

import "regexp"

// shorthands turn an effect into plain Go. Each applies to the result of those
// above it.
var shorthands = []struct {
	pattern     *regexp.Regexp
	replacement string
}{
	{line(`a = a`), ""},
	{line(`save\(\)`), "c.save(a, f, bc, de, hl, sp, pc, cycles-left)\n"},

	// Memory is written a byte at a time, and not where there is ROM.
	{line(`push\((.*)\)`), "sp -= 2\nword[sp] = $1\n"},
	{line(`word\[(\w+)\] = (.*)`), "memory[$1] = low($2)\nmemory[$1+1] = high($2)\n"},
	{line(`memory\[(\S+)\] = .*`), "if c.writable($1) {\n$0}\n"},
	{token(`word\[(\w+)\]`), "join(memory[$1+1], memory[$1])"},

	// B to L are the halves of three variables.
	{line(`B = (.*)`), "bc = join($1, C)\n"},
	{line(`C = (.*)`), "bc = join(B, $1)\n"},
	{line(`D = (.*)`), "de = join($1, E)\n"},
	{line(`E = (.*)`), "de = join(D, $1)\n"},
	{line(`H = (.*)`), "hl = join($1, L)\n"},
	{line(`L = (.*)`), "hl = join(H, $1)\n"},
	{token(`B\b`), "high(bc)"},
	{token(`C\b`), "low(bc)"},
	{token(`D\b`), "high(de)"},
	{token(`E\b`), "low(de)"},
	{token(`H\b`), "high(hl)"},
	{token(`L\b`), "low(hl)"},
}

func line(pattern string) *regexp.Regexp  { return regexp.MustCompile(`(?m)^` + pattern + `\n`) }
func token(pattern string) *regexp.Regexp { return regexp.MustCompile(`\b` + pattern) }

func expand(effect string) string {
	for _, s := range shorthands {
		effect = s.pattern.ReplaceAllString(effect, s.replacement)
	}
	return effect
}
