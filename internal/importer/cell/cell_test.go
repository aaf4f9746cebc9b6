package cell_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
)

// shown prints a value, or "no" if it was refused.
func shown(value float64, ok bool) string {
	if !ok {
		return "no"
	}
	return fmt.Sprint(value)
}

func TestNumbersUnderEachMark(t *testing.T) {
	for text, want := range map[string]string{
		"12,5": "12.5 12.5 12.5", "0,125": "0.125 0.125 0.125", "−3": "-3 -3 -3", "1.5E+2": "150 150 150",
		"1,250": "no 1250 1.25", "1.250": "no 1.25 1250", "1.250,5": "1250.5 1250.5 1250.5", "1,250.5": "1250.5 1250.5 1250.5",
		"1\u202f250": "1250 1250 1250", "1'250.5": "1250.5 1250.5 1250.5", "1.250.5": "no no no", "1,25,0": "no no no",
		"NaN": "no no no", "0x10": "no no no", "1 2": "no no no", "": "no no no",
	} {
		if got := shown(cell.Number(text, cell.NoMark)) + " " + shown(cell.Number(text, cell.Point)) + " " + shown(cell.Number(text, cell.Comma)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestDurations(t *testing.T) {
	for text, want := range map[string]string{
		"10": "10", "7,5": "7.5", "0:10": "10", "00:05:30": "5.5", "10 min": "10", "1h30": "90", "1 h 30 min": "90", "1,5 Std.": "90",
		"90s": "1.5", "PT1H5M": "65", "-1": "no", "10 kg": "no", "pt": "no", "soon": "no",
	} {
		if got := shown(cell.Duration(text, 1, cell.NoMark)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestTimesAreReadAsAColumn(t *testing.T) {
	for column, want := range map[string]string{
		"8:00|8h30|8h|9:00 AM|12:15 a.m.|5pm|8.30 Uhr|8u30|6:0:0|25:00|noon": "480 510 480 540 15 1020 510 510 360 1500 720",

		"13:00 PM|8:60|8:|2024-03-01|31/02/2024 8:00":             "no no no no no",
		"2019-03-22 08:30:00|2019-03-23T01:00:00":                 "510 1500",
		"2020-07-04T08:00:00+02:00|2020-07-04T08:00:00Z":          "480 600",
		"1/2/2024 8:00|2/2/2024 1:00 AM":                          "480 1500",
		"2/1/2024 8:00|2/2/2024 1:00":                             "480 1500",
		"1899-12-30 08:00:00|45000.354166667|0.354166667|0,5|1|0": "480 510 510 720 1440 0",

		"8|17": "480 1020", "8.30|12.00": "510 720", "8.5|12": "no no", "8.50|12.25": "no no", "0830|1200": "510 720",
		"800|1000": "480 600", "900|1700": "540 1020", "480|600": "480 600", "8|600": "no no", "28800|43200": "480 720",
	} {
		cells := strings.Split(column, "|")
		clock := cell.NewClock(cells, "")
		for i, text := range cells {
			cells[i] = shown(clock.Time(text))
		}
		if got := strings.Join(cells, " "); got != want {
			t.Errorf("%s: got %s, want %s", column, got, want)
		}
	}
}

func TestRanges(t *testing.T) {
	for text, want := range map[string]string{
		"6:30AM-9:00AM": "[[6:30am 9:00am]]", "de 8h à 12h et 14h – 17h": "[[8h 12h] [14h 17h]]", "8-12,14-17": "[[8 12] [14 17]]",
		"1-3pm": "[[1pm 3pm]]", "9-5pm": "[[9am 5pm]]", "bis 10:00; ab 14:00": "[[ 10:00] [14:00 ]]", "8:00-12:00 / 14:00-15:00": "[[8:00 12:00] [14:00 15:00]]",
		"2024-03-01 8:00 - 2024-03-01 9:00": "[[2024-03-01 8:00 2024-03-01 9:00]]", "8:00": "[]", "8:00-late": "[]", "2024-03-01": "[]",
	} {
		if got := fmt.Sprint(cell.Ranges(text)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestPositions(t *testing.T) {
	for _, text := range []string{
		"52.5, -13.25", "52.5,-13.25", "52,5; -13,25", "52,5 -13,25", "52,5, -13,25", "52,5,-13,25", "(52.5 −13.25)", "POINT(-13.25 52.5)",
		`52°30'00"N 13°15'00"W`, "13.25° W, 52.5° N", "N 52° 30' W 13° 15'", "https://maps.example/@52.5,-13.25,15z", "geo:52.5,-13.25",
	} {
		if lat, lon, ok := cell.Position(text, false); !ok || lat != 52.5 || lon != -13.25 {
			t.Errorf("%q: got %g, %g, %t", text, lat, lon, ok)
		}
	}
	for _, text := range []string{"52,5", "52.5", "52N 13N", "52°75'N 13°E", "1 2 3", "High Street 5"} {
		if lat, lon, ok := cell.Position(text, false); ok {
			t.Errorf("%q was read as %g, %g", text, lat, lon)
		}
	}
}

// Whatever is accepted is finite, and no time or duration is negative.
func FuzzCell(f *testing.F) {
	for _, text := range []string{"1.250,5", "1h30", "2020-07-04T08:00:00+02:00", "de 8h à 12h; 1-3pm", `52°30'N 13°15'W`} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		within := func(least float64) func(float64, bool) {
			return func(value float64, ok bool) {
				if ok && (!(value >= least) || math.IsInf(value, 0)) {
					t.Errorf("%q was read as %g", text, value)
				}
			}
		}
		lat, lon, ok := cell.Position(text, false)
		within(math.Inf(-1))(lat/2+lon/2, ok)
		within(math.Inf(-1))(cell.Number(text, cell.Comma))
		within(0)(cell.Duration(text, 1, cell.Point))
		for _, times := range append(cell.Ranges(text), [2]string{text, text}) {
			within(0)(cell.NewClock(times[:], "").Time(times[1]))
		}
	})
}
