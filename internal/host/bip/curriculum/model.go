package curriculum

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"sol20/internal/host/bip/errdok"
	"sol20/internal/host/bip/mistake"
	"sol20/internal/host/bip/syntax"
	"sol20/internal/host/bip/verify"
)

var (
	inputRemark = regexp.MustCompile(`(?i)^\d+ *REM +(\S+) +IS:? +(.+)$`)
	// valueList is NAME = VALUES, up to a semicolon that is not in quotes.
	valueList = regexp.MustCompile(`^\s*([^\s=]+)\s*=((?:"[^"]*"|[^;"])*)(?:;|$)`)
)

func (d *draft) setOptions(f field) error {
	options := map[string]*bool{
		"none": &d.None, "exact": &d.Exact, "numbers": &d.Numbers, "strings": &d.Strings,
		"trim": &d.Trim, "ordered": &d.Ordered, "endless": &d.Endless,
	}
	for _, word := range f.words() {
		option := options[strings.ToLower(word)]
		if option == nil {
			return errorAt(f.line, "%s is not one of exact, numbers, strings, trim, ordered, endless and none", word)
		}
		*option = true
	}
	return nil
}

func (d *draft) addTrial(f field) error {
	trial := verify.Trial{Values: map[syntax.Name][]syntax.Value{}}
	for rest := strings.Join(f.lines, " "); strings.TrimSpace(rest) != ""; {
		match := valueList.FindStringSubmatch(rest)
		if match == nil {
			return errorAt(f.line, `a trial looks like this: X = 1, 2; N$ = "KIM"`)
		}
		name := syntax.Name(strings.ToUpper(match[1]))
		values, err := syntax.ParseValues(match[2])
		if err != nil || slices.ContainsFunc(values, func(v syntax.Value) bool { return v.Type != name.Type() }) {
			return errorAt(f.line, "each value for %s must be %s, with commas between them", name, name.Type())
		}
		for _, value := range values {
			switch {
			case syntax.Word(name) != syntax.RND:
				trial.Values[name] = append(trial.Values[name], value)
			case value.Number < 0 || value.Number >= 1:
				return errorAt(f.line, "a value for RND is at least 0 and less than 1")
			default:
				trial.Random = append(trial.Random, value.Number)
			}
		}
		rest = rest[len(match[0]):]
	}
	d.Trials, d.tryLines = append(d.Trials, trial), append(d.tryLines, f.line)
	return nil
}

func (d *draft) setModel(f field) error {
	var program syntax.Program
	lineInFile := map[int]int{0: f.line}
	for i, text := range f.lines {
		if text == "" {
			continue
		}
		line, err := syntax.Parse(text)
		if err != nil {
			return errorAt(f.line+i, "%v", err)
		}
		if at, _ := program.Find(line.Number); at < len(program) || line.Verb == "" {
			return errorAt(f.line+i, "each line of a model is a statement, numbered higher than the last")
		}
		program, lineInFile[line.Number] = append(program, line), f.line+i
	}
	model, err := errdok.Check(program)
	if wrong, ok := errors.AsType[*mistake.Error](err); ok {
		line := lineInFile[wrong.Line]
		return errorAt(line, "%v", wrong.At(0))
	}
	d.Model, d.modelLine = model, f.line
	return nil
}

// checkModel holds the model against the rest of the task, and finds its inputs.
func (d *draft) checkModel() error {
	switch lacking, banned := d.Breaches(d.Model.Lines); {
	case len(lacking) > 0:
		return errorAt(d.modelLine, "the model lacks %s, which the task requires", lacking[0])
	case len(banned) > 0:
		return errorAt(d.modelLine, "the model uses %s, which the task forbids", banned[0])
	case d.None:
		return nil
	}
	inputs := d.Model.Lines.Inputs()
	for i, trial := range d.Trials {
		for name := range trial.Values {
			if !slices.Contains(inputs, name) {
				return errorAt(d.tryLines[i], "the model has no INPUT %s", name)
			}
		}
	}
	for _, name := range inputs {
		description := d.describe(name)
		if description == "" {
			return errorAt(d.modelLine, "the model needs a line such as: 1 REM %s IS: what the user types", name)
		}
		if !slices.ContainsFunc(d.Trials, func(t verify.Trial) bool { return t.Values[name] != nil }) {
			return errorAt(d.modelLine, `no "try:" gives a value for INPUT %s`, name)
		}
		d.Inputs = append(d.Inputs, verify.Input{Name: name, Description: description})
	}
	return nil
}

// describe returns what a remark in the model says an input variable is.
func (d *draft) describe(name syntax.Name) string {
	for _, line := range d.Model.Lines {
		if match := inputRemark.FindStringSubmatch(line.Text); match != nil && strings.EqualFold(match[1], string(name)) {
			return match[2]
		}
	}
	return ""
}
