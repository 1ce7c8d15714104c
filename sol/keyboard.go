package sol

// A Key is the code that the keyboard sends: ASCII, or one of the Sol's own.
type Key byte

// The keys that do not print.
const (
	KeyTab      Key = 0x09
	KeyLineFeed Key = 0x0A
	KeyReturn   Key = 0x0D
	KeyEscape   Key = 0x1B
	KeyReverse  Key = 0x1F // ctrl-DEL
	KeyDelete   Key = 0x7F
	KeyMode     Key = 0x80
	KeyLeft     Key = 0x81
	KeyClear    Key = 0x8B
	KeyLoad     Key = 0x8C
	KeyHome     Key = 0x8E
	KeyRight    Key = 0x93
	KeyUp       Key = 0x97
	KeyDown     Key = 0x9A
)

// Ctrl returns what a letter sends while CTRL is held.
func Ctrl(letter byte) Key { return Key(letter & 0x1F) }

// IsModeSelect reports whether k is MODE SELECT or its twin, ctrl-@.
func (k Key) IsModeSelect() bool { return k&^KeyMode == 0 }

// IsPrintable reports whether k is a blank or a visible ASCII character.
func (k Key) IsPrintable() bool { return ' ' <= k && k < KeyDelete }

// A Keyboard holds the last key pressed until software takes it.
type Keyboard struct {
	UpperCase bool // the UPPER CASE lock

	key   Key
	ready bool
}

// Press sends a key. As on the real machine it replaces one that was not taken.
func (k *Keyboard) Press(key Key) {
	if k.UpperCase && 'a' <= key && key <= 'z' {
		key -= 'a' - 'A'
	}
	k.key, k.ready = key, true
}

// Peek returns the last key, and whether it is still to be taken.
func (k *Keyboard) Peek() (key Key, ready bool) { return k.key, k.ready }

// Take is like [Keyboard.Peek], and makes room for the next key.
func (k *Keyboard) Take() (key Key, ready bool) {
	key, ready = k.Peek()
	k.ready = false
	return key, ready
}

// HasModeSelect reports whether MODE SELECT is waiting to be taken.
func (k *Keyboard) HasModeSelect() bool { return k.ready && k.key.IsModeSelect() }
