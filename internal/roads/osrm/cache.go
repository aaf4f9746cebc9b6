package osrm

import (
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path/filepath"
	"sync/atomic"
	"time"
)

// keepFor is short enough that a server's new map is soon noticed.
const keepFor = 24 * time.Hour

// A cache keeps replies as files. Its errors are dropped, since all that they cost is a request;
// so does a half-written file, which cannot be read as a reply.
type cache struct {
	folder string
	// swept is when old replies were last removed, in Unix hours.
	swept atomic.Int64
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:])
}

func (c *cache) path(address string) string { return filepath.Join(c.folder, digest(address)+".osrm") }

func isFresh(path string) bool {
	info, err := os.Stat(path)
	return err == nil && time.Since(info.ModTime()) < keepFor
}

func (c *cache) get(address string) []byte {
	if c.folder == "" || !isFresh(c.path(address)) {
		return nil
	}
	reply, _ := os.ReadFile(c.path(address))
	return reply
}

func (c *cache) put(address string, reply []byte) {
	if c.folder == "" || os.MkdirAll(c.folder, 0o750) != nil {
		return
	}
	if hour := time.Now().Unix() / 3600; c.swept.Swap(hour) != hour {
		entries, _ := os.ReadDir(c.folder)
		for _, entry := range entries {
			if path := filepath.Join(c.folder, entry.Name()); filepath.Ext(path) == ".osrm" && !isFresh(path) {
				_ = os.Remove(path)
			}
		}
	}
	_ = os.WriteFile(c.path(address), reply, 0o600)
}
