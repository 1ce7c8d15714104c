package i8080_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"sol20/sol/i8080"
)

func TestDisassembleEveryOpcode(t *testing.T) {
	want, err := os.ReadFile("testdata/opcodes.txt")
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	memory := &[65536]byte{1: 0x0A, 2: 0xC0}
	for opcode := range 256 {
		memory[0] = byte(opcode)
		text, size := i8080.Disassemble(memory, 0)
		fmt.Fprintf(&got, "% -9X %s\n", memory[:size], text)
	}
	if diff := cmp.Diff(string(want), got.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestDisassembleWrapsRound(t *testing.T) {
	memory := &[65536]byte{0xFFFE: 0x21, 0xFFFF: 0x00, 0x0000: 0xC0}
	if text, size := i8080.Disassemble(memory, 0xFFFE); text != "LXI  H,C000" || size != 3 {
		t.Errorf("got %q, %d bytes", text, size)
	}
}
