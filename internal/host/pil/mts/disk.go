package mts

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"

	"sol20/internal/host"
	"sol20/internal/host/pil/value"
	"sol20/tapes/plaintext"
)

const (
	pageSize = 4096
	maxPages = 1024
	// recordOverhead is what a record takes beside its text.
	recordOverhead = 16

	maxFiles     = 500
	maxTemporary = 8
	maxCached    = 8
)

const errFileFull value.Error = "FILE IS FULL (1024 PAGES)"

// Records are the lines of a file, within the limit on its size.
type Records struct {
	lines []string
	size  int
}

// Append adds a record.
func (r *Records) Append(line string) error { return r.put(len(r.lines), line) }

// put replaces record i, or adds it if it is one past the last.
func (r *Records) put(i int, line string) error {
	end, size := min(i+1, len(r.lines)), r.size+len(line)+recordOverhead
	if i < end {
		size -= len(r.lines[i]) + recordOverhead
	}
	if size > maxPages*pageSize {
		return errFileFull
	}
	r.lines, r.size = slices.Replace(r.lines, i, end, line), size
	return nil
}

// A disk keeps files in memory while a program works on them, because the folder
// can only write a file whole. A name that starts with a minus sign is a
// temporary file, which never leaves memory.
type disk struct {
	folder    *host.Folder
	temporary map[string]*Records
	cached    map[string]*Records
	changed   map[string]bool // of those cached
}

func newDisk(folder *host.Folder) *disk {
	return &disk{folder, map[string]*Records{}, map[string]*Records{}, map[string]bool{}}
}

func isTemporary(name string) bool { return strings.HasPrefix(name, "-") }

// records returns a file's content. Naming a temporary file is enough to make it.
func (d *disk) records(name string) (*Records, error) {
	if records := cmp.Or(d.temporary[name], d.cached[name]); records != nil {
		return records, nil
	}
	if isTemporary(name) {
		records := &Records{}
		return records, d.replace(name, records)
	}
	if len(d.cached) >= maxCached {
		if err := d.flush(); err != nil {
			return nil, err
		}
	}
	records, err := d.read(name)
	if err != nil {
		return nil, fileError(name, "READ", err)
	}
	d.cached[name] = records
	return records, nil
}

func (d *disk) read(name string) (*Records, error) {
	if info, err := d.stat(name); err == nil && info.Size() > maxPages*pageSize {
		return nil, errFileFull
	}
	content, err := d.folder.Read(name)
	if err != nil {
		return nil, err
	}
	text, err := plaintext.Decode(content)
	if err != nil {
		return nil, err
	}
	records := &Records{}
	for line := range strings.Lines(strings.ReplaceAll(string(text), "\r", "\n")) {
		if err := records.Append(strings.TrimSuffix(line, "\n")); err != nil {
			return nil, err
		}
	}
	return records, nil
}

func (d *disk) stat(name string) (fs.FileInfo, error) {
	path, err := d.folder.Path(name)
	if err != nil {
		return nil, err
	}
	return os.Stat(path)
}

// put writes record i of a file. It reaches the folder at the next flush.
func (d *disk) put(name string, i int, line string) error {
	records, err := d.records(name)
	if err == nil {
		err = records.put(min(i, len(records.lines)), line)
	}
	if err == nil && !isTemporary(name) {
		d.changed[name] = true
	}
	return err
}

// replace gives a file its content at once, and makes it if need be.
func (d *disk) replace(name string, records *Records) error {
	if isTemporary(name) {
		if d.temporary[name] == nil && len(d.temporary) >= maxTemporary {
			return value.Errorf("MORE THAN %d TEMPORARY FILES", maxTemporary)
		}
		d.temporary[name] = records
		return nil
	}
	var text []byte
	for _, line := range records.lines {
		text = append(append(text, line...), '\r')
	}
	if err := d.folder.Write(name, plaintext.Encode(text)); err != nil {
		return fileError(name, "WRITTEN", err)
	}
	d.forget(name)
	return nil
}

// flush writes the changed files and forgets the rest, which someone else may
// change meanwhile. What cannot be written is kept for the next try.
func (d *disk) flush() (err error) {
	for _, name := range slices.Sorted(maps.Keys(d.cached)) {
		if d.changed[name] {
			err = cmp.Or(err, d.replace(name, d.cached[name]))
		} else {
			d.forget(name)
		}
	}
	return err
}

func (d *disk) forget(name string) {
	delete(d.temporary, name)
	delete(d.cached, name)
	delete(d.changed, name)
}

func (d *disk) exists(name string) bool {
	if isTemporary(name) {
		return d.temporary[name] != nil
	}
	_, err := d.stat(name)
	return !errors.Is(err, fs.ErrNotExist)
}

// ensure makes an empty file unless there is one of that name.
func (d *disk) ensure(name string) error {
	if d.exists(name) {
		return nil
	}
	return d.create(name, &Records{})
}

func (d *disk) create(name string, records *Records) error {
	switch names, err := d.names(); {
	case err != nil:
		return err
	case d.exists(name):
		return value.Errorf(`FILE "%s" ALREADY EXISTS`, name)
	case len(names) >= maxFiles:
		return value.Errorf("MORE THAN %d FILES", maxFiles)
	default:
		return d.replace(name, records)
	}
}

func (d *disk) remove(name string) error {
	if d.temporary[name] == nil {
		if err := d.folder.Remove(name); err != nil {
			return fileError(name, "DESTROYED", err)
		}
	}
	d.forget(name)
	return nil
}

func (d *disk) names() ([]string, error) {
	names, err := d.folder.Names()
	if err != nil {
		return nil, value.Errorf("THE FILES CANNOT BE LISTED: %v", err)
	}
	return append(names, slices.Sorted(maps.Keys(d.temporary))...), nil
}

func fileError(name, participle string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return value.Errorf(`FILE "%s" DOES NOT EXIST`, name)
	}
	return value.Errorf(`FILE "%s" CANNOT BE %s: %v`, name, participle, err)
}
