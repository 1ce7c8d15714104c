package pilot_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// These generators keep clear of what docs/differences.md lists.

// A lesson is a program being made up. Its jumps all go forward, so it ends.
type lesson struct {
	dice
	label   int  // the last one placed
	reverse bool // it uses reverse video, and so must not write over its own text
	faulty  bool // it has bad expressions, after which an immediate command derails the original
}

func lessonTrial(d dice) trial {
	l := &lesson{dice: d, reverse: d.oneIn(3), faulty: d.oneIn(4)}
	return trial{
		head:  "A:$N\nA:$Word2\n",
		lines: d.some(3, 30, l.statement),
		tail:  fmt.Sprintf("*L%d T:#A #B #C\n*L%d A:\nPR:\n", l.label+1, l.label+2),
		first: "RUN<CR>Ada<CR>two words<CR>",
		steps: d.some(20, 20, l.reply),
		last:  `<CR>\CLOSEF:<CR>`,
	}
}

// statement returns a statement, with the lines that must go with it.
func (l *lesson) statement() string {
	line := l.blanks()
	if l.oneIn(5) {
		l.label++
		line += "*" + l.anyCase("L") + strconv.Itoa(l.label) + " " + l.blanks()
	}
	switch l.IntN(24) {
	case 0:
		return line + l.pick("", "Just ", "- ", "12") + l.text()
	case 1:
		return strings.TrimRight(line, " ") + "\nT:" + l.text()
	case 2:
		return line + l.pick("PR:", "*also T:twice")
	case 3:
		if l.faulty {
			return line + l.pick("C:A=2^3\nC:A=1", "C:B\nC:B=2", "C:C=32767+9\nC:C=C%9", "C:C=-32767-9\nC:C=C%9")
		}
	}
	code, operand, _ := strings.Cut(l.instruction(), ":")
	return line + l.before(code) + l.anyCase(code) + l.condition(code) + ":" + operand + l.after(code)
}

func (l *lesson) before(code string) string {
	switch {
	case code == "OPENF": // the original drops a file that is open
		return "CLOSEF:\n"
	case code == "CE": // the original's does nothing in the top left corner
		return l.pick("T:.\n", "TH:.\n")
	case l.reverse && slices.Contains([]string{"CA", "ROLL", "RL", "FOOT"}, code):
		return "CH:\n"
	default:
		return ""
	}
}

func (l *lesson) after(code string) string {
	switch code {
	case "T", "Y", "N", "R", "C":
		return strings.Join(l.some(0, l.IntN(3), func() string { return "\n" + l.blanks() + ":" + l.text() }), "")
	case "M", "MC": // the original squeezes the blanks out of the next line
		return "\nR:"
	case "ROLL", "RL": // and loses count of rows that roll off the top
		return "\nT:rolled\nCA:" + l.term(1, 9, 16)
	case "CA", "TH", "CE": // and of the row, if TH passes the margin
		return "\nT:" + l.text()
	default:
		return ""
	}
}

func (l *lesson) instruction() string {
	ahead := l.pick("*", "*", " *", "") + l.anyCase("L") + strconv.Itoa(l.label+1+l.IntN(2)) + l.blanks()
	switch l.IntN(20) {
	case 0, 1, 2, 3:
		return l.pick("T:", "T:", "T:", "Y:", "N:", "R:") + l.text()
	case 4:
		return "TH:" + l.pick("", "so ", "#A") + l.pick("", "", "\nA:")
	case 5, 6, 7:
		return "A:" + l.blanks() + l.pick("", "", "$N", "$n", "$WORD2", "#A", "#b", "#C") + l.blanks()
	case 8, 9:
		return l.pick("M:"+l.patterns(","), "M:"+l.patterns(","), "MC:"+l.patterns("^"))
	case 10, 11:
		return "C:" + l.variable() + "=" + l.expression(3)
	case 12:
		return l.pick("J:"+ahead, "U:"+ahead, "J:@P", "U:@P", "J:*none", "E:")
	case 13, 14:
		return "CA:" + l.blanks() + l.term(1, 2, 8, 15, 16) + l.pick("", ","+l.blanks()+l.term(1, 2, 30, 60, 63, 64))
	case 15:
		return l.pick("CH:", "CL:", "CE:")
	case 16:
		return l.pick("ROLL:", "RL:") + l.pick("", "1", "2", "5", "8", "15", "16", "17", "40")
	case 17: // WR follows an A that has no condition, since M pads the original's answer
		return l.pick("OPENF:", "OPENF:DATA", "RW:", "RW:#A and $N", "R:\nA:\nWR:", "R:\nA:\nWRITE:", "CLOSEF:")
	default:
		return l.pick("FOOT:", "FOOT:Go on", "PA:", "INMAX:"+l.term(1, 2, 5, 64, 80), "SET:S=0", "INFO:\nA:", "LIST:",
			"NEW$:\nA:$N\nA:$Word2", "MJ:"+l.patterns(",")+"\nR:\nT:matched\nM:o\nR:")
	}
}

func (l *lesson) condition(code string) string {
	number := "(" + l.expression(1) + ")"
	if len(code+number) > 8 || code == "OPENF" {
		// The original has room for nine characters, and takes any slash for a unit's.
		number = "(" + l.variable() + ")"
	}
	if code == "Y" || code == "N" {
		return l.pick("", "", " ", "Y", "n", number)
	}
	return l.pick("", "", "", "", "", "", "", "", "Y", "N", "y", "n", number, "Y"+number, number+"N", " ", " Y", " "+number)
}

func (l *lesson) variable() string { return l.anyCase(l.pick("A", "B", "C")) }

func (l *lesson) term(values ...int) string {
	if l.oneIn(8) {
		return l.variable()
	}
	return strconv.Itoa(values[l.IntN(len(values))])
}

func (l *lesson) expression(depth int) string {
	if depth == 0 || l.oneIn(4) {
		return l.pick(l.variable(), l.variable(), "0", "1", "2", "7", "012", "-3", "-"+l.variable())
	}
	left, right := l.expression(depth-1), l.expression(depth-1)
	return l.pick(left+"+"+right, left+"-"+right, "("+left+")*"+l.pick("2", "-1", "0"), left+"/"+l.pick("2", "3", "-2"),
		left+"%"+l.pick("2", "5", "-3"), "("+left+")", "-("+left+")")
}

func (l *lesson) text() string {
	mark := ""
	if l.reverse {
		mark = "␡"
	}
	if l.oneIn(8) {
		return strings.Repeat("=", 61+l.IntN(5)) + l.pick("", "#A", mark+"x")
	}
	return l.blanks() + strings.Join(l.some(0, 4, func() string {
		return l.pick("word", "Two", "is it?", "1,2", mark, mark, "#A ", "#b,", "#C1", "$N ", "$n,", "$Word2.", "($N)", "(x)") + l.pick("", " ")
	}), "")
}

func (l *lesson) patterns(separator string) string {
	return strings.Join(l.some(1, 3, func() string {
		return l.pick("", " ") + l.pick("yes", "NO", "o", "1", "a b", "Ada", "a,b") + l.pick("", "", " "+separator+"zz")
	}), separator) + l.pick("", "", separator)
}

func (l *lesson) reply() string {
	if l.oneIn(7) && !l.faulty {
		return `\` + l.pick("T:"+strings.Repeat("x", l.IntN(30)), "TY:yes", "C:A=A+1", "CH:", "CH:<CR>\\CA:3,4",
			"hello", "TH:so", "R:", "CE:", "A:", "E:", "") + "<CR>"
	}
	return l.pick("", "yes", "No", "a b", "a   b", " yes ", "a,b", "1", "12", "-7", "+4", "0", "9x", "3", "5",
		"yex<DEL>s", "<DEL>2", "no<^X>1", "<LF><TAB><ESC>1<^A><UP>", "a<REV>b", strings.Repeat("z", 50)+"<DEL><^X>8") + "<CR>"
}

func restartTrial(d dice) trial {
	return trial{
		lines: append(d.some(0, 20, func() string { return "T:" + d.pick("one", "␡two␡", "") }), "*L T:last", "A:"),
		first: "SAVE ONE<CR>",
		steps: d.some(5, 15, func() string {
			name := d.pick(" ONE", " ONE", " FIRST", " ONE/1", "  ONE")
			return "<REW1>" + d.blanks() + d.pick(
				d.anyCase("RUN"), d.anyCase("LIST"), d.anyCase("INFO"), "CLEAR", "SCRATCH<CR>", "", "", "what", "please LIST it",
				"GET"+name, "LOAD"+name, "<LOAD>"+name, "GET:"+name, "SAVE"+d.pick(" TWO", " TWO/2", "", " /2", " two"),
				"SET M=20000", "SET S=0", "SET: N=2", "SET O=0", "EDIT<CR>x<MODE>INFO", "REWIND<CR><MODE>", "REWIND 2<CR><MODE>",
				`\T:hello`, `\`, `\LIST:`, `\INFO:`, `\GET:ONE`, "LISX<DEL>T", "RUN<^X>") + "<CR>"
		}),
	}
}
