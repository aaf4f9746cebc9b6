package highs

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// seven is a module with one function, f, that returns 7.
var seven = []byte("\x00asm\x01\x00\x00\x00" + "\x01\x05\x01\x60\x00\x01\x7f" + "\x03\x02\x01\x00" +
	"\x07\x05\x01\x01f\x00\x00" + "\x0a\x06\x01\x04\x00\x41\x07\x0b")

func loadSeven(t *testing.T, folder string) {
	t.Helper()
	p, err := load(folder, seven)
	if err != nil {
		t.Fatal(err)
	}
	defer p.runtime.Close(t.Context())
	module, err := p.instantiate(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if got, err := module.ExportedFunction("f").Call(t.Context()); err != nil || got[0] != 7 {
		t.Fatalf("got %v, %v", got, err)
	}
}

func TestCacheIsUsedAndMended(t *testing.T) {
	folder := t.TempDir()
	loadSeven(t, folder)
	files := cachedFiles(folder)
	if len(files) != 1 {
		t.Fatalf("cached %v", files)
	}
	written, _ := os.Stat(files[0])
	loadSeven(t, folder)
	if read, _ := os.Stat(files[0]); !read.ModTime().Equal(written.ModTime()) {
		t.Error("the code was compiled again")
	}

	sound, _ := os.ReadFile(files[0])
	for at := 0; at < len(sound); at += 4 {
		damaged := []byte(string(sound))
		damaged[at] ^= 0x55
		if err := os.WriteFile(files[0], damaged, 0o600); err != nil {
			t.Fatal(err)
		}
		loadSeven(t, folder)
		if mended, _ := os.ReadFile(files[0]); string(mended) != string(sound) {
			t.Fatalf("byte %d was not mended", at)
		}
	}
}

func TestFolderThatCannotBeMade(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	loadSeven(t, filepath.Join(file, "cache"))
}

func TestFaultsAreErrors(t *testing.T) {
	for want, provoke := range map[string]func(*Instance){
		"out of bounds":   func(in *Instance) { in.call("Highs_getNumCol", 1<<31) },
		"a C++ exception": func(in *Instance) { in.Int("addVars", 1<<30, []float64{0}, []float64{0}) },
		"refused":         func(in *Instance) { in.Set("no_such_option", 1) },
	} {
		in, err := New(t.Context(), 1<<26)
		if err != nil {
			t.Fatal(err)
		}
		provoke(in)
		in.Do("clearSolver")
		if err := in.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
		in.Close()
	}
}

func TestCodeThatAsksNothingStillPauses(t *testing.T) {
	in, err := New(t.Context(), 1<<26)
	if err != nil {
		t.Fatal(err)
	}
	defer in.Close()
	before := in.clock
	for range 10_000 {
		in.Int("getNumCol")
	}
	if pauses := int(in.clock - before); pauses < 2 || pauses > 10 || in.Err() != nil {
		t.Errorf("%d pauses, %v", pauses, in.Err())
	}
}
