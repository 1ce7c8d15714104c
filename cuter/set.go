package cuter

import "sol20/sol"

// A setting is a variable that the SET command changes.
type setting struct {
	address uint16
	word    bool // it takes two bytes
}

var settings = map[string]setting{
	"S=": {address: varSpeed},
	"I=": {address: varInputPort},
	"O=": {address: varOutputPort},
	"N=": {address: varNulls},
	"TA": {address: varTapeSpeed},
	"TY": {address: varFileType},
	"CR": {address: varIgnoreCRC},
	"XE": {address: varStartAddress, word: true},
	"CI": {address: varCustomInput, word: true},
	"CO": {address: varCustomOutput, word: true},
}

func (s *System) set(line *commandLine) error {
	name, err := line.keyword()
	if err != nil {
		return err
	}
	value, err := line.number()
	if err != nil {
		return err
	}
	switch setting, known := settings[name.text]; {
	case !known:
		return name.unknown
	case setting.word:
		s.Memory.SetWord(setting.address, value)
	case setting.address == varTapeSpeed && byte(value) != 0:
		s.Memory[varTapeSpeed] = byte(sol.SlowTape)
	default:
		s.Memory[setting.address] = byte(value)
	}
	return nil
}
