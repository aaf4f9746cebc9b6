package cell

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"
)

// The meanings of a bare number where a time of day is wanted.
const (
	Minutes = "minutes" // from midnight: 510
	Hours   = "hours"   // 8.5
	HHMM    = "hhmm"    // 830, 0830 or 8.30
	Seconds = "seconds" // 30600
	Days    = "days"    // 0.354, as a spreadsheet stores a time
)

// A Clock reads the times of one plan as minutes from the midnight that begins its earliest date.
type Clock struct {
	// Bare is what a bare number means; empty if that is unclear, and such numbers are refused.
	Bare string
	// Guessed is a bare number whose meaning the clock chose, if there is one.
	Guessed string

	order       int // of day and month, as an index of a stamp's days
	first, last int
	offset      *float64
}

// NewClock suits a clock to all the cells that it will read. It guesses what bare numbers mean unless it is told.
func NewClock(cells []string, bare string) *Clock {
	c := &Clock{Bare: bare}
	var numbers []string
	var dated []stamp
	seen := map[string]bool{}
	for _, text := range cells {
		if seen[text] {
			continue
		}
		seen[text] = true
		if s, ok := c.stamp(text); ok && s.dated {
			dated = append(dated, s)
		} else if value, ok := Decimal(text); ok && value > 0 {
			numbers = append(numbers, text)
		}
	}
	if bare == "" && len(numbers) > 0 {
		c.Bare, c.Guessed = guessBare(numbers), numbers[0]
	}
	c.chooseDays(dated)
	return c
}

func (c *Clock) stamp(text string) (stamp, bool) {
	if value, ok := Decimal(text); ok {
		s, ok := numericStamp(value)
		return s, ok && (c.Bare != Seconds || value >= 1e9)
	}
	return parseStamp(text)
}

// chooseDays takes the order of day and month under which the dates exist and lie closest together.
func (c *Clock) chooseDays(dated []stamp) {
	best := math.MaxInt
	for order := range 2 {
		first, last, impossible := math.MaxInt32, 0, 0
		for _, s := range dated {
			if day := s.days[order]; day > 0 {
				first, last = min(first, day), max(last, day)
			} else {
				impossible++
			}
			if c.offset == nil {
				c.offset = s.offset
			}
		}
		if score := impossible<<24 + last - first; last > 0 && score < best {
			best, c.order, c.first, c.last = score, order, first, last
		}
	}
}

// Dates returns the earliest and the latest date of the cells. They are equal if there are none.
func (c *Clock) Dates() (first, last time.Time) {
	epoch := time.Unix(0, 0).UTC()
	return epoch.AddDate(0, 0, c.first), epoch.AddDate(0, 0, c.last)
}

var (
	dotted     = regexp.MustCompile(`^\d{1,2}([.,][0-5]\d)?$`)
	military   = regexp.MustCompile(`^([01]?\d|2[0-4])[0-5]\d$`)
	onAQuarter = regexp.MustCompile(`(00|15|30|45|59)$`)
)

func guessBare(numbers []string) string {
	all := func(holds func(string, float64) bool) bool {
		return !slices.ContainsFunc(numbers, func(text string) bool {
			value, _ := Decimal(text)
			return !holds(text, value)
		})
	}
	switch {
	case all(func(_ string, v float64) bool { return v < 2 }) && !all(func(t string, _ float64) bool { return len(t) == 1 }):
		return Days
	case all(func(t string, v float64) bool { return v <= 24 && dotted.MatchString(t) }):
		// 8.25 and 8.50 may be decimal hours, unless a time such as 8.30 stands beside them.
		if all(func(_ string, v float64) bool { return v == math.Trunc(v) }) || !all(func(_ string, v float64) bool { return math.Mod(v, 0.25) == 0 }) {
			return HHMM
		}
		return ""
	case all(func(_ string, v float64) bool { return v <= 24 }):
		return ""
	case all(func(t string, _ float64) bool { return military.MatchString(t) }) &&
		(!all(func(t string, v float64) bool { return t[0] != '0' && v <= MinutesPerDay }) ||
			all(func(t string, _ float64) bool { return onAQuarter.MatchString(t) }) && !all(func(_ string, v float64) bool { return math.Mod(v, 15) == 0 })):
		return HHMM
	case all(func(_ string, v float64) bool { return v > 2*MinutesPerDay }):
		return Seconds
	case all(func(t string, v float64) bool { return v > 24 && t[0] != '0' }):
		return Minutes
	}
	return ""
}

// Time reads 8:30, 8h30, 8.30 Uhr, 8:30 AM, a date with a time, or a bare number.
func (c *Clock) Time(text string) (float64, bool) {
	s, ok := c.stamp(text)
	if !ok {
		return c.bare(text)
	}
	if !s.dated {
		return s.minutes, true
	}
	minutes := s.minutes + float64((s.days[c.order]-c.first)*MinutesPerDay)
	if s.offset != nil && c.offset != nil {
		minutes += *c.offset - *s.offset
	}
	return tidy(minutes), s.days[c.order] > 0 && minutes >= 0
}

func (c *Clock) bare(text string) (float64, bool) {
	value, ok := Decimal(text)
	if !ok || value <= 0 || value > 1e12 {
		return 0, ok && value == 0
	}
	switch c.Bare {
	case Minutes:
		return value, true
	case Hours:
		return tidy(60 * value), true
	case Seconds:
		return tidy(value / 60), true
	case Days:
		// A fraction is often cut short, and times that people keep are whole minutes.
		return math.Round(value * MinutesPerDay), true
	case HHMM:
		if len(text) <= 2 || strings.ContainsAny(text, ".,") {
			value = math.Round(100 * value)
		}
		return 60*math.Floor(value/100) + math.Mod(value, 100), math.Mod(value, 100) < 60
	}
	return 0, false
}
