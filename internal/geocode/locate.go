package geocode

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Answers gives the matches for each address that was asked. One that was not found has none.
type Answers map[string][]Match

// A Cache keeps matches under keys that tell nothing of the address.
type Cache interface {
	// Geocodes returns what it has of some keys.
	Geocodes(ctx context.Context, keys []string) (map[string][]Match, error)
	KeepGeocode(ctx context.Context, key string, matches []Match) error
}

func (c *Client) key(address string) string {
	sum := sha256.Sum256([]byte(c.search.String() + "\n" + strings.ToLower(address)))
	return hex.EncodeToString(sum[:16])
}

// Locate answers what it can from the cache, and asks the server for the rest. Before each
// request it tells proceed how many are answered, and stops if that returns false.
// With an error, it also returns the answers so far.
func (c *Client) Locate(ctx context.Context, cache Cache, addresses []string, proceed func(done int) bool) (Answers, error) {
	keys := make([]string, len(addresses))
	for i, address := range addresses {
		keys[i] = c.key(address)
	}
	answers := Answers{}
	kept, err := cache.Geocodes(ctx, keys)
	if err != nil {
		return answers, err
	}
	for i, address := range addresses {
		if matches, found := kept[keys[i]]; found {
			answers[address] = matches
		}
	}
	for i, address := range addresses {
		if _, found := answers[address]; found {
			continue
		}
		if !proceed(len(answers)) {
			break
		}
		matches, err := c.ask(ctx, address)
		if err == nil {
			err = cache.KeepGeocode(ctx, keys[i], matches)
		}
		if err != nil {
			return answers, err
		}
		answers[address] = matches
	}
	return answers, nil
}

// A File is a cache for the command line: the path of a file with a line of JSON for each answer.
type File string

type line struct {
	Key     string  `json:"key"`
	Matches []Match `json:"matches"`
}

// Geocodes returns all that the file has. A line that was cut short counts for nothing.
func (f File) Geocodes(context.Context, []string) (map[string][]Match, error) {
	kept := map[string][]Match{}
	file, err := os.Open(string(f))
	if errors.Is(err, fs.ErrNotExist) {
		return kept, nil
	} else if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // only read from
	lines := bufio.NewScanner(file)
	for lines.Scan() {
		var l line
		if json.Unmarshal(lines.Bytes(), &l) == nil {
			kept[l.Key] = l.Matches
		}
	}
	return kept, lines.Err()
}

// KeepGeocode appends an answer.
func (f File) KeepGeocode(_ context.Context, key string, matches []Match) error {
	if err := os.MkdirAll(filepath.Dir(string(f)), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(string(f), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	return errors.Join(json.NewEncoder(file).Encode(line{key, matches}), file.Close())
}
