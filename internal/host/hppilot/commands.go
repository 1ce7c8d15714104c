package hppilot

import (
	"embed"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"sol20/internal/host/hppilot/syntax"
)

// shortestCommand is how many letters of a command or help topic are required.
const shortestCommand = 3

//go:embed help/*.txt
var helpPages embed.FS

var (
	commandLine = regexp.MustCompile(`^([A-Z]+)(.*)$`)
	numberList  = regexp.MustCompile(`^-\d{1,6}(,\d{1,6})*$`)
	nameForm    = regexp.MustCompile(`^[ -]+([^ -].*)$`)
)

// A command takes whatever followed its name.
type command func(parameters string) error

// obey carries out a command, which is in capitals.
func (p *pilots) obey(line string) error {
	fields := commandLine.FindStringSubmatch(line)
	if fields == nil {
		return syntax.ErrEntry
	}
	for name, do := range map[string]command{
		"LIST":    withNumbers(p.list),
		"NUMBER":  withNumbers(p.renumber),
		"PURGE":   bare(p.purge),
		"SIZE":    bare(p.size),
		"STOP":    bare(p.stop),
		"BYE":     bare(p.stop),
		"RUN":     bare(p.run),
		"SAVE":    withName(p.save),
		"GET":     withName(p.get),
		"KILL":    withName(p.library.remove),
		"CATALOG": bare(p.catalog),
		"OPEN":    withNumbers(p.open),
		"HELP":    p.help,
	} {
		if abbreviates(fields[1], name) {
			return do(fields[2])
		}
	}
	return syntax.ErrEntry
}

func abbreviates(typed, name string) bool {
	return len(typed) >= shortestCommand && strings.HasPrefix(name, typed)
}

func bare(do func() error) command {
	return func(parameters string) error {
		if parameters != "" {
			return syntax.ErrEntry
		}
		return do()
	}
}

func withName(do func(name string) error) command {
	return func(parameters string) error {
		fields := nameForm.FindStringSubmatch(parameters)
		if fields == nil {
			return syntax.ErrEntry
		}
		return do(fields[1])
	}
}

func withNumbers(do func(numbers []int) error) command {
	return func(parameters string) error {
		parameters = strings.ReplaceAll(parameters, " ", "")
		if parameters == "" {
			return do(nil)
		}
		if !numberList.MatchString(parameters) {
			return syntax.ErrEntry
		}
		var numbers []int
		for digits := range strings.SplitSeq(parameters[1:], ",") {
			number, _ := strconv.Atoi(digits) // numberList has vouched for them
			numbers = append(numbers, number)
		}
		return do(numbers)
	}
}

// pair returns two numbers, with first and second for those not given.
func pair(given []int, first, second int) (int, int, error) {
	numbers := []int{first, second}
	if copy(numbers, given) < len(given) {
		return 0, 0, syntax.ErrEntry
	}
	return numbers[0], numbers[1], nil
}

func (p *pilots) list(numbers []int) error {
	first, last, err := pair(numbers, 1, syntax.MaxLineNumber)
	if err != nil {
		return err
	}
	for _, s := range p.program.between(first, last) {
		if err := p.Poll(); err != nil {
			return err
		}
		p.Print(s.String() + "\n")
	}
	return nil
}

func (p *pilots) renumber(numbers []int) error {
	first, step, err := pair(numbers, 10, 10)
	if err != nil || slices.Contains(numbers, 0) {
		return syntax.ErrEntry
	}
	renumbered, err := p.program.renumbered(first, step)
	if err != nil {
		return err
	}
	return p.replace(renumbered)
}

func (p *pilots) purge() error { return p.replace(nil) }

func (p *pilots) size() error {
	last := 0
	if len(p.program) > 0 {
		last = p.program[len(p.program)-1].Number
	}
	p.say(fmt.Sprintf("STATEMENTS %d, RECORDS %d, LAST STATEMENT %d", len(p.program), p.program.records(), last))
	return nil
}

func (p *pilots) stop() error {
	p.stopped = true
	p.say("GOODBYE")
	return nil
}

func (p *pilots) save(name string) error {
	if len(p.program) == 0 {
		return errNoProgram
	}
	if p.library.has(name) {
		if sure, err := p.confirm("REPLACE THE OLD " + name); !sure {
			return err
		}
	}
	if err := p.library.keep(name, p.program); err != nil {
		return err
	}
	p.say("SAVED")
	return nil
}

func (p *pilots) get(name string) error {
	fetched, err := p.library.fetch(name)
	if err != nil {
		return err
	}
	if len(p.program) > 0 && !p.library.hasCopyOf(p.program) {
		if sure, err := p.confirm("YOUR PROGRAM IS NOT SAVED. ERASE IT"); !sure {
			return err
		}
	}
	if err := p.replace(fetched); err != nil {
		return err
	}
	p.say("READY")
	return nil
}

func (p *pilots) catalog() error {
	names, err := p.library.names()
	p.say(strings.Join(names, "  "))
	return err
}

func (p *pilots) open(sizes []int) error {
	opened, err := openDisk(sizes)
	if err != nil {
		return err
	}
	if !opened.holds(p.program) {
		return errFilesFull
	}
	p.disk = opened
	return nil
}

func (p *pilots) help(parameters string) error {
	if parameters == "" {
		return p.showHelp("COMMANDS")
	}
	return withName(p.showHelp)(parameters)
}

func (p *pilots) showHelp(topic string) error {
	for _, name := range []string{"COMMANDS", "PILOT", "ERRORS"} {
		if abbreviates(topic, name) {
			page, err := helpPages.ReadFile("help/" + strings.ToLower(name) + ".txt")
			p.Print(string(page))
			return err
		}
	}
	return syntax.ErrEntry
}
