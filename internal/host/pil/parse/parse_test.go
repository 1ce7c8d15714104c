package parse_test

import (
	"reflect"
	"testing"

	"sol20/internal/host/pil/parse"
)

// FuzzLine checks that a step, as TYPE and SAVE list it, is the same step again.
func FuzzLine(f *testing.F) {
	for _, seed := range []string{
		`1.10 IF a < |b|, THEN x(1) = 2 $fc "a""b"; * no; ELSE TO step 2.`,
		`2 FOR i = 1, 2 BY 3 UNTIL ~p: WRITE ONTO 7, in form 1, (FOR j = 1 TO 2: the last j characters of s)`,
		`3.0001 error 'a "+b+" c' + min of (1e-3, .5)`,
		`back space 2 files on "*t*"`,
		`do (part 1`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, line string) {
		statement, err := parse.Line(line)
		step, isStep := statement.(*parse.Step)
		if err != nil || !isStep {
			return
		}
		listed := step.Number.String() + " " + step.Text
		if again, err := parse.Line(listed); err != nil || !reflect.DeepEqual(again, statement) {
			t.Errorf("%q is listed as %q, which gives %v, %v", line, listed, again, err)
		}
	})
}
