package cli

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

func (c console) printJSON(value any) error {
	data, err := document.Encode(value)
	if err != nil {
		return err
	}
	_, err = c.out.Write(data)
	return err
}

// printFlags say how a pool is printed.
type printFlags struct {
	JSON   bool `xor:"print" help:"Print the pool as JSON, in place of the table."`
	Routes bool `xor:"print" help:"Also print how each route of the recommended plan spends its day."`
}

func (c console) printPool(instance solver.Instance, pool *solver.Pool, how printFlags) error {
	if how.JSON {
		return c.printJSON(pool)
	}
	text := summary(instance.Describe(), pool)
	if how.Routes {
		text = append(text, routeSummary(instance, pool)...)
	}
	_, err := c.out.Write(text)
	return err
}

// An outFile is the value of --out; empty when there is none.
type outFile string

// check finds out, before the work is done, whether its result could be saved.
func (f outFile) check(inputs ...string) error {
	if f == "" {
		return nil
	}
	var faults document.Faults
	existing, err := os.Stat(string(f))
	isInput := func(path string) bool {
		input, err := os.Stat(path)
		return err == nil && os.SameFile(input, existing)
	}
	switch {
	case err == nil && existing.IsDir():
		faults.AddOption("out", "%s is a folder: give a file's name", f)
	case err == nil && !existing.Mode().IsRegular():
	case err == nil && slices.ContainsFunc(inputs, isInput):
		faults.AddOption("out", "%s is an input, and would be lost: give another name", f)
	default:
		if err := f.tryWriting(); err != nil {
			faults.AddOption("out", "%s cannot be written (%v): give a file in a folder that you can write to", f, cause(err))
		}
	}
	return faults.Err()
}

func (f outFile) tryWriting() error {
	if file, err := os.OpenFile(string(f), os.O_WRONLY, 0); err == nil {
		file.Close()
	} else if !errors.Is(err, os.ErrNotExist) {
		return err
	}
	draft := draftOf(f.target())
	if err := os.WriteFile(draft, nil, 0o600); err != nil {
		return err
	}
	return os.Remove(draft)
}

// writeJSON saves a document, if there is a file to save it in.
func (f outFile) writeJSON(value any) error {
	if f == "" {
		return nil
	}
	data, err := document.Encode(value)
	if err != nil {
		return err
	}
	return f.write(data)
}

// write replaces the file in one step, so that it is never half written. A pipe or a device is written to as it is.
func (f outFile) write(data []byte) error {
	mode := os.FileMode(0o666)
	if existing, err := os.Stat(string(f)); err == nil {
		if mode = existing.Mode(); !mode.IsRegular() {
			return os.WriteFile(string(f), data, mode)
		}
	}
	target := f.target()
	draft := draftOf(target)
	defer os.Remove(draft)
	if err := os.WriteFile(draft, data, mode); err != nil {
		return fmt.Errorf("writing %s: %w", f, cause(err))
	}
	return os.Rename(draft, target)
}

// target follows links, so that the file is replaced and not the link to it.
func (f outFile) target() string {
	if path, err := filepath.EvalSymlinks(string(f)); err == nil {
		return path
	}
	return string(f)
}

func draftOf(path string) string {
	return filepath.Join(filepath.Dir(path), ".hedgeroute-"+rand.Text())
}
