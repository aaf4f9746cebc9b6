package importer

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A vocabulary gives the meaning of each header that it knows, by its headerKey.
type vocabulary map[string]meaning

// A meaning is the field that a header names.
type meaning struct {
	field string
	// rank is the header's place in its field's list; the lower is the likelier.
	rank int
	// weak headers, such as "from", mean the field only if the column's cells suit it.
	weak bool
}

// newVocabulary takes each field's headers, separated by spaces. A weak one ends in a question mark.
func newVocabulary(fields ...map[string]string) vocabulary {
	v := vocabulary{}
	for _, some := range fields {
		for field, keys := range some {
			for rank, key := range strings.Fields(keys) {
				key, weak := strings.CutSuffix(key, "?")
				v[key] = meaning{field, rank, weak}
			}
		}
	}
	return v
}

// fold returns a text in lower case without accents.
func fold(text string) string {
	if isASCII(text) {
		return strings.ToLower(text)
	}
	return strings.Map(func(c rune) rune {
		if unicode.Is(unicode.Mn, c) {
			return -1
		}
		return unicode.ToLower(c)
	}, norm.NFKD.String(strings.ReplaceAll(text, "ß", "ss")))
}

// headerKey keeps a header's letters and digits, in lower case and without accents.
func headerKey(header string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return c
		}
		return -1
	}, fold(header))
}

var (
	bracketed = regexp.MustCompile(`[(\[](.*)[)\]]`)
	wordIn    = regexp.MustCompile(`[\pL\pN]+`)
	ordinal   = regexp.MustCompile(`^(\D*)([123])(\D*)$`)
	// fillers are the words that change nothing, as in "heure de début" or "GPS latitude".
	fillers = setOf("de du des d la le l da do del della di van of the in im en em per gps geo wgs84 wgs 84 deg degrees decimal dd hh mm")
	// owners say whose column it is, as in "customer latitude".
	owners = setOf("customer client cliente kunde kunden klant stop delivery dropoff destination order job site location shipping ship visit livraison entrega consegna")
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// splitUnit parts "Service (min)" and "service_min" into their words and their unit.
func splitUnit(title string) (words []string, unit string) {
	if inside := bracketed.FindStringSubmatch(title); inside != nil {
		unit, title = strings.TrimSpace(inside[1]), strings.Replace(title, inside[0], " ", 1)
	}
	words = wordIn.FindAllString(fold(title), -1)
	if n := len(words); unit == "" && n > 1 && (isUnit(words[n-1]) || kilometresIn(words[n-1]) > 0) {
		return words[:n-1], words[n-1]
	}
	return words, unit
}

// lookUp finds what a header means. It tries the header whole, and then with less and less of it.
func (v vocabulary) lookUp(title string) (meaning, bool) {
	if title == "" || len(title) > 100 {
		return meaning{}, false
	}
	words, unit := splitUnit(title)
	var plain, bare string
	for _, word := range words {
		if !fillers[word] {
			plain += word
			if !owners[word] {
				bare += word
			}
		}
	}
	keys := []string{headerKey(title), strings.Join(words, ""), plain, bare}
	if _, isPosition := v[plain]; isPosition && v[plain].field == "coordinates" || plain == "" {
		keys = append([]string{headerKey(unit)}, keys...) // as in "GPS (Longitude)"
	}
	for _, key := range keys {
		if m, ok := v[key]; ok {
			return m, true
		}
		if parts := ordinal.FindStringSubmatch(key); parts != nil {
			if m, ok := v[parts[1]+parts[3]]; ok && (isTimeField(m.field) || m.field == "street") {
				if parts[2] != "1" && m.field != "street" {
					m.field += parts[2]
				}
				return m, true
			}
		}
	}
	return meaning{}, false
}

// knows reports whether a cell could be a header.
func (v vocabulary) knows(title string) bool {
	if title == "" || len(title) > 100 || !strings.ContainsFunc(title, unicode.IsLetter) {
		return false
	}
	_, known := v.lookUp(title)
	field, _ := parseLoad(title)
	return known || field != ""
}
