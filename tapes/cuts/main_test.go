package cuts_test

import (
	"flag"
	"log"
	"testing"
)

// TestMain makes the property test repeatable. -rapid.seed=0 picks a new seed.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1977"); err != nil {
		log.Fatal(err)
	}
	m.Run()
}
