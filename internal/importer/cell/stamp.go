package cell

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// MinutesPerDay is the length of a day on the plan's clock.
const MinutesPerDay = 24 * 60

// serialEpoch is the number that spreadsheets give 1 January 1970.
const serialEpoch = 25569

// A stamp is a time of day as it is written, perhaps with a date and an offset from UTC.
type stamp struct {
	minutes float64
	// days counts from 1970: with the day before the month, and after it. An impossible date is 0.
	days   [2]int
	dated  bool
	offset *float64
}

var (
	datePart  = regexp.MustCompile(`^(\d{1,4})[-./](\d{1,2})[-./](\d{1,4})(?:t|,? +)`)
	zonePart  = regexp.MustCompile(` ?(?:z|utc|([-+])(\d\d):?(\d\d)?)$`)
	clockPart = regexp.MustCompile(`^(\d{1,2})(?:(:|\.| ?h ?|u)(?:([0-5]?\d)(?::([0-5]?\d(?:[.,]\d+)?))?)?)? ?(?:([ap])\.? ?(?:m\.?)?|(uhr|uur|u|hrs|hs|h))?$`)
)

// parseStamp reads anything but a bare number.
func parseStamp(text string) (s stamp, ok bool) {
	text = strings.ToLower(signs.Replace(text))
	if date := datePart.FindStringSubmatch(text); date != nil {
		text = text[len(date[0]):]
		if s.days = daysOf(date[1], date[2], date[3]); s.days == [2]int{} {
			return s, false
		}
		// A spreadsheet puts a time that has no date on one of the first days of its calendar.
		s.dated = max(s.days[0], s.days[1]) > 0
		if zone := zonePart.FindStringSubmatch(text); zone != nil {
			text, s.offset = strings.TrimSuffix(text, zone[0]), new(sexagesimal(zone[2], zone[3], ""))
			if zone[1] == "-" {
				*s.offset *= -1
			}
		}
	}
	s.minutes, ok = timeOfDay(text)
	return s, ok
}

func timeOfDay(text string) (float64, bool) {
	switch text {
	case "noon", "midday", "midi", "mittag":
		return 12 * 60, true
	case "midnight", "minuit", "mitternacht":
		return 0, true
	}
	parts := clockPart.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	hour, _ := strconv.Atoi(parts[1])
	separator, half := parts[2], parts[5]
	isBare := (separator == "" || separator == ".") && half+parts[6] == ""
	if isBare || separator == "." && len(parts[3]) != 2 || separator == ":" && parts[3] == "" || half != "" && hour > 12 {
		return 0, false
	}
	if half != "" {
		hour %= 12
	}
	if half == "p" {
		hour += 12
	}
	return float64(60*hour) + sexagesimal("", parts[3], parts[4]), hour < 72
}

func daysOf(first, second, third string) [2]int {
	a, _ := strconv.Atoi(first)
	b, _ := strconv.Atoi(second)
	c, _ := strconv.Atoi(third)
	if len(first) == 4 {
		return [2]int{dayOf(a, b, c), dayOf(a, b, c)}
	}
	if len(third) <= 2 {
		c += 2000
	}
	return [2]int{dayOf(c, b, a), dayOf(c, a, b)}
}

func dayOf(year, month, day int) int {
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if date.Day() != day || int(date.Month()) != month {
		return 0
	}
	return int(date.Unix() / (60 * MinutesPerDay))
}

// numericStamp reads the two numbers that can only be a date with a time: a spreadsheet's days, and Unix seconds.
func numericStamp(value float64) (stamp, bool) {
	switch {
	case value > 36526 && value < 73050 && value != math.Trunc(value):
		value = math.Round((value - serialEpoch) * 60 * MinutesPerDay)
	case value < 1e9 || value > 4e9:
		return stamp{}, false
	}
	day := int(value / (60 * MinutesPerDay))
	return stamp{minutes: value/60 - float64(day*MinutesPerDay), days: [2]int{day, day}, dated: true}, true
}
