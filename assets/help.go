package assets

import _ "embed"

// Help is the text of the panel's help. A line that starts with "# " begins a
// part, and one with "## " is a heading within it.
//
//go:embed help.txt
var Help string
