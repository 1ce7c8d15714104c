package console

import (
	"fmt"
	"strings"
)

// Lines to a page.
const (
	MinPageSize     = 16
	DefaultPageSize = 66
	MaxPageSize     = 98
)

// headingSize counts the blank lines above and below the heading too.
const headingSize = 5

// paper is the state of pagination. The zero value is one endless page.
type paper struct {
	room int // for lines below the heading
	page int
	used int // lines below the heading
}

// StartPages has the user set the paper, and then starts page 1.
func (c *Console) StartPages(size int) error {
	c.StopPages()
	c.Println("Set paper to second line from top, hit return.")
	if !c.InBatch() {
		if _, err := c.readTyped(""); err != nil {
			return err
		}
	}
	c.paper.room = size - headingSize
	c.heading()
	return nil
}

// StopPages ends pagination.
func (c *Console) StopPages() { c.paper = paper{} }

// NewPage starts a page. Without pagination it leaves one blank line.
func (c *Console) NewPage() {
	c.session.Print(strings.Repeat("\n", max(c.paper.room-c.paper.used, 0)+1))
	if c.paper.room > 0 {
		c.heading()
	}
}

// Space leaves blank lines, or starts a page if they do not fit on this one.
func (c *Console) Space(lines int) {
	left := DefaultPageSize
	if c.paper.room > 0 {
		left = c.paper.room - c.paper.used
	}
	if lines > left {
		c.NewPage()
		return
	}
	for range lines {
		c.Println("")
	}
}

// SkipTo moves to a line of this page, or of the next if it has gone by. Line 1
// is the first below the heading. Without pagination it leaves one blank line.
func (c *Console) SkipTo(line int) {
	if c.paper.room == 0 || line <= c.paper.used {
		c.NewPage()
	}
	if c.paper.room > 0 {
		c.Space(line - 1 - c.paper.used)
	}
}

func (c *Console) heading() {
	c.paper.page++
	c.paper.used = 0
	now := c.session.Now()
	c.session.Print(fmt.Sprintf("Page %3d%*s\n%s\n%s\n\n",
		c.paper.page, c.Width()/2, User, now.Format(DateLayout), now.Format(TimeLayout)))
}

// startLine turns the page if it is full.
func (c *Console) startLine() {
	if c.paper.room > 0 && c.paper.used >= c.paper.room {
		c.NewPage()
	}
}

// count notes a line of that length, which the terminal may have folded.
func (c *Console) count(length int) {
	c.paper.used += 1 + max(length-1, 0)/c.Width()
}
