// Package cell reads the values that people type into a table's cells: numbers, durations,
// times and positions. What one cell leaves open, its reader settles from the cells around it.
package cell

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A Mark is a decimal mark.
type Mark byte

// The decimal marks. Under NoMark, a number that reads differently under the two is refused.
const (
	NoMark Mark = 0
	Point  Mark = '.'
	Comma  Mark = ','
)

var (
	signs = strings.NewReplacer("−", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'")
	// grouped has thousands separators, and perhaps decimals.
	grouped = regexp.MustCompile(`^([-+]?[1-9]\d{0,2}(?:(?:,\d{3})+|(?:\.\d{3})+|(?: \d{3})+|(?:'\d{3})+))(?:([.,])(\d+))?$`)
	twoWays = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
)

// IsAmbiguous reports a number such as 1,250, whose separator may mark decimals or thousands.
func IsAmbiguous(text string) bool { return len(text) >= 5 && twoWays.MatchString(text) }

// Number reads a finite number with either decimal mark, and any usual thousands separator.
// The mark settles the ambiguous ones.
func Number(text string, mark Mark) (float64, bool) {
	text = signs.Replace(strings.TrimSpace(text))
	if !IsAmbiguous(text) {
		value, _, ok := number(text)
		return value, ok
	}
	if at := len(text) - 4; Mark(text[at]) != mark {
		text = text[:at] + text[at+1:]
	}
	value, ok := Decimal(text)
	return value, ok && mark != NoMark
}

// Decimal reads a number that has no thousands separator, such as a coordinate.
func Decimal(text string) (float64, bool) {
	value, err := strconv.ParseFloat(strings.Replace(signs.Replace(text), ",", ".", 1), 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0) && !strings.ContainsAny(text, "xX_")
}

// MarkOf returns the decimal mark that a cell proves its writer to use, if any.
func MarkOf(text string) Mark {
	if !strings.ContainsAny(text, ".,") || IsAmbiguous(text) {
		return NoMark
	}
	if _, mark, ok := number(signs.Replace(text)); ok {
		return mark
	}
	return NoMark
}

func number(text string) (float64, Mark, bool) {
	if value, ok := Decimal(text); ok {
		if at := strings.IndexAny(text, ".,"); at >= 0 {
			return value, Mark(text[at]), true
		}
		return value, NoMark, true
	}
	parts := grouped.FindStringSubmatch(text)
	if parts == nil || parts[2] != "" && strings.Contains(parts[1], parts[2]) {
		return 0, NoMark, false
	}
	mark := NoMark
	if strings.Contains(parts[1], ",") || parts[2] == "." {
		mark = Point
	} else if strings.Contains(parts[1], ".") || parts[2] == "," {
		mark = Comma
	}
	isSeparator := func(c rune) bool { return strings.ContainsRune(".,' ", c) }
	value, ok := Decimal(strings.Join(strings.FieldsFunc(parts[1], isSeparator), "") + "." + parts[3])
	return value, mark, ok
}

// CutUnit parts "12 kg" into its number and its unit, in lower case.
func CutUnit(text string) (number, unit string) {
	const numeric = "0123456789.,'’ \u00a0\u202f+-−"
	rest := strings.TrimLeft(text, numeric)
	if _, whole := Decimal(text); whole || rest == text {
		return text, ""
	}
	return strings.TrimSpace(text[:len(text)-len(rest)]), strings.ToLower(strings.TrimSuffix(rest, "."))
}
