package main

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
)

// An encoding describes a family of opcodes, such as MOV d,s.
type encoding struct {
	bits            string
	cycles, cyclesM string
	name            string
	operands        []string
	effect          string
}

var encodingLine = regexp.MustCompile(`^([01dspcnx]{8}) +(\d+)(?:/(\d+))? +([A-Z]+c?)(?: (\S+))?$`)

// parse returns the description's encodings, in order.
func parse(description string) ([]encoding, error) {
	var encodings []encoding
	paragraph := 0 // The index of this paragraph's first encoding.
	for i, line := range strings.Split(description, "\n") {
		line = strings.TrimRight(line, " \t\r")
		switch match := encodingLine.FindStringSubmatch(line); {
		case line == "" || line[0] == '#':
			paragraph = len(encodings)
		case match != nil:
			encodings = append(encodings, encoding{
				bits:     match[1],
				cycles:   match[2],
				cyclesM:  cmp.Or(match[3], match[2]),
				name:     match[4],
				operands: strings.FieldsFunc(match[5], func(r rune) bool { return r == ',' }),
			})
		case line[0] == '\t' && paragraph < len(encodings):
			for j := paragraph; j < len(encodings); j++ {
				encodings[j].effect += strings.TrimSpace(line) + "\n"
			}
		default:
			return nil, fmt.Errorf("line %d: %q is neither an encoding nor the effect of one", i+1, line)
		}
	}
	return encodings, nil
}
