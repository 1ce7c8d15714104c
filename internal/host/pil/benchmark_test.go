package pil_test

import (
	"testing"

	"sol20/internal/host/hosttest"
)

// BenchmarkMillionSteps runs a million steps in each iteration.
func BenchmarkMillionSteps(b *testing.B) {
	for _, test := range []struct {
		name    string
		program []string
	}{
		{"TO", []string{"1.1 n = 0", "1.2 n = n + 1", "1.3 if n < 500000, to step 1.2"}},
		{"FOR", []string{"1.1 n = 0, x = 0", "1.2 for i = 1 to 500000: do part 2", "2.1 n = n + 1", "2.2 x = x/3 + sqrt of i"}},
		{"array", []string{"1.1 n = 0", "1.2 for i = 1 to 500: for j = 1 to 1000: do part 2", "2.1 n = n + 1", "2.2 a(j, 1) = n"}},
	} {
		b.Run(test.name, func(b *testing.B) {
			for b.Loop() {
				session, _ := hosttest.NewSession(b, append(test.program, "do part 1", "type n")...)
				wantOnce(b, serve(b, session), "n = 500000.0")
			}
		})
	}
}
