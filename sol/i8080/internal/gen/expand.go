package main

import "regexp"

// shorthands turn an effect into plain Go. Each applies to the result of those
// above it.
var shorthands = []struct {
	pattern     *regexp.Regexp
	replacement string
}{
	{line(`(A = A|B = B|C = C|D = D|E = E|H = H|L = L)`), ""}, // go vet objects to MOV B,B.
	{line(`save\(\)`), "c.save(pc, cycles-left)\n"},

	// Memory is written a byte at a time, and not where there is ROM.
	{line(`push\((.*)\)`), "SP -= 2\nword[SP] = $1\n"},
	{line(`word\[(\w+)\] = (.*)`), "memory[$1] = low($2)\nmemory[$1+1] = high($2)\n"},
	{line(`memory\[(\S+)\] = .*`), "if c.writable($1) {\n$0}\n"},
	{token(`word\[(\w+)\]`), "join(memory[$1+1], memory[$1])"},

	// A pair is two registers, and a register is a field of c.
	{line(`([BDH])([CEL]) = (.*)`), "$1, $2 = high($3), low($3)\n"},
	{token(`([BDH])([CEL])\b`), "join($1, $2)"},
	{token(`([AFBCDEHL]|SP)\b`), "c.$1"},
}

func line(pattern string) *regexp.Regexp  { return regexp.MustCompile(`(?m)^` + pattern + `\n`) }
func token(pattern string) *regexp.Regexp { return regexp.MustCompile(`\b` + pattern) }

func expand(effect string) string {
	for _, s := range shorthands {
		effect = s.pattern.ReplaceAllString(effect, s.replacement)
	}
	return effect
}
