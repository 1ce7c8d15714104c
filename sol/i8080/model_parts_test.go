package i8080_test

import "sol20/sol/i8080"

// Registers and pairs, as opcodes number them.
const (
	registerM            = 6
	pairD, pairH, pairSP = 1, 2, 3
)

func (m *model) registers() [8]*byte {
	return [8]*byte{&m.B, &m.C, &m.D, &m.E, &m.H, &m.L, &m.Memory[word(m.H, m.L)], &m.A}
}

func (m *model) register(r byte) byte { return *m.registers()[r] }

func (m *model) setRegister(r, value byte) {
	if r == registerM {
		m.write(m.pair(pairH), value)
		return
	}
	*m.registers()[r] = value
}

func (m *model) pair(p byte) uint16 {
	if p == pairSP {
		return m.SP
	}
	return word(m.register(2*p), m.register(2*p+1))
}

func (m *model) setPair(p byte, value uint16) {
	if p == pairSP {
		m.SP = value
		return
	}
	m.setRegister(2*p, byte(value/256))
	m.setRegister(2*p+1, byte(value))
}

func (m *model) write(address uint16, value byte) {
	if a, start := int(address), int(m.ROMStart); a < start || a >= start+int(m.ROMSize) {
		m.Memory[address] = value
	}
}

func (m *model) fetch() byte {
	m.PC++
	return m.Memory[m.PC-1]
}

func (m *model) fetchWord() uint16 {
	low := m.fetch()
	return word(m.fetch(), low)
}

func (m *model) push(value uint16) {
	m.write(m.SP-1, byte(value/256))
	m.write(m.SP-2, byte(value))
	m.SP -= 2
}

func (m *model) pop() uint16 {
	m.SP += 2
	return word(m.Memory[m.SP-1], m.Memory[m.SP-2])
}

func (m *model) call(target uint16) {
	m.push(m.PC)
	m.PC = target
}

func (m *model) flag(flag byte) bool { return m.F&flag != 0 }

func (m *model) setFlag(flag byte, on bool) { m.F = m.F&^flag | flag*bit(on) }

func (m *model) condition(y byte) bool {
	flags := [4]byte{i8080.FlagZero, i8080.FlagCarry, i8080.FlagParity, i8080.FlagSign}
	return m.flag(flags[y/2]) == (y%2 == 1)
}

// add is a ripple-carry adder. It sets every flag but the carry, which it returns.
func (m *model) add(x, y byte, carry bool) (byte, bool) {
	var sum byte
	for i := range 8 {
		column := x>>i&1 + y>>i&1 + bit(carry)
		sum |= column % 2 << i
		carry = column >= 2
		if i == 3 {
			m.setFlag(i8080.FlagAuxCarry, carry)
		}
	}
	m.describe(sum)
	return sum, carry
}

// describe sets the flags that depend only on the result.
func (m *model) describe(result byte) {
	var ones byte
	for i := range 8 {
		ones += result >> i & 1
	}
	m.setFlag(i8080.FlagParity, ones%2 == 0)
	m.setFlag(i8080.FlagZero, result == 0)
	m.setFlag(i8080.FlagSign, result >= 0x80)
}

func word(high, low byte) uint16 { return 256*uint16(high) + uint16(low) }

func bit(on bool) byte {
	if on {
		return 1
	}
	return 0
}
