package routing

import (
	"unicode/utf8"

	"github.com/hedgeroute/hedgeroute/solver/document"
)

// currency keeps the label short enough to stand beside every figure.
func (v *validator) currency() {
	const longest = 8
	if utf8.RuneCountInString(v.in.Currency) > longest {
		v.Add("currency", "%s is too long: give a sign or a code, such as € or CHF", document.Quote(v.in.Currency))
	}
}
