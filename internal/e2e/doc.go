// Package e2e holds no code, only the tests that use the built program as a
// person does: through a pseudo-terminal.
package e2e
