package cell

import (
	"regexp"
	"strings"
)

var (
	betweenRanges = regexp.MustCompile(`[;|\n&]|,\s|\s(?:\+|/|and|und|et|y|en|e|or|oder|ou)\s`)
	// tightList finds the comma or slash of 8-12,14-17, which has a range on either side.
	tightList  = regexp.MustCompile(`^([^-,/]+-[^-,/]+)[,/]([^-,/]+-.+)$`)
	rangeStart = regexp.MustCompile(`^(?:from|between|von|de|das|van|dalle|desde)\s+`)
	rangeMark  = regexp.MustCompile(`\s(?:to|until|till|bis|à|a|às|as|tot|alle|hasta|até)\s|\.\.|[-~/>]`)
	onlyClose  = regexp.MustCompile(`^(?:(?:before|by|until|till|bis|vor|avant|jusqu'à|antes de|hasta|até|voor|tot|entro|prima delle)\s+|[<-]\s*)`)
	onlyOpen   = regexp.MustCompile(`^(?:(?:after|from|ab|nach|après|dès|à partir de|a partir de|después de|desde|vanaf|na|dopo le|dalle)\s+|>\s*)`)
	dashes     = strings.NewReplacer("–", "-", "—", "-", "‑", "-", "−", "-", "\u00a0", " ", "\u202f", " ")
)

// Ranges splits a cell such as "8:00-12:00; from 14:00" into its times. An end that is left open
// is empty. It returns nil if any part is no range of times.
func Ranges(text string) [][2]string {
	if len(text) > 1000 {
		return nil
	}
	text = dashes.Replace(strings.ToLower(text))
	if one, ok := oneRange(text); ok {
		return [][2]string{one}
	}
	var ranges [][2]string
	for _, part := range betweenRanges.Split(text, -1) {
		for part = strings.TrimSpace(part); part != ""; {
			rest := ""
			if list := tightList.FindStringSubmatch(part); list != nil {
				part, rest = list[1], list[2]
			}
			one, ok := oneRange(part)
			if !ok {
				return nil
			}
			ranges, part = append(ranges, one), rest
		}
	}
	return ranges
}

func oneRange(text string) ([2]string, bool) {
	both := rangeStart.ReplaceAllString(text, "")
	// A date has dashes of its own, so every mark is tried.
	for _, at := range rangeMark.FindAllStringIndex(both, 8) {
		if from, to := strings.TrimSpace(both[:at[0]]), strings.TrimSpace(both[at[1]:]); isTime(from) && isTime(to) {
			return [2]string{borrowHalf(from, to), to}, true
		}
	}
	if to := onlyClose.ReplaceAllString(text, ""); to != text && isTime(to) {
		return [2]string{"", to}, true
	}
	from := strings.TrimRight(onlyOpen.ReplaceAllString(text, ""), " -")
	return [2]string{from, ""}, from != text && isTime(from)
}

func isTime(text string) bool {
	_, bare := Decimal(text)
	return bare && text[0] != '-' || IsTime(text)
}

// IsTime reports a cell that is plainly a time: not a bare number.
func IsTime(text string) bool {
	_, ok := parseStamp(text)
	return ok
}

// borrowHalf completes the start of "1-3pm" or "9-5pm" with the latest half of the day that puts it before the end.
func borrowHalf(from, to string) string {
	if !strings.HasSuffix(strings.TrimSuffix(to, "."), "m") {
		return from
	}
	end, _ := timeOfDay(to)
	for _, half := range []string{"pm", "am"} {
		if start, ok := timeOfDay(from + half); ok && start < end {
			return from + half
		}
	}
	return from
}
