package export

import (
	"cmp"
	"math"
	"time"
	_ "time/tzdata" // Windows and small containers have no zones of their own

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// midnight is the start of the plan's day, or the zero time if it has no date.
func (r Request) midnight() time.Time {
	zone, err := time.LoadLocation(r.Zone)
	if err != nil {
		return time.Time{}
	}
	day, _ := time.ParseInLocation(time.DateOnly, r.Date, zone)
	return day
}

const minutesPerDay = 24 * 60

// dateAfter is some days after the plan's date, or empty if it has none.
func (r Request) dateAfter(days int) string {
	if r.Date == "" {
		return ""
	}
	return r.midnight().AddDate(0, 0, days).Format(time.DateOnly)
}

func (r Request) checkDay(faults *document.Faults, needsZone bool) {
	if _, err := time.Parse(time.DateOnly, r.Date); r.Date != "" && err != nil {
		faults.Add("date", "%s is not a date: write it as 2026-03-02", document.Quote(r.Date))
	}
	switch _, err := time.LoadLocation(r.Zone); {
	case err != nil:
		faults.Add("zone", "%s is not a time zone: give a name such as Europe/Berlin", document.Quote(r.Zone))
	case needsZone && r.Date != "" && r.Zone == "":
		faults.Add("zone", "GPX times are in UTC, so a date needs its time zone: give a name such as Europe/Berlin")
	case r.Zone != "" && r.Date == "":
		faults.Add("date", "a time zone needs the plan's day: give a date such as 2026-03-02")
	}
}

// onTheClock is when the clocks show that many minutes past midnight, even on a day when they change.
func onTheClock(midnight time.Time, minutes float64) time.Time {
	year, month, day := midnight.Date()
	return time.Date(year, month, day, 0, 0, int(math.Round(minutes*60)), 0, midnight.Location())
}

// title is the instance's name, with the date if there is one.
func (r Request) title() string {
	title := cmp.Or(r.Instance.Describe().Name, "Untitled")
	if r.Date != "" {
		title += " · " + r.midnight().Format("Monday 2 January 2006")
	}
	return title
}
