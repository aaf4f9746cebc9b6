package pbf

import (
	"iter"
	"math"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
)

const nano = 1e9

// The fields of a group that hold each sort of element.
const (
	plainNodes protowire.Number = 1 + iota
	denseNodes
	ways
	relations
)

// Tags are an element's keys, each followed by its value.
type Tags []string

// Get returns the value of the first of these keys that is there, or "".
func (t Tags) Get(keys ...string) string {
	for _, key := range keys {
		for i := 0; i < len(t); i += 2 {
			if t[i] == key {
				return t[i+1]
			}
		}
	}
	return ""
}

// A Node is a point of the map.
type Node struct {
	ID int64
	geo.Point
	Tags Tags
}

// A Way is a line through nodes.
type Way struct {
	ID    int64
	Nodes []int64
	Tags  Tags
}

// A Relation gives other elements roles.
type Relation struct {
	Members []Member
	Tags    Tags
}

// A Member is an element of a relation.
type Member struct {
	ID   int64
	Type MemberType
	Role string
}

// A MemberType says what sort of element a member is.
type MemberType int64

// The sorts of member that a turn restriction has.
const (
	NodeMember MemberType = iota
	WayMember
)

// A Block holds some thousands of elements.
type Block struct {
	decoder
	strings                           []string
	groups                            [][]byte
	granularity, latOffset, lonOffset int64
}

func readBlock(data []byte) *Block {
	b := &Block{granularity: 100}
	for key, f := range b.fields(data) {
		switch key {
		case 1:
			for _, text := range b.fields(f.bytes) {
				b.strings = append(b.strings, string(text.bytes))
			}
		case 2:
			b.groups = append(b.groups, f.bytes)
		case 17:
			b.granularity = int64(f.number)
		case 19:
			b.latOffset = int64(f.number)
		case 20:
			b.lonOffset = int64(f.number)
		}
	}
	return b
}

// An element is any of the four sorts as it is written: lists of numbers, by field.
type element [11][]int64

// elements yields those of the given sorts. Each is valid until the next.
func (b *Block) elements(sorts ...protowire.Number) iter.Seq2[protowire.Number, *element] {
	const metadata, denseMetadata = 4, 5
	return func(yield func(protowire.Number, *element) bool) {
		var e element
		for _, group := range b.groups {
			for sort, message := range b.fields(group) {
				if !slices.Contains(sorts, sort) {
					continue
				}
				for key := range e {
					e[key] = e[key][:0]
				}
				for key, f := range b.fields(message.bytes) {
					if int(key) < len(e) && key != metadata && key != denseMetadata {
						e[key] = b.numbers(e[key], f)
					}
				}
				if b.broken || !yield(sort, &e) {
					return
				}
			}
		}
	}
}

// require marks the block as broken unless a condition holds.
func (b *Block) require(holds bool) bool {
	b.broken = b.broken || !holds
	return holds
}

func (b *Block) text(index int64) string {
	if !b.require(index >= 0 && index < int64(len(b.strings))) {
		return ""
	}
	return b.strings[index]
}

func (b *Block) tags(e *element) Tags {
	keys, values := e[2], e[3]
	if !b.require(len(keys) == len(values)) {
		return nil
	}
	tags := make(Tags, 0, 2*len(keys))
	for i := range keys {
		tags = append(tags, b.text(keys[i]), b.text(values[i]))
	}
	return tags
}

// HasNodes reports whether Nodes yields any.
func (b *Block) HasNodes() bool {
	for _, group := range b.groups {
		for sort := range b.fields(group) {
			if sort == plainNodes || sort == denseNodes {
				return true
			}
		}
	}
	return false
}

// Nodes yields the block's nodes.
func (b *Block) Nodes() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for sort, e := range b.elements(plainNodes, denseNodes) {
			// A plain node reads as a dense run of one, but for its tags.
			ids, lats, lons, pairs := addUp(e[1]), addUp(e[8]), addUp(e[9]), e[10]
			if !b.require(len(lats) == len(ids) && len(lons) == len(ids)) {
				return
			}
			for i, id := range ids {
				node := Node{ID: id, Point: geo.Point{
					Lat: float64(b.latOffset+b.granularity*lats[i]) / nano,
					Lon: float64(b.lonOffset+b.granularity*lons[i]) / nano,
				}}
				if sort == plainNodes {
					node.Tags = b.tags(e)
				}
				for ; len(pairs) > 1 && pairs[0] != 0; pairs = pairs[2:] {
					node.Tags = append(node.Tags, b.text(pairs[0]), b.text(pairs[1]))
				}
				pairs = pairs[min(1, len(pairs)):]
				if !b.require(math.Abs(node.Lat) <= 90 && math.Abs(node.Lon) <= 180) || !yield(node) {
					return
				}
			}
		}
	}
}

// Ways yields the block's ways. The Nodes of each are valid until the next.
func (b *Block) Ways() iter.Seq[Way] {
	return func(yield func(Way) bool) {
		for _, e := range b.elements(ways) {
			if !b.require(len(e[1]) == 1) || !yield(Way{ID: e[1][0], Nodes: addUp(e[8]), Tags: b.tags(e)}) {
				return
			}
		}
	}
}

// Relations yields the block's relations.
func (b *Block) Relations() iter.Seq[Relation] {
	return func(yield func(Relation) bool) {
		for _, e := range b.elements(relations) {
			roles, ids, types := e[8], addUp(e[9]), e[10]
			if !b.require(len(roles) == len(ids) && len(types) == len(ids)) {
				return
			}
			relation := Relation{Tags: b.tags(e)}
			for i, id := range ids {
				relation.Members = append(relation.Members, Member{id, MemberType(types[i]), b.text(roles[i])})
			}
			if !yield(relation) {
				return
			}
		}
	}
}
