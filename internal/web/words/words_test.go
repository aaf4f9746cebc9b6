package words

import (
	"testing"
	"time"
)

func TestWords(t *testing.T) {
	now := time.Date(2026, 3, 20, 12, 0, 0, 0, time.UTC)
	for _, c := range [][2]string{
		{Number(1234567.8), "1,234,568"}, {Number(100), "100"}, {Number(41.46), "41.5"}, {Number(3), "3"},
		{Number(-0.001), "0"}, {Fixed(-1234.5, 1), "−1,234.5"},
		{Share(0), "0%"}, {Share(0.0004), "<0.1%"}, {Share(0.004), "0.4%"}, {Share(0.996), "99.6%"},
		{Share(0.9999), ">99.9%"}, {Share(1), "100%"},
		{Clock(539.7), "09:00"}, {Clock(1500), "01:00 +1"}, {Clock(-30), "23:30 -1"},
		{Minutes(59.6), "1 h 00"}, {Seconds(120), "2 minutes"}, {Seconds(0.2), "1 second"},
		{Ago(now.Add(-90*time.Minute), now), "1 hour ago"}, {Ago(now.AddDate(0, -1, 0), now), "20 Feb 2026"},
		{Capital("état"), "État"}, {Capital(""), ""},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
