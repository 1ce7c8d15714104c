// Package carriage prints text on a line of fixed width, and breaks it between
// words. Start with [New].
package carriage

// A Printer shows text.
type Printer interface {
	Print(text string)
}

// A Carriage holds back each word until it knows which line the word fits on.
type Carriage struct {
	printer Printer
	width   int
	column  int    // where the last placed word ended
	blanks  int    // between that word and the next
	word    []byte // not yet placed
	placed  []byte // not yet printed
}

// New returns a carriage at the start of a line.
func New(printer Printer, width int) *Carriage {
	return &Carriage{printer: printer, width: max(width, 1)}
}

// Type adds text to the line. A word may go on in the next call.
func (c *Carriage) Type(text string) {
	for _, char := range []byte(text) {
		if char == ' ' {
			c.placeWord()
			c.blanks = min(c.blanks+1, c.width)
			continue
		}
		if len(c.word) == c.width {
			c.placeWord()
		}
		c.word = append(c.word, char)
	}
	c.print()
}

// Return ends the line.
func (c *Carriage) Return() {
	c.placeWord()
	c.newLine()
	c.print()
}

// Finish ends the line if there is anything on it.
func (c *Carriage) Finish() {
	if c.column > 0 || len(c.word) > 0 {
		c.Return()
	}
	c.blanks = 0
}

// Prompt shows the whole line with mark at its end, and leaves it to the user's
// typing to end it.
func (c *Carriage) Prompt(mark string) {
	c.Type(mark)
	c.placeWord()
	c.print()
	c.column = 0
}

func (c *Carriage) placeWord() {
	if len(c.word) == 0 {
		return
	}
	if c.column+c.blanks+len(c.word) > c.width {
		if c.column > 0 {
			c.newLine()
		}
		c.blanks = 0
	}
	for range c.blanks {
		c.placed = append(c.placed, ' ')
	}
	c.placed = append(c.placed, c.word...)
	c.column += c.blanks + len(c.word)
	c.blanks, c.word = 0, c.word[:0]
}

func (c *Carriage) newLine() {
	c.placed = append(c.placed, '\n')
	c.column, c.blanks = 0, 0
}

func (c *Carriage) print() {
	if len(c.placed) > 0 {
		c.printer.Print(string(c.placed))
		c.placed = c.placed[:0]
	}
}
