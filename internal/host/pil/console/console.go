// Package console is the user's terminal as PIL sees it: prompts, continued and
// deleted lines, and paper that may be divided into pages. Start with [New].
package console

import (
	"strings"
	"time"

	"sol20/internal/host"
	"sol20/internal/host/pil/value"
)

// How PIL writes the date and the time, and who it takes the user to be.
const (
	DateLayout = "01-02-06"
	TimeLayout = "15:04.05"
	User       = "SOL1"
)

// EndMark is the line that stands for an end of file, typed or in a file.
const EndMark = "$ENDFILE"

// ErrEndOfFile reports an [EndMark], or that nothing is left to read.
const ErrEndOfFile value.Error = "END OF FILE."

const maxLineLength = 255

// A Console reads and writes lines.
type Console struct {
	// UpperCase turns what is typed into capitals.
	UpperCase bool
	// BeforeWait is called whenever the console is about to wait for the user.
	BeforeWait func()

	session *host.Session
	batch   []string // lines of the session's program that are still to be read
	waited  time.Duration
	paper   paper
}

// New returns the console of a session. It reads the session's program first.
func New(session *host.Session) *Console {
	return &Console{BeforeWait: func() {}, session: session, batch: session.Program}
}

// Width returns the number of columns.
func (c *Console) Width() int { return c.session.Columns }

// InBatch reports whether the next line will come from the session's program.
func (c *Console) InBatch() bool { return len(c.batch) > 0 }

// Waited returns the time spent waiting for the user.
func (c *Console) Waited() time.Duration { return c.waited }

// Poll looks for a BREAK, which also drops the rest of the session's program.
func (c *Console) Poll() error {
	err := c.session.Poll()
	if err != nil {
		c.batch = nil
	}
	return err
}

// ReadLine prompts for a logical line. A final minus sign continues a line, and
// a final asterisk deletes it.
func (c *Console) ReadLine(prompt string) (string, error) {
	line, next := "", prompt
	for {
		typed, err := c.readTyped(next)
		if err != nil {
			return "", err
		}
		if strings.HasSuffix(strings.TrimRight(typed, " "), "*") {
			line, next = "", prompt
			continue
		}
		typed, continues := strings.CutSuffix(typed, "-")
		line += typed[:min(len(typed), maxLineLength-len(line))]
		switch {
		case continues:
			next = "&"
		case c.UpperCase:
			return strings.ToUpper(line), nil
		default:
			return line, nil
		}
	}
}

// ReadRecord is ReadLine for data, which an [EndMark] ends.
func (c *Console) ReadRecord(prompt string) (string, error) {
	line, err := c.ReadLine(prompt)
	if strings.EqualFold(strings.TrimSpace(line), EndMark) {
		return "", ErrEndOfFile
	}
	return line, err
}

func (c *Console) readTyped(prompt string) (string, error) {
	if c.InBatch() {
		line := c.batch[0]
		c.batch = c.batch[1:]
		c.Println(prompt + line)
		return line, nil
	}
	c.BeforeWait()
	c.startLine()
	c.session.Print(prompt)
	start := c.session.Now()
	line, err := c.session.ReadLine()
	c.waited += c.session.Now().Sub(start)
	c.count(len(prompt) + len(line))
	return line, err
}

// Println shows a line.
func (c *Console) Println(line string) {
	c.startLine()
	c.session.Print(line + "\n")
	c.count(len(line))
}

// Say shows the lines of a message, broken between words if they are too wide.
func (c *Console) Say(message string) {
	for line := range strings.SplitSeq(message, "\n") {
		c.fold(line)
	}
}

func (c *Console) fold(message string) {
	for len(message) > c.Width() {
		blank := strings.LastIndexByte(message[:c.Width()+1], ' ')
		if blank <= 0 {
			break
		}
		c.Println(message[:blank])
		message = message[blank+1:]
	}
	c.Println(message)
}

// WriteRecord obeys a carriage control character, if any, and shows a line.
func (c *Console) WriteRecord(control, line string) error {
	switch control {
	case "0":
		c.Space(1)
	case "-":
		c.Space(2)
	case "1":
		c.NewPage()
	}
	c.Println(line)
	return nil
}
