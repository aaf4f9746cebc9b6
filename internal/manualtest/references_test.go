package manualtest

import (
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/cli"
)

var (
	link        = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
	codeSpan    = regexp.MustCompile("`([^`]+)`")
	option      = regexp.MustCompile(`(?:^|\s)(--[a-z][a-z-]*\*?)`)
	sourcePath  = regexp.MustCompile(`^(internal|scripts|schema)/[\w./*-]+$`)
	commandRow  = regexp.MustCompile(`(?m)^  ([a-z]+)  `)
)

func TestLinksResolveAndReachEveryPage(t *testing.T) {
	pages := manual(t)
	linked := map[string]bool{"README.md": true}
	for _, p := range pages {
		for _, target := range captures(link, p.prose()) {
			if strings.Contains(target, "://") {
				continue
			}
			file, anchor, _ := strings.Cut(target, "#")
			name := p.name
			if file != "" {
				name = path.Join(path.Dir(p.name), file)
				linked[name] = true
			}
			if _, err := os.Stat(filepath.Join(root, name)); err != nil {
				t.Errorf("%s links to %s, which does not exist", p.name, target)
			} else if anchor != "" && !slices.Contains(anchors(readPage(t, name)), anchor) {
				t.Errorf("%s links to %s, which is no heading", p.name, target)
			}
		}
	}
	for _, p := range pages {
		if !linked[p.name] {
			t.Errorf("no page links to %s", p.name)
		}
	}
}

// anchors returns those that GitHub gives to the page's headings.
func anchors(p page) (anchors []string) {
	seen := map[string]int{}
	for _, title := range captures(heading, p.prose()) {
		anchor := strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(title), ""), " ", "-")
		if seen[anchor]++; seen[anchor] > 1 {
			anchor = fmt.Sprintf("%s-%d", anchor, seen[anchor]-1)
		}
		anchors = append(anchors, anchor)
	}
	return anchors
}

func TestPagesAndHelpNameTheSameOptions(t *testing.T) {
	var named []string
	offered := offeredOptions(t)
	for _, p := range manual(t) {
		for _, span := range captures(codeSpan, p.prose()) {
			if !strings.HasPrefix(span, "--") && !strings.HasPrefix(span, "hedgeroute ") {
				continue
			}
			for _, name := range captures(option, span) {
				named = append(named, name)
				if !slices.ContainsFunc(offered, func(flag string) bool { return fits(name, flag) }) {
					t.Errorf("%s names %s, which no command takes", p.name, name)
				}
			}
		}
	}
	for _, flag := range offered {
		if !slices.ContainsFunc(named, func(name string) bool { return fits(name, flag) }) {
			t.Errorf("no page describes %s", flag)
		}
	}
}

// fits reports whether a flag is the one named, or of a family such as --price-*.
func fits(name, flag string) bool {
	ok, _ := path.Match(name, flag)
	return ok
}

func offeredOptions(t *testing.T) (flags []string) {
	help := func(args ...string) string {
		var out strings.Builder
		cli.Run(t.Context(), append(args, "--help"), &out, io.Discard)
		return out.String()
	}
	for _, command := range captures(commandRow, help()) {
		flags = append(flags, captures(option, help(command))...)
	}
	slices.Sort(flags)
	return slices.Compact(flags)
}

func TestSourcePathsExist(t *testing.T) {
	for _, p := range manual(t) {
		for _, span := range captures(codeSpan, p.prose()) {
			if !sourcePath.MatchString(span) {
				continue
			}
			if found, _ := filepath.Glob(filepath.Join(root, strings.TrimSuffix(span, "/..."))); len(found) == 0 {
				t.Errorf("%s names %s, which does not exist", p.name, span)
			}
		}
	}
}

func TestSampleDocumentsAreRead(t *testing.T) {
	for _, p := range manual(t) {
		for _, block := range p.blocks("json") {
			if !strings.HasPrefix(block, `{"format"`) {
				continue
			}
			file := filepath.Join(t.TempDir(), "sample.json")
			must(t, os.WriteFile(file, []byte(block), 0o600))
			var said strings.Builder
			if cli.Run(t.Context(), []string{"import", file}, io.Discard, &said) != 0 {
				t.Errorf("%s has a document that is refused:\n%s", p.name, &said)
			}
		}
	}
}
