package cell

import (
	"math"
	"regexp"
	"strings"
)

// MinutesIn returns the length of a unit of time, such as "h" or "Sekunden", or 0 for any other word.
func MinutesIn(unit string) float64 {
	switch strings.TrimSuffix(strings.ToLower(unit), ".") {
	case "s", "sec", "secs", "second", "seconds", "sek", "sekunden", "secondes", "seg", "segundos", "seconden", "secondi":
		return 1.0 / 60
	case "m", "mn", "min", "mins", "minute", "minutes", "minuten", "minutos", "minuti":
		return 1
	case "h", "hr", "hrs", "hour", "hours", "std", "stunden", "heure", "heures", "hora", "horas", "uur", "ore":
		return 60
	}
	return 0
}

var (
	colonDuration = regexp.MustCompile(`^(\d{1,3}):([0-5]?\d)(?::([0-5]?\d))?$`)
	// wordDuration is 1h30, 1 h 30 min or PT1H30M.
	wordDuration = regexp.MustCompile(`^(?:pt)?(?:(\d{1,3}) ?h ?)?(?:(\d{1,4}) ?(?:min|mn|m|$) ?)?(?:(\d{1,5}) ?s)?$`)
)

// Duration reads minutes from 10, 0:10, 10 min, 1h30 or PT10M. A bare number counts in units of so many minutes.
func Duration(text string, unit float64, mark Mark) (float64, bool) {
	number, word := CutUnit(text)
	if word != "" {
		unit = MinutesIn(word)
	}
	if value, ok := Number(number, mark); ok && unit > 0 {
		return tidy(value * unit), value >= 0 && value <= 1e9
	}
	parts := colonDuration.FindStringSubmatch(text)
	if parts == nil {
		parts = wordDuration.FindStringSubmatch(strings.ToLower(text))
	}
	if parts == nil || parts[1]+parts[2]+parts[3] == "" {
		return 0, false
	}
	return sexagesimal(parts[1], parts[2], parts[3]), true
}

// sexagesimal adds up hours, minutes and seconds as minutes. A part may be empty.
func sexagesimal(hours, minutes, seconds string) float64 {
	part := func(text string) float64 {
		if text == "" {
			return 0
		}
		value, _ := Decimal(text)
		return value
	}
	return 60*part(hours) + part(minutes) + part(seconds)/60
}

// tidy removes what a conversion of units leaves in the last digits.
func tidy(value float64) float64 {
	if math.Abs(value) > 1e6 {
		return value
	}
	return math.Round(value*1e9) / 1e9
}
