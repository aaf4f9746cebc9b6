package workbook

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// timeTag goes before the number of a cell that is formatted as a date or a time. It is a character for private use.
const timeTag = "\uE000"

var (
	// decoration is what a format prints beside the value: quoted text, escapes, colours and currencies.
	decoration = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]{3,}\]`)
	timeCode   = regexp.MustCompile(`(?i)[ydhs]|mm`)
	zeroPadded = regexp.MustCompile(`^0{2,20}$`)
)

// plainFormats rewrites the number formats in memory, so that one pass over a sheet gives values
// as they are and not as they are shown: a format rounds coordinates, and writes dates as its
// country does. Only the leading zeros of ids are kept, and dates and times are tagged.
func plainFormats(file *excelize.File) calendar {
	start := calendar(time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC))
	if properties, err := file.GetWorkbookProps(); err == nil && properties.Date1904 != nil && *properties.Date1904 {
		start = calendar(time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC))
	}
	const none = -1 // no format has this id, so the library leaves the value alone
	tagged, err := file.NewStyle(&excelize.Style{CustomNumFmt: new(`"` + timeTag + `"0.00000000`)})
	if err != nil || file.Styles.CellXfs == nil || file.Styles.NumFmts == nil {
		return start
	}
	styles, codes := file.Styles.CellXfs.Xf, map[int]string{}
	for _, format := range file.Styles.NumFmts.NumFmt {
		codes[format.NumFmtID] = decoration.ReplaceAllString(format.FormatCode, "")
	}
	tag := styles[tagged].NumFmtID
	for i, style := range styles {
		if style.NumFmtID == nil || i == tagged {
			continue
		}
		switch code, custom := codes[*style.NumFmtID]; {
		case timeCode.MatchString(code), !custom && isBuiltInTime(*style.NumFmtID):
			styles[i].NumFmtID = tag
		case !zeroPadded.MatchString(code):
			styles[i].NumFmtID = new(none)
		}
	}
	return start
}

func isBuiltInTime(id int) bool {
	return id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58
}

// A calendar is the day from which a workbook counts.
type calendar time.Time

// spell writes a tagged number as a time, a date or both. It leaves any other cell as it is.
func (c calendar) spell(cell string) string {
	number, tagged := strings.CutPrefix(strings.TrimPrefix(cell, "-"), timeTag)
	if !tagged {
		return cell
	}
	days, err := strconv.ParseFloat(number, 64)
	if err != nil || cell[0] == '-' || days > 1e6 {
		return strings.Replace(cell, timeTag, "", 1)
	}
	const secondsPerDay = 24 * 60 * 60
	seconds := int(math.Round(days * secondsPerDay))
	clock := func(seconds int) string {
		return strings.TrimSuffix(fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), ":00")
	}
	if days < 3 {
		return clock(seconds)
	}
	date := time.Time(c).AddDate(0, 0, seconds/secondsPerDay).Format(time.DateOnly)
	if seconds%secondsPerDay == 0 {
		return date
	}
	return date + " " + clock(seconds%secondsPerDay)
}
