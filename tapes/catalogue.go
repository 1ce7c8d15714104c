package tapes

import (
	"slices"
	"time"
)

// Loss is a place on a tape where there was a recording whose header cannot be
// read.
type Loss struct {
	At time.Duration

	before int // the index of the next recording
	size   int // in bytes, without leaders
}

// contents is what reading a tape yields.
type contents struct {
	files   []File
	losses  []Loss
	label   string
	warning error
	length  time.Duration
}

// A group is the recordings of one file, as indexes.
type group struct {
	parts      []int
	byteAccess bool
}

// A catalogue sorts recordings into entries. Adding a recording takes constant
// time; the entries are made when they are next asked for.
type catalogue struct {
	contents
	groups  []group
	open    map[string]int // the group of each data file that is not yet closed
	damaged bool
	listed  *listing
}

// A listing is the entries, and how they relate to the recordings.
type listing struct {
	entries []Entry
	first   []int // each entry's first recording
	entryOf []int // each recording's entry
}

func newCatalogue(c contents) catalogue {
	files := c.files
	c.files = nil
	cat := catalogue{contents: c, open: map[string]int{}}
	for _, f := range files {
		cat.add(f)
	}
	return cat
}

func (c *catalogue) add(f File) {
	c.files = append(c.files, f)
	c.damaged = c.damaged || f.Damaged() || len(c.losses) > 0
	c.listed = nil
	switch {
	case f.Type == TypeData && f.Size <= BlockSize:
		c.addData(f)
	case f.Size == 0:
		c.closeRun(f)
	default:
		c.groups = append(c.groups, group{parts: []int{len(c.files) - 1}})
	}
}

// addData adds a piece of a PILOT data file, which the type marks as such even
// if it is never closed or other files come between.
func (c *catalogue) addData(f File) {
	i, ok := c.open[f.Name]
	if !ok || f.Size > 0 && c.lastOf(c.groups[i]).Size < BlockSize {
		i = len(c.groups)
		c.groups = append(c.groups, group{byteAccess: true})
	}
	c.groups[i].parts = append(c.groups[i].parts, len(c.files)-1)
	c.open[f.Name] = i
	if f.Size == 0 {
		delete(c.open, f.Name)
	}
}

// closeRun adds an empty recording. With any other type than PILOT's, only
// this shows that the recordings just before it were one byte-access file.
func (c *catalogue) closeRun(end File) {
	parts := []int{len(c.files) - 1}
	for len(c.groups) > 0 {
		g := c.groups[len(c.groups)-1]
		f := c.lastOf(g)
		fits := f.Size == BlockSize || len(parts) == 1 && f.Size > 0 && f.Size < BlockSize
		if !fits || g.byteAccess || f.Name != end.Name || f.Type != end.Type || g.parts[0] != parts[len(parts)-1]-1 {
			break
		}
		parts = append(parts, g.parts[0])
		c.groups = c.groups[:len(c.groups)-1]
	}
	slices.Reverse(parts)
	c.groups = append(c.groups, group{parts: parts, byteAccess: len(parts) > 1})
}

func (c *catalogue) lastOf(g group) File { return c.files[g.parts[len(g.parts)-1]] }

// count returns the number of entries.
func (c *catalogue) count() int {
	if !c.damaged {
		return len(c.groups)
	}
	return len(c.list().entries)
}

func (c *catalogue) list() *listing {
	if c.listed != nil {
		return c.listed
	}
	var merged merger
	c.listed = &listing{entryOf: make([]int, len(c.files))}
	for _, g := range c.groups {
		i := merged.add(c.join(g))
		if i == len(c.listed.first) {
			c.listed.first = append(c.listed.first, g.parts[0])
		}
		for _, part := range g.parts {
			c.listed.entryOf[part] = i
		}
	}
	c.listed.entries = merged.entries
	return c.listed
}

// join makes one entry of a group's recordings.
func (c *catalogue) join(g group) Entry {
	first := c.files[g.parts[0]]
	e := Entry{Header: first.Header, Baud: first.Baud, At: first.At}
	if !g.byteAccess {
		e.Data, e.Gaps = first.Data, first.Gaps
		return e
	}
	for _, part := range g.parts {
		// A recording that lost its header may have been a piece of this file. At
		// the start, only one of a piece's size is suspected.
		loss, lost := c.lossBefore(part)
		if lost && len(e.Data)%BlockSize == 0 && (part != g.parts[0] || loss.size > BlockSize/2 && loss.size < 2*BlockSize) {
			e.Gaps = append(e.Gaps, Gap{Offset: len(e.Data), Size: BlockSize, At: loss.At, Missing: true})
			e.Data = append(e.Data, make([]byte, BlockSize)...)
		}
		f := c.files[part]
		for _, gap := range f.Gaps {
			gap.Offset += len(e.Data)
			e.Gaps = append(e.Gaps, gap)
		}
		e.Data = append(e.Data, f.Data...)
		e.Data = append(e.Data, make([]byte, int(f.Size)-len(f.Data))...)
	}
	e.Size = uint16(min(len(e.Data), MaxFileSize))
	e.ByteAccess, e.Unclosed = true, c.lastOf(g).Size > 0
	return e
}

func (c *catalogue) lossBefore(file int) (Loss, bool) {
	i, ok := slices.BinarySearchFunc(c.losses, file, func(l Loss, file int) int { return l.before - file })
	if !ok {
		return Loss{}, false
	}
	return c.losses[i], true
}
