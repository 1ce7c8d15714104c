package tapes_test

import (
	"fmt"
	"log"

	"sol20/tapes"
)

func ExampleDeck() {
	var deck tapes.Deck
	deck.Insert(tapes.NewBlank())
	if err := deck.Record(tapes.NewProgram("HELLO", []byte("T:HELLO\r"))); err != nil {
		log.Fatal(err)
	}
	file, err := deck.Read("hello")
	fmt.Printf("%s %q %v\n", file.Name, tapes.Text(file.Data), err)
	_, err = deck.Read("QUIZ")
	fmt.Println(err)
	// Output:
	// HELLO "T:HELLO\r" <nil>
	// no file QUIZ on the tape
}
