// Package originals finds, for tests, the period software and recordings that
// the project may not ship.
package originals

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns the named file in the folder $SOL20_ORIGINALS, and skips the
// test if it is not there.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	folder := os.Getenv("SOL20_ORIGINALS")
	if folder == "" {
		tb.Skipf("set SOL20_ORIGINALS to a folder that holds %s", name)
	}
	path := filepath.Join(folder, name)
	if _, err := os.Stat(path); err != nil {
		tb.Skip(err)
	}
	return path
}

// Read returns the content of the file that [Path] finds.
func Read(tb testing.TB, name string) []byte {
	tb.Helper()
	content, err := os.ReadFile(Path(tb, name))
	if err != nil {
		tb.Fatal(err)
	}
	return content
}
