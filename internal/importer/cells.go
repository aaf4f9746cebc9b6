package importer

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/routing"
)

const (
	minutesPerDay = 24 * 60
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

// parseRank reads a whole number of moderate size.
func parseRank(text string) (float64, bool) {
	value, ok := parseNumber(text)
	return value, ok && value == math.Trunc(value) && math.Abs(value) <= 1e6
}

// parseCV reads a coefficient of variation, as a share or a percentage.
func parseCV(text string) (float64, bool) {
	number, percent := strings.CutSuffix(text, "%")
	cv, ok := parseNumber(number)
	if percent {
		cv /= 100
	}
	return cv, ok && cv >= 0 && cv <= maxCV
}

var clockTime = regexp.MustCompile(`^(\d{1,2}):([0-5]\d)(?::([0-5]\d))?$`)

// parseMinutes reads a time of day or a duration, as 8:30, 8:30:00 or a number of minutes.
func parseMinutes(text string) (float64, bool) {
	parts := clockTime.FindStringSubmatch(strings.TrimSpace(text))
	if parts == nil {
		minutes, ok := parseNumber(text)
		return minutes, ok && minutes >= 0
	}
	hours, _ := strconv.Atoi(parts[1])
	minutes, _ := strconv.Atoi(parts[2])
	seconds, _ := strconv.Atoi(parts[3])
	return float64(60*hours+minutes) + float64(seconds)/60, hours < 48
}

// parseTimeOfDay refuses the numbers that are far more likely hours than minutes from midnight: 8, 8.30 and 0830.
func parseTimeOfDay(text string) (float64, bool) {
	text = strings.TrimSpace(text)
	minutes, ok := parseMinutes(text)
	isHours := !strings.Contains(text, ":") && minutes > 0 && (minutes <= 24 || text[0] == '0')
	return minutes, ok && !isHours
}

// parseWindow reads two times with a dash between them.
func parseWindow(text string, parseTime func(string) (float64, bool)) (routing.Window, bool) {
	from, to, _ := strings.Cut(strings.NewReplacer("–", "-", "—", "-").Replace(text), "-")
	opens, okOpens := parseTime(from)
	closes, okCloses := parseTime(to)
	return routing.Window{opens, closes}, okOpens && okCloses
}

func isListSeparator(c rune) bool { return c == ',' || c == ';' || c == '|' }
