package pbf

import (
	"iter"

	"google.golang.org/protobuf/encoding/protowire"
)

// A field of a protocol buffer is a number or a run of bytes.
type field struct {
	number uint64
	bytes  []byte
}

func (f field) signed() int64 { return protowire.DecodeZigZag(f.number) }

// A decoder reads protocol buffers and remembers whether any was malformed, so that callers check once.
type decoder struct{ broken bool }

func (d *decoder) fields(message []byte) iter.Seq2[protowire.Number, field] {
	return func(yield func(protowire.Number, field) bool) {
		for len(message) > 0 && !d.broken {
			key, kind, size := protowire.ConsumeTag(message)
			if message = d.skip(message, size); d.broken {
				return
			}
			var f field
			switch kind {
			case protowire.VarintType:
				f.number, size = protowire.ConsumeVarint(message)
			case protowire.BytesType:
				f.bytes, size = protowire.ConsumeBytes(message)
			default:
				size = protowire.ConsumeFieldValue(key, kind, message)
			}
			if message = d.skip(message, size); d.broken || !yield(key, f) {
				return
			}
		}
	}
}

func (d *decoder) skip(data []byte, size int) []byte {
	if size < 0 {
		d.broken = true
		return nil
	}
	return data[size:]
}

// numbers appends the values of a repeated field, packed or not.
func (d *decoder) numbers(list []int64, f field) []int64 {
	if f.bytes == nil {
		return append(list, int64(f.number))
	}
	for data := f.bytes; len(data) > 0; {
		value, size := protowire.ConsumeVarint(data)
		list, data = append(list, int64(value)), d.skip(data, size)
	}
	return list
}

// addUp turns signed differences into the values themselves, in place.
func addUp(deltas []int64) []int64 {
	var sum int64
	for i, delta := range deltas {
		sum += protowire.DecodeZigZag(uint64(delta))
		deltas[i] = sum
	}
	return deltas
}
