package cuter

// The table of custom commands: two letters and an address each, up to a 0.
const (
	customSlots    = 6
	customSlotSize = 4
	customEnd      = varCommands + customSlots*customSlotSize
)

// findCustom returns the slot that holds name, or else the end of the table.
func (s *System) findCustom(name string) (slot uint16, found bool) {
	for slot = varCommands; slot < customEnd && s.Memory[slot] != 0; slot += customSlotSize {
		if string(s.Memory.Fetch(slot, 2)) == name {
			return slot, true
		}
	}
	return slot, false
}

// custom adds a command, or takes it away along with those that follow it.
func (s *System) custom(line *commandLine) error {
	line.nextWord()
	noRoom := line.mistake()
	word, err := line.name()
	if err != nil || word == "" {
		return err
	}
	name := significant(word)
	address, err := line.numberOr(routinePrompt)
	if err != nil {
		return err
	}
	switch slot, found := s.findCustom(name); {
	case found:
		s.Memory[slot] = 0
	case slot == customEnd:
		s.Notify("SOLOS has room for six custom commands.")
		return noRoom
	default:
		s.Memory.Store(slot, name[0], name[1], byte(address), byte(address>>8))
		if next := slot + customSlotSize; next < customEnd {
			s.Memory[next] = 0
		}
	}
	return nil
}
