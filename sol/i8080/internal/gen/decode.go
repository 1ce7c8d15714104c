package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// An instruction is one opcode, as the templates see it.
type instruction struct {
	Opcode int
	Text   string // The assembly form, up to the data.
	Data   string // "byte", "word" or nothing.
	Size   int
	Cycles string
	Effect string // Go statements.
}

// An operand is what a field of an opcode stands for, in assembly and in an effect.
type operand struct{ text, code string }

var (
	registers = [8]operand{
		{"B", "B"}, {"C", "C"}, {"D", "D"}, {"E", "E"},
		{"H", "H"}, {"L", "L"}, {"M", "memory[HL]"}, {"A", "A"},
	}
	pairs      = [4]operand{{"B", "BC"}, {"D", "DE"}, {"H", "HL"}, {"SP", "SP"}}
	conditions = [8]operand{
		{"NZ", "F&FlagZero == 0"}, {"Z", "F&FlagZero != 0"},
		{"NC", "F&FlagCarry == 0"}, {"C", "F&FlagCarry != 0"},
		{"PO", "F&FlagParity == 0"}, {"PE", "F&FlagParity != 0"},
		{"P", "F&FlagSign == 0"}, {"M", "F&FlagSign != 0"},
	}
)

// decodeAll returns the instruction for each opcode.
func decodeAll(encodings []encoding) ([]instruction, error) {
	var instructions []instruction
	for opcode := range 256 {
		i := slices.IndexFunc(encodings, func(e encoding) bool { return e.fits(opcode) })
		if i < 0 {
			return nil, fmt.Errorf("no encoding fits opcode %08b", opcode)
		}
		instructions = append(instructions, encodings[i].decode(opcode))
	}
	return instructions, nil
}

func (e encoding) fits(opcode int) bool {
	return e.field('0', opcode) == 0 && e.field('1', ^opcode) == 0
}

// field returns the bits of opcode that the encoding marks with letter.
func (e encoding) field(letter byte, opcode int) int {
	value := 0
	for i := range 8 {
		if e.bits[i] == letter {
			value = value<<1 | opcode>>(7-i)&1
		}
	}
	return value
}

func (e encoding) decode(opcode int) instruction {
	in := instruction{Opcode: opcode, Size: 1, Cycles: e.cycles}
	condition := conditions[e.field('c', opcode)%len(conditions)]
	name := strings.Replace(e.name, "c", condition.text, 1)
	effect := strings.ReplaceAll(e.effect, "$c", condition.code)

	var texts []string
	for i, kind := range e.operands {
		o := e.operand(kind, opcode)
		switch {
		case kind == "byte":
			in.Data, in.Size = kind, 2
		case kind == "word":
			in.Data, in.Size = kind, 3
		case o.text == "M":
			in.Cycles = e.cyclesM
		}
		texts = append(texts, o.text)
		effect = strings.ReplaceAll(effect, fmt.Sprintf("$%d", i+1), o.code)
	}
	in.Text = name
	if len(texts) > 0 {
		in.Text = fmt.Sprintf("%-4s %s", name, strings.Join(texts, ","))
	}
	in.Effect = expand(effect)
	return in
}

func (e encoding) operand(kind string, opcode int) operand {
	switch field := e.field(kind[0], opcode); kind {
	case "d", "s":
		return registers[field%len(registers)]
	case "p":
		return pairs[field%len(pairs)]
	case "n":
		return operand{strconv.Itoa(field), strconv.Itoa(field)}
	case "byte", "word":
		return operand{code: "data"}
	default:
		return operand{text: kind}
	}
}
