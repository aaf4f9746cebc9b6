package export

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// byteOrderMark makes spreadsheets read the file as UTF-8.
const byteOrderMark = "\uFEFF"

func writeCSV(w io.Writer, r Request) error {
	s := newSchedule(r)
	return writeRows(w, tabulate(s.columns(), append(s.events(), s.unserved...)))
}

// writeRows writes a table as CSV.
func writeRows(w io.Writer, rows [][]cell) error {
	var records [][]string
	for _, row := range rows {
		record := make([]string, len(row))
		for i, value := range row {
			record[i] = field(value)
		}
		records = append(records, record)
	}
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}
	return csv.NewWriter(w).WriteAll(records)
}

func field(value cell) string {
	switch value := value.(type) {
	case string:
		return Text(value)
	case int:
		return strconv.Itoa(value)
	case figure:
		if value.unit == timeOfDay {
			return Clock(value.value)
		}
		return number(value.value, decimals[value.unit])
	}
	return ""
}

// Clock writes minutes from midnight as a time of day, whose hours run past 24 into the next day.
func Clock(minutes float64) string {
	whole := int(math.Round(minutes))
	return fmt.Sprintf("%02d:%02d", whole/60, whole%60)
}

func number(value float64, decimals int) string {
	return strconv.FormatFloat(round(value, decimals), 'f', -1, 64)
}

func round(value float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(value*scale)/scale + 0 // adding 0 turns -0 into 0
}

var negativeNumber = regexp.MustCompile(`^-\d+([.,]\d+)?$`)

// Text keeps a spreadsheet from running a user's text as a formula.
func Text(cell string) string {
	if strings.IndexAny(strings.TrimLeft(cell, " "), "=+-@\t\r\n") == 0 && !negativeNumber.MatchString(cell) {
		return "'" + cell
	}
	return cell
}
