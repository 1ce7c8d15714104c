package tapecmd

import (
	"bytes"
	"encoding/csv"
	"strconv"
	"strings"

	"sol20/tapes"
	"sol20/tapes/plaintext"
)

// sheet makes a table with a row for each data file and a column for each line.
func sheet(items []item) []byte {
	heading := []string{"Tape", "Number", "Name", "State"}
	fixed := len(heading)
	var rows [][]string
	for _, item := range items {
		row := []string{cell(item.tape), strconv.Itoa(item.number), cell(tapes.SafeName(item.entry.Name)), state(item.entry)}
		for line := range strings.Lines(string(plaintext.Encode(item.entry.Text()))) {
			row = append(row, cell(strings.TrimSuffix(line, "\n")))
		}
		for len(heading) < len(row) {
			heading = append(heading, "Line "+strconv.Itoa(len(heading)-fixed+1))
		}
		rows = append(rows, row)
	}
	for i, row := range rows {
		rows[i] = append(row, make([]string, len(heading)-len(row))...)
	}
	var text bytes.Buffer
	_ = csv.NewWriter(&text).WriteAll(append([][]string{heading}, rows...)) // a buffer takes everything
	return text.Bytes()
}

// cell keeps a spreadsheet from taking text for a formula.
func cell(text string) string {
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 {
		return "'" + text
	}
	return text
}
