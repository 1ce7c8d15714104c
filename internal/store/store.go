// Package store replaces small files so that nothing is lost: a kill or a full
// disk leaves the old content, and copies of the program take turns.
package store

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/natefinch/atomic"
	"github.com/rogpeppe/go-internal/lockedfile"
)

// Write makes or replaces a file, and its folder if need be.
func Write(path string, content []byte) error {
	return Update(path, func([]byte) ([]byte, error) { return content, nil })
}

// Update replaces a file with what change makes of its content, which is nil
// for a new file. The folder is locked meanwhile, so change must not write to it.
func Update(path string, change func(old []byte) ([]byte, error)) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	unlock, err := lockedfile.MutexAt(filepath.Join(dir, ".lock")).Lock()
	if err != nil {
		return err
	}
	defer unlock()

	old, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	content, err := change(old)
	if err != nil {
		return err
	}
	if err := atomic.WriteFile(path, bytes.NewReader(content)); err != nil {
		// The library names its temporary file twice, and wraps nothing. Keep the cause.
		parts := strings.Split(err.Error(), ": ")
		return fmt.Errorf("%s: %s", path, parts[len(parts)-1])
	}
	return nil
}
