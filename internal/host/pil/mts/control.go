package mts

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"sol20/internal/host/pil/value"
)

const errOperation value.Error = "ILLEGAL CONTROL OPERATION FOR THIS DEVICE"

var tapeOperation = regexp.MustCompile(`^(?:(REW|WTM)|([FB])S([RF]) *(\d{0,6}))$`)

// Control performs a device's own operation: UC=ON or UC=OFF on the terminal,
// and a tape drive's commands on a file or tape.
func (s *System) Control(operation string, device Device) error {
	operation = strings.ToUpper(strings.TrimSpace(operation))
	if device == Device(s.console) && (operation == "UC=ON" || operation == "UC=OFF") {
		s.console.UpperCase = operation == "UC=ON"
		return nil
	}
	file, isFile := device.(*File)
	match := tapeOperation.FindStringSubmatch(operation)
	if !isFile || match == nil {
		return errOperation
	}
	simple, direction, measure := match[1], match[2], match[3]
	count, _ := strconv.Atoi(cmp.Or(match[4], "1"))
	if direction == "B" {
		count = -count
	}
	switch {
	case simple == "REW":
		return file.Rewind()
	case simple == "WTM":
		return file.EndFile()
	case measure == "R":
		return file.SpaceRecords(count)
	default:
		return file.SpaceFiles(count)
	}
}
