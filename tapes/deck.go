package tapes

import (
	"errors"
	"fmt"
	"time"
)

// The errors of a [Deck]. They come wrapped in a sentence fit to show.
var (
	ErrNoTape    = errors.New("no tape in the deck")
	ErrNotFound  = errors.New("no such file on the tape")
	ErrEndOfTape = errors.New("the end of the tape")
	ErrChecksum  = errors.New("the recording is damaged")
	ErrProtected = errors.New("the tape is write-protected")
)

// sentenceError is one of the package's errors in more exact words.
type sentenceError struct {
	kind error
	text string
}

func (e *sentenceError) Error() string { return e.text }
func (e *sentenceError) Unwrap() error { return e.kind }

func reword(kind error, format string, args ...any) error {
	return &sentenceError{kind, fmt.Sprintf(format, args...)}
}

// Deck is a cassette recorder. The zero value is an empty deck. It is not safe
// for concurrent use.
type Deck struct {
	// ForwardOnly makes a search start at the head and stop at the end of the
	// tape, as on a real recorder.
	ForwardOnly bool
	// Pace, if set, is called before each recording passes the head, with the
	// deck's position at its start. An error aborts the read or recording, and
	// is returned.
	Pace func(f File, recording bool) error

	tape      *Tape
	protected bool
	head      int // the index of the next recording
	stream    stream
}

// Status is what can be seen of a deck.
type Status struct {
	Loaded           bool
	Path, Label      string // Path is empty for a tape in memory
	Protected        bool
	Position, Length time.Duration
	Files            int
}

// Insert puts a tape in the deck, rewound and with the deck's write protection
// off. Nil empties the deck.
func (d *Deck) Insert(t *Tape) {
	d.tape, d.protected, d.stream = t, false, stream{baud: d.stream.baud}
	d.Rewind()
}

// Tape returns the tape in the deck, or nil.
func (d *Deck) Tape() *Tape { return d.tape }

// Rewind winds to the start.
func (d *Deck) Rewind() { d.windTo(0) }

// Seek winds to just before an entry of the tape's catalogue, or to the end if
// there is none such.
func (d *Deck) Seek(entry int) {
	if d.tape == nil {
		return
	}
	if first := d.tape.list().first; entry >= 0 && entry < len(first) {
		d.windTo(first[entry])
	} else {
		d.windTo(len(d.tape.files))
	}
}

func (d *Deck) windTo(recording int) { d.head, d.stream.playing = recording, nil }

// SetProtected forbids or allows recording. A tape that cannot be written
// stays protected.
func (d *Deck) SetProtected(protected bool) { d.protected = protected }

// Status returns the deck's state. It is cheap, and does not touch the disk.
func (d *Deck) Status() Status {
	t := d.tape
	if t == nil {
		return Status{}
	}
	s := Status{
		Loaded: true, Path: t.path, Label: t.Label(), Protected: d.protected || !t.Writable(),
		Position: t.length, Length: t.length, Files: t.count(),
	}
	if d.head == 0 {
		s.Position = 0
	} else if d.head < len(t.files) {
		s.Position = t.files[d.head].At
	}
	return s
}

// Read reads a file by block access: the newest good one of that name, or with
// no name the next one, going on from the start after the last. Case matters
// only if some name matches exactly. With [ErrChecksum] it returns the file too.
func (d *Deck) Read(name string) (File, error) {
	if err := d.search(name); err != nil {
		return File{}, err
	}
	return d.play()
}

// ReadData reads a whole file for byte access, finding it as [Deck.Read] does.
// With [ErrChecksum] it returns the entry too.
func (d *Deck) ReadData(name string) (Entry, error) {
	if err := d.search(name); err != nil {
		return Entry{}, err
	}
	list := d.tape.list()
	i := list.entryOf[d.head]
	entry := list.entries[i]
	for {
		f, err := d.pass()
		if err != nil {
			return Entry{}, err
		}
		if !entry.ByteAccess || f.Size == 0 || d.head == len(list.entryOf) || list.entryOf[d.head] != i {
			return entry, damageError(entry.Name, entry.Gaps)
		}
	}
}

// Next reads the next recording, or returns [ErrEndOfTape]. With [ErrChecksum]
// it returns the file too.
func (d *Deck) Next() (File, error) {
	if err := d.ready(); err != nil {
		return File{}, err
	}
	if d.head == len(d.tape.files) {
		return File{}, ErrEndOfTape
	}
	return d.play()
}

// Record adds files at the end of the tape, and returns when they are on disk.
// If it fails, none is recorded.
func (d *Deck) Record(files ...File) error {
	if err := d.ready(); err != nil {
		return err
	}
	if d.protected {
		return ErrProtected
	}
	if err := d.tape.protection(); err != nil {
		return err
	}
	files, err := prepare(files)
	if err != nil {
		return err
	}
	d.windTo(len(d.tape.files))
	for _, f := range files {
		if err := d.pace(f, true); err != nil {
			return err
		}
	}
	err = d.tape.Append(files...)
	d.windTo(len(d.tape.files))
	return err
}

// ready checks for a tape, and takes up what others have recorded on it.
func (d *Deck) ready() error {
	if d.tape == nil {
		return ErrNoTape
	}
	d.tape.refresh()
	d.head = min(d.head, len(d.tape.files))
	return nil
}

// search winds to the file that a read by that name gets.
func (d *Deck) search(name string) error {
	if err := d.ready(); err != nil {
		return err
	}
	files := d.tape.files
	switch {
	case significant(name) == "" && len(files) == 0:
		return reword(ErrEndOfTape, "the tape is blank")
	case significant(name) == "" && d.head < len(files):
		return nil
	case significant(name) == "" && d.ForwardOnly:
		return reword(ErrEndOfTape, "the tape is at its end; rewind it")
	case significant(name) == "":
		d.Rewind()
		return nil
	}

	list := d.tape.list()
	matches := Matcher(list.entries, name)
	if d.ForwardOnly {
		return d.searchForward(name, matches)
	}
	i := newest(list.entries, list.entryOf, matches)
	if i < 0 {
		return notFound(name)
	}
	d.windTo(list.first[i])
	return nil
}

func (d *Deck) searchForward(name string, matches func(Header) bool) error {
	for d.head < len(d.tape.files) {
		if matches(d.tape.files[d.head].Header) {
			return nil
		}
		if _, err := d.pass(); err != nil {
			return err
		}
	}
	for _, f := range d.tape.files {
		if matches(f.Header) {
			return reword(ErrNotFound, "%s is further back; rewind the tape", SafeName(f.Name))
		}
	}
	return notFound(name)
}

// play reads the recording at the head, mended if it has a copy.
func (d *Deck) play() (File, error) {
	i := d.head
	f, err := d.pass()
	if err != nil {
		return File{}, err
	}
	if f.Damaged() {
		list := d.tape.list()
		if entry := list.entries[list.entryOf[i]]; !entry.ByteAccess {
			f.Data, f.Gaps = entry.Data, entry.Gaps
		}
	}
	return f, damageError(f.Name, f.Gaps)
}

// pass moves the head over one recording.
func (d *Deck) pass() (File, error) {
	head := d.head
	f := d.tape.files[head]
	if err := d.pace(f, false); err != nil {
		return File{}, err
	}
	d.windTo(head + 1)
	return f, nil
}

// pace calls Pace, during which the user may work the deck.
func (d *Deck) pace(f File, recording bool) error {
	if d.Pace == nil {
		return nil
	}
	tape, version := d.tape, d.tape.version
	if err := d.Pace(f, recording); err != nil {
		return err
	}
	if d.tape != tape || tape.version != version {
		return reword(ErrNoTape, "the tape was changed while it ran")
	}
	return nil
}

func damageError(name string, gaps []Gap) error {
	if len(gaps) == 0 {
		return nil
	}
	block, _ := gaps[0].Blocks()
	return reword(ErrChecksum, "%s is damaged at block %d", describe(name), block)
}

func describe(name string) string {
	if significant(name) == "" {
		return "the file with no name"
	}
	return SafeName(name)
}
