package check

import (
	"strings"
	"unicode"

	"sol20/pilot/syntax"
)

func (c *checker) defineLabel(s *syntax.Statement) {
	if s.Label != "" {
		c.labels.add(strings.ToUpper(s.Label), c.line)
	}
}

func (c *checker) checkLabel(s *syntax.Statement) {
	at := indentOf(s.Source)
	if !strings.HasPrefix(s.Source[at:], "*") {
		return
	}
	name, _, hasColon := strings.Cut(s.Label, ":")
	switch first := c.labels.lines[strings.ToUpper(s.Label)]; {
	case !strings.ContainsFunc(s.Label, isWordCharacter):
		// A lone row of stars may be there to divide the listing.
		if text, _ := operandOf(s); s.Op == syntax.PlainText && text != "" {
			c.report(at, "a * at the start makes a label and is not shown; put T: before it")
		}
	case first != c.line:
		c.reportf(at, "*%s is already on line %d, where every jump to it goes", brief(s.Label), first+1)
	case hasColon && len(name)+len(":") < len(s.Label):
		c.report(at, "a label runs to the next blank; put one before the statement")
	}
}

func isWordCharacter(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func (c *checker) checkJump(s *syntax.Statement) {
	if s.Target != syntax.NoTarget {
		return
	}
	operand, at := operandOf(s)
	switch label := s.Destination.Label(); {
	case s.Op == syntax.MatchJump:
		c.report(at, "MJ has no M ahead to jump to; did you mean M:?")
	case s.Destination == syntax.NextMatch:
		c.report(at, "@M has no M ahead to jump to")
	case s.Destination == syntax.NextProblem:
		c.report(at, "@P has no PR ahead to jump to")
	case label == "":
		c.report(at, "expected a *label, @M or @P")
	default:
		message := "there is no label *" + brief(label)
		if suggestion := c.nearestLabel(strings.ToUpper(label)); suggestion != "" {
			message += didYouMean("*", suggestion)
		} else if operand[0] == '@' {
			message = "expected @M or @P, not " + brief(label)
		}
		c.report(at, message)
	}
}

// nearestLabel returns a label as its author wrote it.
func (c *checker) nearestLabel(label string) string {
	if nearest := c.speller.nearest(label, &c.labels); nearest != "" {
		return c.statements[c.labels.lines[nearest]].Label
	}
	return ""
}
