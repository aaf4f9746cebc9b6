package highs

import (
	"crypto/sha256"
	"encoding/hex"
	"io/fs"
	"os"
	"path/filepath"
)

// wazero checks only a part of a cached file, and would jump to a damaged address. So each file gets
// a checksum beside it. Failures are ignored throughout: at worst the code is compiled again.
const sumSuffix = ".sha256"

// dropDamaged removes the cached files that do not match their checksums.
func dropDamaged(folder string) {
	for _, file := range cachedFiles(folder) {
		if sum, err := os.ReadFile(file + sumSuffix); err != nil || string(sum) != checksum(file) {
			_ = os.Remove(file + sumSuffix)
			_ = os.Remove(file)
		}
	}
}

// seal writes the checksums that are missing.
func seal(folder string) {
	for _, file := range cachedFiles(folder) {
		if _, err := os.Stat(file + sumSuffix); err != nil {
			_ = os.WriteFile(file+sumSuffix, []byte(checksum(file)), 0o600)
		}
	}
}

func cachedFiles(folder string) (files []string) {
	names, _ := fs.Glob(os.DirFS(folder), "wazero-*/*")
	for _, name := range names {
		if filepath.Ext(name) == "" {
			files = append(files, filepath.Join(folder, name))
		}
	}
	return files
}

func checksum(file string) string {
	content, _ := os.ReadFile(file)
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}
