package hppilot

import (
	"errors"
	"fmt"

	"sol20/internal/host/hppilot/syntax"
)

// The sizes of things on the HP's disk.
const (
	programFiles        = 3
	minFileRecords      = 2
	maxFileRecords      = 48
	wordsPerRecord      = 128
	statementsPerRecord = 6
	responsesPerRecord  = 2

	maxStatements = programFiles * maxFileRecords * statementsPerRecord
)

var (
	errFilesFull   = errors.New("FILES FULL")
	errScratchFull = errors.New("SCR FILE OVRFLW")
)

// A disk is the room that the user has opened, in records.
type disk struct {
	programRecords int
	scratchRecords int
}

func fullDisk() disk { return disk{programFiles * maxFileRecords, maxFileRecords} }

// openDisk takes the sizes of the program files and then of the scratch file.
func openDisk(sizes []int) (disk, error) {
	if len(sizes) != programFiles+1 {
		return disk{}, errMissingFile
	}
	var d disk
	for i, size := range sizes {
		switch {
		case size < minFileRecords:
			return disk{}, fmt.Errorf("F # %d TOO SMALL", i+1) //nolint:staticcheck // the HP's wording
		case size > maxFileRecords:
			return disk{}, fmt.Errorf("FILES HAVE AT MOST %d RECORDS", maxFileRecords)
		case i < programFiles:
			d.programRecords += size
		default:
			d.scratchRecords = size
		}
	}
	return d, nil
}

func (d disk) holds(p program) bool { return p.records() <= d.programRecords }

// holdsTables reports whether the scratch file has room for the labels and the
// responses that p needs to run.
func (d disk) holdsTables(p program) bool {
	labels := file{entriesPerRecord: wordsPerRecord}
	responses := 0
	for _, s := range p {
		if s.Label != "" {
			labels.add(s.Label)
		}
		if answer, ok := s.Action.(syntax.Answer); ok {
			if _, ok := answer.Into.(syntax.StringVariable); ok {
				responses++
			}
		}
	}
	return responses <= (d.scratchRecords-labels.records)*responsesPerRecord
}

func (p program) records() int {
	statements := file{entriesPerRecord: statementsPerRecord}
	for i := range p {
		statements.add(p[i].Text)
	}
	return statements.records
}

// A file counts the records that its entries fill. None straddles two records.
type file struct {
	entriesPerRecord       int
	records                int
	wordsLeft, entriesLeft int // in the last record
}

// add enters a line number, which takes two words, and a string, which takes
// one for its length and one for every two characters.
func (f *file) add(text string) {
	words := 2 + 1 + (len(text)+1)/2
	if words > f.wordsLeft || f.entriesLeft == 0 {
		f.records++
		f.wordsLeft, f.entriesLeft = wordsPerRecord, f.entriesPerRecord
	}
	f.wordsLeft -= words
	f.entriesLeft--
}
