package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"
	"unicode"

	"golang.org/x/term"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// printable replaces the characters by which a user's text could steer a terminal or forge a line.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.In(c, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			return unicode.ReplacementChar
		}
		return c
	}, text)
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

const clearLine = "\r\x1b[K"

// showProgress rewrites the terminal's last line.
func (c console) showProgress(pool *solver.Pool) {
	if len(pool.Plans) == 0 {
		return
	}
	line := fmt.Sprintf("%.0f s: cost %s", time.Since(c.began).Seconds(), amount(pool.Plans[0].Cost))
	if last := pool.Plans[len(pool.Plans)-1]; len(pool.Plans) > 1 {
		line += fmt.Sprintf(" to %s in %d plans", amount(last.Cost), len(pool.Plans))
	}
	fmt.Fprint(c.err, clearLine, line, " (Ctrl-C keeps the best so far)")
}
