package importer

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const mostDays = 31

var (
	weekdays     = []string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"}
	weekdayWords = newVocabulary(map[string]string{
		"1": `monday mon mo montag lundi lunes maandag lunedi segunda`,
		"2": `tuesday tue tues tu di dienstag mardi martes dinsdag martedi terca`,
		"3": `wednesday wed we mi mittwoch mercredi miercoles woensdag mercoledi quarta`,
		"4": `thursday thu thur thurs th do donnerstag jeudi jueves donderdag giovedi quinta`,
		"5": `friday fri fr freitag vendredi viernes vrijdag venerdi sexta`,
		"6": `saturday sat sa samstag samedi sabado zaterdag sabato`,
		"7": `sunday sun su so sonntag dimanche domingo zondag domenica`,
	})
	dayWord  = regexp.MustCompile(`\b(days?|tag|jour|dia|dag|giorno)[ _]*`)
	dayRange = regexp.MustCompile(`\s*(?:-|–|\bto\b)\s*`)
)

// parseDay reads "3", "day 3" or "Wed" as 3, and anything else as 0.
func parseDay(text string) (day int, isWeekday bool) {
	text = strings.Trim(fold(text), " .")
	if m, known := weekdayWords[text]; known {
		day, _ = strconv.Atoi(m.field)
		return day, true
	}
	day, _ = strconv.Atoi(dayWord.ReplaceAllString(text, ""))
	if day < 0 || day > mostDays {
		return 0, false
	}
	return day, false
}

// parseDays reads a list such as "Mon, Wed" or "1-3; 5" as rising days. It returns nil if it cannot.
func parseDays(text string) (days []int, areWeekdays bool) {
	text = dayRange.ReplaceAllString(dayWord.ReplaceAllString(fold(text), ""), "-")
	for _, part := range strings.FieldsFunc(text, func(c rune) bool { return isListSeparator(c) || c == '+' || c == '&' }) {
		for word := range strings.FieldsSeq(part) {
			from, to, isRange := strings.Cut(word, "-")
			first, named := parseDay(from)
			last := first
			if isRange {
				last, _ = parseDay(to)
			}
			if first == 0 || last < first {
				return nil, false
			}
			for day := first; day <= last; day++ {
				days = append(days, day)
			}
			areWeekdays = areWeekdays || named
		}
	}
	slices.Sort(days)
	return slices.Compact(days), areWeekdays
}

// days reads a cell that lists some; nil if it is empty.
func (e entry) days(field string) (days []int, areWeekdays bool) {
	if days, areWeekdays = parseDays(e.text(field)); days == nil && e.text(field) != "" {
		e.refuse(field, "is no day or list of days: give numbers from 1 to %d, such as 2 or 1-3, or weekdays, such as Mon, Wed", mostDays)
	}
	return days, areWeekdays
}
