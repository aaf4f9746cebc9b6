package importer

import (
	"math"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
)

const (
	minutesPerDay = cell.MinutesPerDay
	// maxCV is above any real spread, and below the percentages that are typed by mistake.
	maxCV    = 3
	cvRemedy = "give the standard deviation as a share of the mean, from 0 to 3, such as 0.2 or 20%"
)

// parseNumber reads a finite decimal number, with a point.
func parseNumber(text string) (float64, bool) {
	text = strings.TrimSpace(text)
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0) && !strings.ContainsAny(text, "xX_")
}

// parsePriority reads a whole number of moderate size, or a word such as "high".
func parsePriority(text string) (float64, bool) {
	if word, known := priorities[fold(text)]; known {
		text = word.field
	}
	value, ok := cell.Decimal(text)
	return value, ok && value == math.Trunc(value) && math.Abs(value) <= 1e6
}

// parseCV reads a coefficient of variation, as a share or a percentage.
func parseCV(text string) (float64, bool) {
	number, percent := strings.CutSuffix(text, "%")
	cv, ok := cell.Decimal(strings.TrimSpace(number))
	if percent {
		cv /= 100
	}
	return cv, ok && cv >= 0 && cv <= maxCV
}

func isListSeparator(c rune) bool { return c == ',' || c == ';' || c == '|' }
