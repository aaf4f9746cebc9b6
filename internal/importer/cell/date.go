package cell

import (
	"regexp"
	"strconv"
	"strings"
)

// DateOrders are the ways to read a date that is all numbers.
var DateOrders = [3]string{"dmy", "mdy", "ymd"}

var (
	timeAfterDate = regexp.MustCompile(`(?:t|,? +)\d{1,2}[:h]\d\d.*$`)
	dateWord      = regexp.MustCompile(`[a-z]+|\d+`)
	serialDate    = regexp.MustCompile(`^([3-6]\d{4})(?:[.,]\d+)?$`)
	packedDate    = regexp.MustCompile(`^((?:19|20)\d\d)(\d\d)(\d\d)$`)
	// months has how each month's name begins in the languages of the headers.
	months = [12]string{
		"jan ene gen", "feb fev", "mar maa mrt", "apr avr abr", "may mai mei mag", "jun juin giu",
		"jul juil lug", "aug aou ago", "sep set", "oct okt ott out", "nov", "dec dez dic",
	}
)

// Date reads a date, in lower case and without accents, as days from 1970 under each of the
// DateOrders. A reading that is impossible is 0. A weekday before it and a time after it are ignored.
func Date(text string) (days [3]int) {
	plain := func(day int) [3]int { return [3]int{day, day, day} }
	if serial := serialDate.FindStringSubmatch(text); serial != nil {
		day, _ := strconv.Atoi(serial[1])
		return plain(day - serialEpoch)
	}
	text = packedDate.ReplaceAllString(timeAfterDate.ReplaceAllString(text, ""), "$1-$2-$3")
	var numbers []int
	month := 0
	for _, word := range dateWord.FindAllString(text, 8) {
		if n, err := strconv.Atoi(word); err == nil && len(word) <= 4 {
			numbers = append(numbers, n)
		} else if named := monthOf(word); named > 0 {
			month = named // the last, since "mardi" and "martes" begin as March does
		} else if word[0] <= '9' {
			return days
		}
	}
	switch {
	case len(numbers) == 2 && month > 0 && numbers[0] > 31:
		return plain(recentDay(numbers[0], month, numbers[1]))
	case len(numbers) == 2 && month > 0:
		return plain(recentDay(numbers[1], month, numbers[0]))
	case len(numbers) != 3:
		return days
	case numbers[0] > 99:
		return plain(recentDay(numbers[0], numbers[1], numbers[2]))
	}
	a, b, c := numbers[0], numbers[1], numbers[2]
	return [3]int{recentDay(c, b, a), recentDay(c, a, b), recentDay(a, b, c)}
}

func monthOf(word string) int {
	for i, starts := range months {
		for start := range strings.FieldsSeq(starts) {
			if strings.HasPrefix(word, start) {
				return i + 1
			}
		}
	}
	return 0
}

func recentDay(year, month, day int) int {
	if year < 100 {
		year += 2000
	}
	if year < 1980 || year > 2099 {
		return 0
	}
	return dayOf(year, month, day)
}
