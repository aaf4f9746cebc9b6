package bench

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// An Instance is a file to solve.
type Instance struct {
	// Name is the path within the folder, with slashes and without the extension.
	Name string
	Path string
	// Best is the best known cost; 0 if there is none.
	Best float64
	// WithoutOpening says that Best leaves out the OpeningCost, so that the runs' costs must too.
	WithoutOpening bool
}

// A Folder holds instances, in itself or in folders below it.
type Folder struct {
	Path string
	// Match keeps the instances whose name or file name fits one of these patterns; empty keeps all.
	Match []string
	// Tables says that CSV files are customer tables. Otherwise they are passed over.
	Tables bool
}

// Instances lists the instances by name. The warnings say which files repeat an instance.
func (f Folder) Instances() (instances []Instance, warnings []string, err error) {
	files, err := f.files()
	if err != nil {
		return nil, nil, err
	}
	if files, err = f.matching(files); err != nil {
		return nil, nil, err
	}
	var repeats []string
	seen := map[string]bool{}
	for _, file := range files {
		name := nameOf(file)
		if seen[strings.ToLower(name)] {
			repeats = append(repeats, file)
			continue
		}
		seen[strings.ToLower(name)] = true
		instances = append(instances, Instance{Name: name, Path: filepath.Join(f.Path, file)})
	}
	if len(repeats) > 0 {
		warnings = append(warnings, fmt.Sprintf("Passed over, as another format of an instance that is run: %s.", strings.Join(repeats, ", ")))
	}
	return instances, warnings, nil
}

func (f Folder) files() ([]string, error) {
	var files []string
	err := fs.WalkDir(os.DirFS(f.Path), ".", func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || file == ".":
			return err
		case entry.IsDir() && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case f.isInstance(file):
			files = append(files, file)
		}
		return nil
	})
	if err != nil {
		return nil, document.Refuse(f.Path, "it cannot be read as a folder (%v): give a folder of instances", err)
	}
	if len(files) == 0 {
		return nil, document.Refuse(f.Path, "it has no instances: give a folder that has some, and a depot if they are customer tables")
	}
	return files, nil
}

func (f Folder) matching(files []string) ([]string, error) {
	if len(f.Match) == 0 {
		return files, nil
	}
	var faults document.Faults
	var kept []string
	for _, pattern := range f.Match {
		before := len(kept)
		for _, file := range files {
			if fits(pattern, file) {
				kept = append(kept, file)
			}
		}
		if len(kept) == before {
			faults.AddOption("match", "no instance fits %s: give a name such as %s, with * for any text", document.Quote(pattern), nameOf(files[0]))
		}
	}
	slices.Sort(kept)
	return slices.Compact(kept), faults.Err()
}

func fits(pattern, file string) bool {
	return slices.ContainsFunc([]string{file, nameOf(file), path.Base(file), path.Base(nameOf(file))}, func(name string) bool {
		ok, _ := path.Match(pattern, name) // a malformed pattern fits nothing
		return ok
	})
}

var (
	// extension leaves the number in a name such as B1.10.
	extension   = regexp.MustCompile(`\.[A-Za-z]\w*$`)
	companion   = regexp.MustCompile(`(?i)^(\.|readme|licen[cs]e|bks\b)|\.(sol|opt|bub|tour|res|md|pdf|html|log)$|format\.txt$`)
	spreadsheet = regexp.MustCompile(`(?i)\.(csv|tsv|xlsx)$`)
	// resultHead starts a pool of plans or a table of costs.
	resultHead = regexp.MustCompile(`(?i)"(plans|recommended)"\s*:|\A\W*instance\b`)
)

func nameOf(file string) string { return extension.ReplaceAllString(file, "") }

// isInstance passes over what is known to be something else. A file that is in doubt is tried,
// so that a broken instance shows as a failure and does not drop out of the average unseen.
func (f Folder) isInstance(file string) bool {
	isTable := spreadsheet.MatchString(file)
	if companion.MatchString(path.Base(file)) || isTable && !f.Tables {
		return false
	}
	file = filepath.Join(f.Path, file)
	if info, err := os.Stat(file); err == nil && !info.Mode().IsRegular() {
		return false
	}
	return !isTable && filepath.Ext(file) != ".json" || !resultHead.Match(head(file))
}

// head returns the start of a file, or nothing if it cannot be read.
func head(path string) []byte {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	start := make([]byte, 512)
	n, _ := file.Read(start)
	return start[:n]
}
