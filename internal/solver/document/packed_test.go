package document

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

// streetLegs are those between random places of a grid of streets, one of which cannot be reached.
func streetLegs(size int) Matrix {
	dice := rand.New(rand.NewPCG(1, 1))
	x, y, m := dice.Perm(20_000), dice.Perm(20_000), make(Matrix, size)
	for i := range m {
		for j := range m {
			m[i] = append(m[i], (math.Abs(float64(x[i]-x[j]))+math.Abs(float64(y[i]-y[j])))/1000)
		}
		m[i][7] = math.Inf(1)
	}
	return m
}

func decodeMatrix(data []byte) (Matrix, error) {
	var into struct {
		Legs Matrix `json:"legs"`
	}
	parsed, err := Parse([]byte(`{"legs": ` + string(data) + `}`))
	if err != nil {
		return nil, err
	}
	err = parsed.Decode(&into).Err()
	return into.Legs, err
}

func TestAPackedMatrixIsSmallAndExact(t *testing.T) {
	m := streetLegs(300)
	plain, _ := json.Marshal(m)
	packed, _ := json.Marshal(m.Packed())
	if got, err := decodeMatrix(packed); err != nil || !reflect.DeepEqual(got, m) || len(packed) > len(plain)/8 {
		t.Errorf("%d bytes against %d, %v", len(packed), len(plain), err)
	}
	if _, err := decodeMatrix(append(packed[:len(packed)/2], '"')); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("half of it gives %v", err)
	}
}

func TestAMatrixWithFinerNumbersIsNotPacked(t *testing.T) {
	m := streetLegs(40)
	m[39][1] = 1.0001
	if _, isList := m.Packed().(Matrix); !isList {
		t.Error("it is packed")
	}
}
