package check

import (
	"math"
	"strings"

	"sol20/pilot/syntax"
)

// longestName is the length of the original's longest label or string name.
const longestName = 10

// history is what the lines above bear on how the original runs a line.
type history struct {
	afterLabel bool // a lone label has come since the last statement
	printing   bool // the last SET O was not for the screen
}

func (c *checker) differs(at int, how string) { c.report(at, "the original "+how) }

func (c *checker) checkOriginal(s *syntax.Statement) {
	c.checkOriginalText(s)
	switch {
	case s.Code != "":
		c.past.afterLabel = false
		c.checkOriginalExpression(s.Condition.Expression)
		c.checkOriginalOperand(s)
	case s.Continued:
		if s.Op != syntax.Nothing && (c.past.afterLabel || s.Labels != nil) {
			c.differs(s.CodeAt, "drops a colon line after a label; write T:")
		}
	case s.Op == syntax.PlainText:
		c.checkOriginalProse(s)
	case s.Labels != nil:
		c.past.afterLabel = true
	}
}

func (c *checker) checkOriginalOperand(s *syntax.Statement) {
	operand, at := operandOf(s)
	switch s.Op {
	case syntax.Compute:
		c.checkOriginalExpression(s.Expression)
	case syntax.Accept:
		if len(s.Variable.Name) > longestName {
			c.differs(at, "cannot show a string whose name has over 10 characters")
		}
	case syntax.Match, syntax.MatchJump:
		c.checkOriginalPatterns(s)
		c.checkOriginalJump(s)
	case syntax.Jump, syntax.Use:
		c.checkOriginalJump(s)
	case syntax.CursorAddress, syntax.ClearHome, syntax.ClearLine, syntax.ClearToEnd, syntax.Roll:
		c.checkOriginalCursor(s)
	case syntax.OpenFile:
		if s.File.Unit == 2 {
			c.differs(at+strings.IndexByte(operand, '/'), "records on unit 1, even with /2")
		}
	case syntax.Run:
		c.differs(s.CodeAt, "forgets all variables at RUN")
	case syntax.Call:
		if max(s.Terms[0].Constant, s.Terms[1].Constant) > math.MaxInt16 {
			c.differs(at, "needs a number above 32767 written as that minus 65536")
		}
	case syntax.Set:
		if s.Setting == 'O' {
			c.past.printing = s.Terms[0].Constant != 0
		}
	}
}

func (c *checker) checkOriginalExpression(x *syntax.Expression) {
	if x == nil || x.Err != nil {
		return
	}
	source := strings.ToUpper(x.Source)
	for i := 1; i < len(source); i++ {
		if source[i] == ' ' && (isAlphanumeric(source[i-1]) || source[i-1] == ')') {
			c.differs(x.At+i, "takes no blank after a number, a letter or )")
			break
		}
	}
	if at := strings.Index(source, "32768"); at >= 0 {
		c.differs(x.At+at, "refuses -32768; write -32767-1")
	}
	for at := range len(source) {
		if strings.HasPrefix(source[at:], "RND") && !isPortableRandom(source[:at], source[at+len("RND"):]) {
			c.differs(x.At+at, "gives 0 to n-1 for RND(n); RND(n)%n+1 is 1 to n on both")
			break
		}
	}
}

// isPortableRandom reports whether a call is RND(n)%n, which is 0 to n-1 everywhere.
func isPortableRandom(before, after string) bool {
	argument := strings.TrimPrefix(after, "(")
	limit := argument[:span(argument, isAlphanumeric)]
	rest, repeats := strings.CutPrefix(argument[len(limit):], ")%"+limit)
	bound := before != "" && strings.IndexByte("*/%", before[len(before)-1]) >= 0
	return repeats && !bound && span(rest, isDigit) == 0
}

func (c *checker) checkOriginalPatterns(s *syntax.Statement) {
	list := strings.TrimRight(s.Operand, " ")
	if at := strings.Index(list, "  "); at >= 0 {
		c.differs(s.OperandAt+at, "keeps both blanks of a pair in a pattern")
	}
	if list != "" && list != s.Operand {
		c.differs(s.OperandAt+len(list), "counts the blanks after the last pattern")
	}
}

func (c *checker) checkOriginalJump(s *syntax.Statement) {
	if s.Target == syntax.NoTarget {
		return
	}
	operand, at := operandOf(s)
	target := &c.statements[s.Target]
	switch label := s.Destination.Label(); {
	case s.Destination == syntax.NextMatch && !startsWith(target, "M:"):
		c.reportf(at, "the original jumps past line %d, since it looks for a plain M:", s.Target+1)
	case s.Destination == syntax.NextProblem && !startsWith(target, "PR:"):
		c.reportf(at, "the original jumps past line %d, since it looks for a plain PR:", s.Target+1)
	case len(label) > longestName:
		c.differs(at, "cannot find a label of over 10 characters")
	case label != "" && at > s.OperandAt && operand[0] != '*':
		c.differs(at, "needs the * of a label that follows a blank")
	}
}

func startsWith(s *syntax.Statement, code string) bool {
	line := s.Source[s.CodeAt:]
	return strings.EqualFold(line[:min(len(line), len(code))], code)
}

func (c *checker) checkOriginalCursor(s *syntax.Statement) {
	row, _, hasColumn := strings.Cut(s.Operand, ",")
	switch {
	case c.past.printing:
		c.differs(s.CodeAt, "sends cursor codes to the printer, after SET O")
	case s.Op != syntax.CursorAddress:
	case !s.Terms[0].Given:
		c.differs(s.OperandAt, "goes to row 1 when the row is left out")
	case hasColumn && strings.HasSuffix(row, " "):
		c.differs(s.OperandAt+len(row)-1, "misreads the column after a blank and a comma")
	}
}

// checkOriginalProse finds text such as "A note: x".
func (c *checker) checkOriginalProse(s *syntax.Statement) {
	text, at := operandOf(s)
	if end := strings.IndexAny(text, " ,"); end > 0 && strings.Contains(text, ":") {
		if word := strings.ToUpper(text[:end]); spellings().has(word) {
			c.differs(at, "runs this line as "+word+":, so put T: before it")
		}
	}
}

func (c *checker) checkOriginalText(s *syntax.Statement) {
	text := s.Text.Source
	if at := strings.IndexByte(text, '_'); at >= 0 && s.Op != syntax.RemarkWrite {
		c.differs(s.OperandAt+at, "takes _ as a backspace")
	}
	values := map[int]syntax.Reference{}
	for _, ref := range s.Text.References {
		if c.isSet(ref) {
			values[ref.At] = ref
		}
	}
	if len(values) == 0 {
		return
	}
	for at := range len(text) {
		if text[at] != '$' && text[at] != '#' {
			continue
		}
		if how := c.originalSubstitution(s, values[at]); how != "" {
			c.differs(s.OperandAt+at, how)
			return
		}
	}
}

// originalSubstitution returns what goes wrong at a $ or # in a line that has
// variables. The reference is zero if the sign starts none that has a value.
func (c *checker) originalSubstitution(s *syntax.Statement, ref syntax.Reference) string {
	switch {
	case ref == syntax.Reference{}:
		return "fills in nothing on a line with a stray $ or #"
	case s.Op == syntax.Foot:
		return "fills in no variable in FOOT"
	case ref.Name != "" && !c.strings.has(ref.Name):
		return "needs a blank or punctuation after $" + brief(ref.Stem)
	default:
		return ""
	}
}
