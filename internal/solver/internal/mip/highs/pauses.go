package highs

import (
	"encoding/binary"
	"slices"
)

// Go cannot interrupt compiled WebAssembly, so a garbage collection stalls the whole process until
// HiGHS next calls an import, and its presolve can go a second without. withPauses therefore makes
// every function count down, and read the clock at zero. That is far cheaper than a check in every loop.
func withPauses(module []byte) []byte {
	const header, importSection, globalSection, codeSection = 8, 2, 6, 10
	out := slices.Clone(module[:header])
	var clock, counter uint64
	for rest := reader(module[header:]); len(rest) > 0; {
		id, section := rest.take(1)[0], rest.sized()
		switch id {
		case importSection:
			clock = section.importIndex("emscripten_get_now")
		case globalSection:
			counter = section.number()
			const mutableZero = "\x7f\x01\x41\x00\x0b" // an i32
			section = slices.Concat(encode(counter+1), section, []byte(mutableZero))
		case codeSection:
			section = section.prefixFunctions(countdown(counter, clock))
		}
		out = appendSized(append(out, id), section)
	}
	return out
}

// countdown is the code: if counter == 0 { clock(); counter = 4096 }; counter--.
func countdown(counter, clock uint64) []byte {
	get, set := append([]byte{0x23}, encode(counter)...), append([]byte{0x24}, encode(counter)...)
	return slices.Concat(
		get, []byte{0x45, 0x04, 0x40}, // i32.eqz, if
		[]byte{0x10}, encode(clock), []byte{0x1a}, // call, drop
		[]byte{0x41, 0x80, 0x20}, set, []byte{0x0b}, // i32.const 4096, end
		get, []byte{0x41, 0x01, 0x6b}, set, // i32.const 1, i32.sub
	)
}

// A reader is what is left of a part of the embedded module, which is trusted to be well formed.
type reader []byte

func (r *reader) take(count uint64) reader {
	taken := (*r)[:count]
	*r = (*r)[count:]
	return taken
}

func (r *reader) number() uint64 {
	value, size := binary.Uvarint(*r)
	*r = (*r)[size:]
	return value
}

func (r *reader) sized() reader { return r.take(r.number()) }

// importIndex finds a function in an import section that has only functions.
func (r reader) importIndex(name string) (index uint64) {
	for r.number(); ; index++ {
		if _, short := r.sized(), r.sized(); imports[string(short)] == name {
			return index
		}
		r.take(1)  // the kind
		r.number() // the type
	}
}

// prefixFunctions returns a code section in which every function begins with the given code.
func (r reader) prefixFunctions(code []byte) []byte {
	out := encode(r.number())
	for len(r) > 0 {
		function := r.sized()
		body := function
		for range body.number() { // each group of locals has a count and a type
			body.number()
			body.take(1)
		}
		out = appendSized(out, slices.Concat(function[:len(function)-len(body)], code, body))
	}
	return out
}

func encode(number uint64) []byte { return binary.AppendUvarint(nil, number) }

func appendSized(out, content []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(content))), content...)
}
