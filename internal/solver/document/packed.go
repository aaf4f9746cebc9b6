package document

import (
	"bufio"
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"math"
	"strings"
)

// PackedPrefix begins the text that stands for a matrix in a stored document.
const PackedPrefix = "packed:"

const (
	// Smaller matrices are not worth packing. The upper bound is on what a short text can make a reader allocate.
	leastPacked, mostPacked = 32, 4000
	noWay                   = -1
)

// Packing keeps whole thousandths. Each place has a twin, its nearest among those before it. Two places
// that are near share most of their ways, so a cell is all but known from the twins' cells, and only the
// small remainder is written. The text is the base64 of deflated varints: the size, then for each row
// its twin, then the remainders by row.

// Packed returns the matrix as a text that decodes to just the same. If there is none, it returns the matrix.
func (m Matrix) Packed() any {
	if m == nil {
		return nil
	}
	if len(m) < leastPacked || len(m) > mostPacked {
		return m
	}
	twins, numbers := make([]int, len(m)), binary.AppendVarint(nil, int64(len(m)))
	for i, row := range m {
		if len(row) != len(m) {
			return m
		}
		for j := range i {
			if row[j]+m[j][i] < row[twins[i]]+m[twins[i]][i] {
				twins[i] = j
			}
		}
		numbers = binary.AppendVarint(numbers, int64(twins[i]))
	}
	for i, row := range m {
		for j, cell := range row {
			if fromThousandths(thousandths(cell)) != cell {
				return m
			}
			numbers = binary.AppendVarint(numbers, thousandths(cell)-m.expected(twins, i, j))
		}
	}
	var packed bytes.Buffer
	packer, _ := flate.NewWriter(&packed, flate.HuffmanOnly) // the level is valid, and a buffer takes everything
	_, _ = packer.Write(numbers)
	_ = packer.Close()
	return PackedPrefix + base64.StdEncoding.EncodeToString(packed.Bytes())
}

// expected reads only cells that come before the one at i, j.
func (m Matrix) expected(twins []int, i, j int) int64 {
	if i == 0 || j == 0 {
		return 0
	}
	return thousandths(m[twins[i]][j]) + thousandths(m[i][twins[j]]) - thousandths(m[twins[i]][twins[j]])
}

func thousandths(cell float64) int64 {
	if math.IsInf(cell, 1) {
		return noWay
	}
	return int64(cell*1000 + 0.5)
}

func fromThousandths(n int64) float64 {
	if n == noWay {
		return math.Inf(1)
	}
	return float64(n) / 1000
}

func unpack(text string) (Matrix, error) {
	damaged := errors.New("the packed matrix is damaged: give it as a list of rows")
	numbers := bufio.NewReader(flate.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(text))))
	size, err := binary.ReadVarint(numbers)
	if err != nil || size < leastPacked || size > mostPacked {
		return nil, damaged
	}
	m, twins := make(Matrix, size), make([]int, size)
	for i := range twins {
		twin, err := binary.ReadVarint(numbers)
		if err != nil || twin < 0 || twin >= int64(max(i, 1)) {
			return nil, damaged
		}
		twins[i] = int(twin)
	}
	for i := range m {
		m[i] = make(Row, size)
		for j := range m[i] {
			remainder, err := binary.ReadVarint(numbers)
			if err != nil {
				return nil, damaged
			}
			m[i][j] = fromThousandths(remainder + m.expected(twins, i, j))
		}
	}
	return m, nil
}

// packedMatrix reports whether data is a packed matrix, and reads it if so.
func (d *decoder) packedMatrix(data []byte, target *Matrix) bool {
	if !bytes.HasPrefix(data, []byte(`"`+PackedPrefix)) {
		return false
	}
	var err error
	if *target, err = unpack(strings.TrimPrefix(unquote(data), PackedPrefix)); err != nil {
		d.refuse("%v", err)
	}
	return true
}
