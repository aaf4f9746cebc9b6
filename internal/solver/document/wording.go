package document

import (
	"fmt"
	"strconv"
	"strings"
)

// Quote puts a user's text in a message: quoted, escaped, and cut short if it is long.
func Quote(text string) string {
	const most = 60
	if short := fmt.Sprintf("%.*s", most, text); short != text {
		return strconv.Quote(short + "…")
	}
	return strconv.Quote(text)
}

// Choices lists words as "a, b or c".
func Choices(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// Some lists the first so many items, and says how many more there are.
func Some(items []string, shown int, separator string) string {
	if len(items) > shown {
		items = append(items[:shown:shown], fmt.Sprintf("and %d more", len(items)-shown))
	}
	return strings.Join(items, separator)
}

// Count gives a number with its noun, as in "1 site" or "3 sites".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Nearest returns the known word that takes the fewest edits to reach, whatever the case.
func Nearest(word string, known []string) string {
	typed := []rune(strings.ToLower(fmt.Sprintf("%.40s", word)))
	nearest, fewest := "", 0
	for i, candidate := range known {
		if n := edits(typed, []rune(strings.ToLower(candidate))); i == 0 || n < fewest {
			nearest, fewest = candidate, n
		}
	}
	return nearest
}

// edits counts the letters to drop from a and b until they are the same.
func edits(a, b []rune) int {
	common := make([]int, len(b)+1)
	for _, letter := range a {
		diagonal := 0
		for j := range b {
			longest := max(common[j], common[j+1])
			if letter == b[j] {
				longest = diagonal + 1
			}
			diagonal, common[j+1] = common[j+1], longest
		}
	}
	return len(a) + len(b) - 2*common[len(b)]
}
