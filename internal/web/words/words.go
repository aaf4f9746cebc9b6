// Package words writes numbers, shares and times as a planner reads them.
package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// Fixed writes x with the given decimals, and commas between thousands.
func Fixed(x float64, decimals int) string {
	digits := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if x < 0 && strings.Trim(digits, "0.") != "" {
		return "−" + digits
	}
	return digits
}

// Decimals is how many decimals give a number of x's size at least three figures, and at most two.
func Decimals(x float64) int {
	switch x = math.Abs(x); {
	case x >= 100:
		return 0
	case x >= 10:
		return 1
	}
	return 2
}

// Number writes x with no more decimals than its size deserves: 1,204 or 41.5 or 3.
func Number(x float64) string {
	text := Fixed(x, Decimals(x))
	if strings.Contains(text, ".") {
		return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// Count writes a number of things whose plural takes an s.
func Count(n int, thing string) string {
	if n != 1 {
		thing += "s"
	}
	return Fixed(float64(n), 0) + " " + thing
}

// Share writes a share of days. It never rounds to "never" or "always".
func Share(p float64) string {
	switch {
	case p > 0 && p < 0.001:
		return "<0.1%"
	case p > 0.999 && p < 1:
		return ">99.9%"
	case p > 0 && p < 0.01, p > 0.99 && p < 1:
		return Fixed(100*p, 1) + "%"
	}
	return Fixed(100*p, 0) + "%"
}

// Clock writes minutes from midnight as a time of day, with the days that have passed: "01:00 +1".
func Clock(minutes float64) string {
	const day = 24 * 60
	m := int(math.Round(minutes))
	days := int(math.Floor(float64(m) / day))
	m -= days * day
	text := fmt.Sprintf("%02d:%02d", m/60, m%60)
	if days != 0 {
		text += fmt.Sprintf(" %+d", days)
	}
	return text
}

// Minutes writes a span of time: "45 min", "2 h 05".
func Minutes(minutes float64) string {
	m := int(math.Round(minutes))
	if m < 60 {
		return fmt.Sprintf("%d min", m)
	}
	return fmt.Sprintf("%d h %02d", m/60, m%60)
}

// Seconds writes a short span of time: "10 seconds", "2 minutes".
func Seconds(seconds float64) string {
	if seconds >= 60 && math.Mod(seconds, 60) == 0 {
		return Count(int(seconds/60), "minute")
	}
	return Count(int(math.Ceil(seconds)), "second")
}

// Ago says when something happened, in a way that needs no time zone.
func Ago(then, now time.Time) string {
	switch age := now.Sub(then); {
	case age < time.Minute:
		return "just now"
	case age < time.Hour:
		return Count(int(age.Minutes()), "minute") + " ago"
	case age < 24*time.Hour:
		return Count(int(age.Hours()), "hour") + " ago"
	case age < 14*24*time.Hour:
		return Count(int(age.Hours()/24), "day") + " ago"
	}
	return then.Format("2 Jan 2006")
}

// Capital starts a text with a capital letter.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}
