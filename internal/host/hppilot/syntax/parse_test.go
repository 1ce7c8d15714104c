package syntax

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestParse(t *testing.T) {
	const a, b = Variable(0), Variable(1)
	for line, want := range map[string]Statement{
		" 7 ": {Number: 7},
		"10 *top  n :Hi $x+!+": {10, "*TOP N:Hi $x+!+", "*TOP", Condition{Test: No},
			Type{[]Piece{{Text: "Hi "}, {"$x+", StringVariable("X")}, {Text: "!"}}, true}},
		"20 c(a):a = b = -a ^ 2": {20, "C(A):A=B=-A^2", "", Condition{NotEqual, a, Constant(0)},
			Compute{[]Variable{a, b}, &Operation{'-', Constant(0), &Operation{'^', a, Constant(2)}}}},
		"30 .m(a<=b):[x*y],": {30, ".M(A<=B):[x*y],", "", Condition{LessOrEqual, a, b},
			Match{[]Alternative{{Parts: []Part{{"X", true, false}, {"Y", false, true}}}, {}}}},
	} {
		got, err := Parse(line)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("Parse(%q): error %v; -want +got:\n%s", line, err, diff)
		}
	}
}

// FuzzParse checks that a statement means the same when read back from its listing.
func FuzzParse(f *testing.F) {
	for _, line := range []string{
		"1 R:", "2 *A1 TY:$N+, #X +", "3 .T(A#-1.5E3):#", "4 AG:$N", "5 MB:A,$N,", "6 .M:[A*B],*",
		"7 J:*A1", "8 U(A):*A1", "9 E:", "10 C:A=B=+(-1+.5)^2/C", "11 .D:07", "12 .I:a", "13 .X:Z", "14 T:\x1b",
	} {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		first, err := Parse(line)
		if err != nil {
			return
		}
		second, err := Parse(first.String())
		if diff := cmp.Diff(first, second); err != nil || diff != "" {
			t.Errorf("%q is listed as %q: error %v; -first +second:\n%s", line, first, err, diff)
		}
	})
}
