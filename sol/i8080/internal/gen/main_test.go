package main

import (
	"bytes"
	"os"
	"strings"
	"testing"
)

func read(tb testing.TB, name string) []byte {
	tb.Helper()
	content, err := os.ReadFile("../../" + name)
	if err != nil {
		tb.Fatal(err)
	}
	return content
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	files, err := generate(string(read(t, "instructions.txt")))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"execute.go", "mnemonics.go"} {
		if !bytes.Equal(read(t, name), files[name]) {
			t.Errorf("%s is out of date: run go generate ./sol/i8080", name)
		}
	}
}

var mistakes = []struct{ description, message string }{
	{"# Too few bits\n0000 4 NOP", `line 2: "0000 4 NOP" is neither`},
	{"xxxxxxxx 4 NOP\n\n\tpc--", `line 3: "\tpc--" is neither`},
	{"0xxxxxxx 4 NOP", "no encoding fits opcode 10000000"},
	{"xxxxxxxx 4 NOP\n\tif {", "an effect is not Go"},
}

func TestMistakesAreNamed(t *testing.T) {
	for _, m := range mistakes {
		if _, err := generate(m.description); err == nil || !strings.Contains(err.Error(), m.message) {
			t.Errorf("%q gave %v, want %s", m.description, err, m.message)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("01dddsss 5/7 MOV d,s\nxxxxxxxx 10 Jc word\n\tpc = $1")
	for _, m := range mistakes {
		f.Add(m.description)
	}
	f.Fuzz(func(t *testing.T, description string) {
		encodings, err := parse(description)
		if err != nil {
			return
		}
		if instructions, err := decodeAll(encodings); err == nil && len(instructions) != 256 {
			t.Errorf("got %d instructions", len(instructions))
		}
	})
}
