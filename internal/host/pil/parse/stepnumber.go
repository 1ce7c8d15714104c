package parse

import (
	"math"
	"strconv"
	"strings"

	"sol20/internal/host/pil/value"
)

// MaxPart is the highest part number.
const MaxPart = 9999

// StepsPerPart is the distance between the first steps of neighbouring parts.
const StepsPerPart = 10000

const errStepNumber value.Error = "ILLEGAL PART OR STEP NUMBER"

// A StepNumber is a part and step number, in ten-thousandths.
type StepNumber int

// NewStepNumber returns x as a step number: a part from 1 to 9999, at most four
// decimals, and at most seven digits in all.
func NewStepNumber(x float64) (StepNumber, error) {
	n := math.Round(x * StepsPerPart)
	if x < 1 || x >= MaxPart+1 || n/StepsPerPart != x || x >= 1000 && math.Mod(n, 10) != 0 {
		return 0, errStepNumber
	}
	return StepNumber(n), nil
}

// parseStepNumber keeps an eighth digit, which a constant would drop, to refuse it.
func parseStepNumber(text string) (StepNumber, error) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, errStepNumber
	}
	return NewStepNumber(x)
}

// Plus returns the step number that lies an increment after n.
func (n StepNumber) Plus(increment StepNumber) (StepNumber, error) {
	return NewStepNumber(float64(n+increment) / StepsPerPart)
}

// Part returns the part that step n belongs to.
func (n StepNumber) Part() int { return int(n / StepsPerPart) }

func (n StepNumber) String() string {
	text := strconv.FormatFloat(float64(n)/StepsPerPart, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}
