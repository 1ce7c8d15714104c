package syntax

import (
	"strconv"
	"strings"
)

const (
	maxDemand = 99

	stringName = `\$[A-Z\d]{1,50}`
	anyName    = `#[A-Z]|` + stringName
)

var (
	printable       = pattern(`^[ -~]*$`)
	typedReference  = pattern(`(?i)(` + anyName + `)(?:\+| |$)`)
	answerObject    = pattern(`^(?:` + anyName + `)?$`)
	stringReference = pattern(`^` + stringName + `$`)
	labelObject     = pattern(`^\*[A-Z\d]+$`)
	variableObject  = pattern(`^[A-Z]$`)
)

// parseObject returns what an instruction does, and its object as it is listed.
func parseObject(instruction, object string) (Action, string, error) {
	if !printable().MatchString(object) {
		return nil, "", errObject
	}
	switch instruction {
	case "R":
		return Remark{}, object, nil
	case "E":
		return End{}, object, nil
	case "T":
		text, joined := strings.CutSuffix(object, "+")
		return Type{findReferences(text), joined}, object, nil
	case ".T":
		text, joined := strings.CutSuffix(object, "+")
		return Type{[]Piece{{Text: text}}, joined}, object, nil
	case "M":
		return parseMatch(object, plainAlternative), object, nil
	case ".M":
		return parseMatch(object, extendedAlternative), object, nil
	case "C":
		return parseCompute(squeeze(object))
	default:
		word := strings.ToUpper(strings.TrimSpace(object))
		action, err := parseWord(instruction, word)
		return action, word, err
	}
}

// parseWord parses the objects that are a single name or number.
func parseWord(instruction, word string) (Action, error) {
	switch {
	case instruction == "A" && answerObject().MatchString(word):
		return Answer{referenceTo(word)}, nil
	case instruction == "J" && labelObject().MatchString(word):
		return Jump{word}, nil
	case instruction == "U" && labelObject().MatchString(word):
		return Use{word}, nil
	case instruction == ".I" && variableObject().MatchString(word):
		return Integer{variableNamed(word[0])}, nil
	case instruction == ".X" && variableObject().MatchString(word):
		return Random{variableNamed(word[0])}, nil
	case instruction == ".D":
		if matches, err := strconv.ParseUint(word, 10, 8); err == nil && matches <= maxDemand {
			return Demand{int(matches)}, nil
		}
	}
	return nil, errObject
}

func referenceTo(name string) Reference {
	switch {
	case name == "":
		return nil
	case name[0] == '#':
		return variableNamed(name[1])
	default:
		return StringVariable(name[1:])
	}
}

// findReferences splits text at its variables. A plus that ends one belongs to
// it, and a blank to the text that follows.
func findReferences(text string) []Piece {
	var pieces []Piece
	for {
		at := typedReference().FindStringSubmatchIndex(text)
		if at == nil {
			return append(pieces, Piece{Text: text})
		}
		written := strings.TrimSuffix(text[at[0]:at[1]], " ")
		name := strings.ToUpper(text[at[2]:at[3]])
		pieces = append(pieces, Piece{Text: text[:at[0]]}, Piece{written, referenceTo(name)})
		text = text[at[0]+len(written):]
	}
}

func parseMatch(object string, parse func(string) Alternative) Match {
	var match Match
	for text := range strings.SplitSeq(strings.ToUpper(object), ",") {
		var alternative Alternative
		if text != "" {
			alternative = parse(text)
		}
		match.Alternatives = append(match.Alternatives, alternative)
	}
	return match
}

func plainAlternative(text string) Alternative {
	alternative := Alternative{Parts: []Part{{Text: text}}}
	if stringReference().MatchString(text) {
		alternative.Variable = StringVariable(text[1:])
	}
	return alternative
}

func extendedAlternative(written string) Alternative {
	var alternative Alternative
	for text := range strings.SplitSeq(written, "*") {
		text, startsWord := strings.CutPrefix(text, "[")
		text, endsWord := strings.CutSuffix(text, "]")
		alternative.Parts = append(alternative.Parts, Part{text, startsWord, endsWord})
	}
	return alternative
}
