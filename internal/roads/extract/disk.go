package extract

import (
	"bufio"
	"encoding/binary"
	"errors"
	"hash"
	"hash/crc32"
	"io"
	"unsafe"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
)

// A prepared file holds the network's lists as they lie in memory, each after its length in bytes, and ends
// with a checksum. Opening it is one read. On a machine of another byte order it counts as damaged.

var errDamaged = errors.New("the prepared roads are damaged")

// A list is a slice whose elements hold no pointers.
type list interface {
	bytes() []byte
	allocate(bytes int64)
}

type listOf[T any] struct{ slice *[]T }

func flat[T any](slice *[]T) list { return listOf[T]{slice} }

func (listOf[T]) width() int { return int(unsafe.Sizeof(*new(T))) }

func (l listOf[T]) allocate(bytes int64) { *l.slice = make([]T, bytes/int64(l.width())) }

func (l listOf[T]) bytes() []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(*l.slice))), len(*l.slice)*l.width())
}

func (n *Network) lists(name *[]byte, bounds *[]geo.Box) []list {
	up, down := &n.hierarchy.Up, &n.hierarchy.Down
	return []list{
		flat(name), flat(bounds), flat(&n.streets), flat(&n.points), flat(&n.names), flat(&n.firstVertex),
		flat(&up.First), flat(&up.All), flat(&down.First), flat(&down.All),
	}
}

// newChecksum begins with the edition, so that a file of another one is not read.
func newChecksum() hash.Hash32 {
	sum := crc32.NewIEEE()
	sum.Write([]byte(edition))
	return sum
}

func (n *Network) write(file io.Writer) error {
	sum := newChecksum()
	out := bufio.NewWriter(file) // it keeps the first error for Flush
	summed := io.MultiWriter(out, sum)
	for _, l := range n.lists(new([]byte(n.name)), &[]geo.Box{n.bounds}) {
		_ = binary.Write(summed, binary.NativeEndian, int64(len(l.bytes())))
		_, _ = summed.Write(l.bytes())
	}
	_ = binary.Write(out, binary.NativeEndian, sum.Sum32())
	return out.Flush()
}

func (n *Network) read(file io.Reader, size int64) error {
	var name []byte
	var bounds []geo.Box
	sum := newChecksum()
	summed := io.TeeReader(file, sum)
	for _, l := range n.lists(&name, &bounds) {
		var length int64
		if binary.Read(summed, binary.NativeEndian, &length) != nil || length < 0 || length > size {
			return errDamaged
		}
		l.allocate(length)
		if _, err := io.ReadFull(summed, l.bytes()); err != nil {
			return errDamaged
		}
	}
	var written uint32
	if binary.Read(file, binary.NativeEndian, &written) != nil || written != sum.Sum32() || len(bounds) != 1 {
		return errDamaged
	}
	n.name, n.bounds = string(name), bounds[0]
	return nil
}
