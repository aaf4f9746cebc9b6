package document

import (
	"bytes"
	"encoding/json"
	"iter"
)

// The functions here take JSON that is known to be valid, with no space around it.
// They copy nothing, where a json.Decoder would allocate for each of a matrix's million cells.

func isContainer(value []byte) bool { return value[0] == '{' || value[0] == '[' }

func isNull(value []byte) bool { return value[0] == 'n' }

func isNumber(value []byte) bool { return value[0] == '-' || value[0] >= '0' && value[0] <= '9' }

func unquote(quoted []byte) string {
	var text string
	_ = json.Unmarshal(quoted, &text) // it is well formed
	return text
}

func count(container []byte) int {
	n := 0
	for range members(container) {
		n++
	}
	return n
}

// members yields an object's quoted keys with their values, or a list's values with no key.
func members(container []byte) iter.Seq2[[]byte, []byte] {
	return func(yield func(key, value []byte) bool) {
		rest := skipGap(container[1 : len(container)-1])
		next := func() []byte {
			value := rest[:valueLength(rest)]
			rest = skipGap(rest[len(value):])
			return value
		}
		for len(rest) > 0 {
			var key []byte
			if container[0] == '{' {
				key = next()
			}
			if !yield(key, next()) {
				return
			}
		}
	}
}

func isGap(c byte) bool { return c <= ' ' || c == ',' || c == ':' }

func skipGap(data []byte) []byte {
	for len(data) > 0 && isGap(data[0]) {
		data = data[1:]
	}
	return data
}

// valueLength measures the value with which data begins.
func valueLength(data []byte) int {
	depth := 0
	for i := 0; i < len(data); i++ {
		switch c := data[i]; {
		case c == '"':
			i += closingQuote(data[i:])
		case c == '{' || c == '[':
			depth++
		case c == '}' || c == ']':
			depth--
		case depth == 0 && isGap(c):
			return i
		}
	}
	return len(data)
}

func closingQuote(text []byte) int {
	i := 1
	for {
		if i += bytes.IndexAny(text[i:], `"\`); text[i] == '"' {
			return i
		}
		i += 2
	}
}
