package cell

import (
	"regexp"
	"strings"
)

var (
	// sexagesimalDegrees is 52.5°N, N 52° 30.5' or 52°30'15"N.
	sexagesimalDegrees = regexp.MustCompile(`^([NSEW]?) ?(-?)([\d.,]+) ?(?:[°º] ?(?:([\d.,]+) ?['′’] ?(?:([\d.,]+) ?(?:"|″|”|'')?)?)?)? ?([NSEW]?)$`)
	wellKnownPoint     = regexp.MustCompile(`^(?i:point) ?\( ?(\S+) (\S+) ?\)$`)
	mapLink            = regexp.MustCompile(`^(?:geo:|https?://\S*?(?:@|[?&](?:q|query|ll)=))(-?\d+\.\d+)(?:,|%2C)\+?(-?\d+\.\d+)`)
)

// Degrees reads one coordinate. The axis is 'N' or 'E' if the cell names a hemisphere, and else 0.
func Degrees(text string) (value float64, axis byte, ok bool) {
	if value, ok := Decimal(text); ok {
		return value, 0, true
	}
	parts := sexagesimalDegrees.FindStringSubmatch(strings.ToUpper(signs.Replace(text)))
	if parts == nil {
		return 0, 0, false
	}
	for i, per := range []float64{1, 60, 3600} {
		part, ok := Decimal(parts[3+i])
		if parts[3+i] != "" && (!ok || i > 0 && part >= 60) {
			return 0, 0, false
		}
		value += part / per
	}
	side := parts[1] + parts[6]
	if len(side+parts[2]) > 1 {
		return 0, 0, false
	}
	if side == "S" || side == "W" || parts[2] == "-" {
		value = -value
	}
	return tidy(value), map[string]byte{"N": 'N', "S": 'N', "E": 'E', "W": 'E'}[side], true
}

// Position reads both coordinates from one cell. They are in the given order, unless the cell
// says otherwise: by its hemispheres, as POINT(lon lat), or as a link to a map.
func Position(text string, lonFirst bool) (lat, lon float64, ok bool) {
	if parts := wellKnownPoint.FindStringSubmatch(text); parts != nil {
		return pair(parts[1], parts[2], true)
	}
	if parts := mapLink.FindStringSubmatch(text); parts != nil {
		return pair(parts[1], parts[2], false)
	}
	if len(text) > 80 {
		return 0, 0, false
	}
	text = strings.Trim(text, "()[] ")
	for _, separator := range []string{";", "/", "|", ", ", " ", ","} {
		parts := strings.Split(text, separator)
		half := len(parts) / 2
		if len(parts)%2 != 0 {
			continue
		}
		// 52,5 is one number, where 52,5,13,4 is two.
		if separator == "," && half == 1 && !strings.Contains(text, ".") {
			break
		}
		if lat, lon, ok := pair(strings.Join(parts[:half], separator), strings.Join(parts[half:], separator), lonFirst); ok {
			return lat, lon, true
		}
	}
	return 0, 0, false
}

func pair(first, second string, lonFirst bool) (lat, lon float64, ok bool) {
	lat, firstAxis, okFirst := Degrees(strings.Trim(first, " ,"))
	lon, secondAxis, okSecond := Degrees(strings.TrimSpace(second))
	if firstAxis == 'E' || secondAxis == 'N' || lonFirst && firstAxis == 0 && secondAxis == 0 {
		lat, lon = lon, lat
	}
	return lat, lon, okFirst && okSecond && (firstAxis == 0 || firstAxis != secondAxis)
}
