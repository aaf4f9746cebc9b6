package local

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// oldestMajor is the oldest Postgres that the job queue supports.
const oldestMajor = 14

// sources are the places that Postgres's programs can come from.
type sources struct {
	// folders are glob patterns for installed programs.
	folders []string
	// repository is the Maven repository that has the pinned build.
	repository string
}

func defaultSources() sources {
	return sources{
		// Most packages keep the server's programs off the PATH.
		folders: append(filepath.SplitList(os.Getenv("PATH")),
			"/usr/lib/postgresql/*/bin", "/usr/pgsql-*/bin", "/usr/libexec/postgresql*", "/usr/local/pgsql/bin",
			"/opt/homebrew/opt/postgresql*/bin", "/usr/local/opt/postgresql*/bin",
			"/Applications/Postgres.app/Contents/Versions/*/bin", `C:\Program Files\PostgreSQL\*\bin`),
		repository: "https://repo1.maven.org/maven2",
	}
}

// find returns the folder of the programs for data of a major version. For 0, which is no data
// yet, it takes the newest installed.
func (s sources) find(ctx context.Context, config Config, major int) (string, error) {
	download := filepath.Join(config.Folder, "postgres-"+pinnedVersion)
	installed := s.installed(ctx, filepath.Join(download, "bin"))
	majors := slices.Sorted(maps.Keys(installed))
	if major == 0 && len(majors) > 0 {
		major = slices.Max(majors)
	}
	if bin, ok := installed[major]; ok {
		return bin, nil
	}
	if major != 0 && major != pinnedMajor {
		return "", fmt.Errorf("the data in %s was made by Postgres %d, which is not installed (found: %v): "+
			"install it (on Debian, postgresql-%[2]d), or start afresh in another folder with --data", config.Folder, major, majors)
	}
	config.Log.Info("Postgres is not installed: downloading it, once", "version", pinnedVersion, "to", download)
	if err := fetch(ctx, s.repository, download); err != nil {
		return "", fmt.Errorf("found no Postgres, and could not download it: %w\n"+
			"Install it (apt install postgresql, dnf install postgresql-server, brew install postgresql@%d) "+
			"or set DATABASE_URL to a database elsewhere", err, pinnedMajor)
	}
	return filepath.Join(download, "bin"), nil
}

// installed maps each major version at hand to the first folder that has it.
func (s sources) installed(ctx context.Context, downloaded string) map[int]string {
	folders := []string{downloaded}
	for _, pattern := range s.folders {
		matches, _ := filepath.Glob(pattern) // a malformed entry of the PATH matches nothing
		folders = append(folders, matches...)
	}
	found := map[int]string{}
	for _, folder := range folders {
		if major := programVersion(ctx, folder); major >= oldestMajor && found[major] == "" {
			found[major] = folder
		}
	}
	return found
}

var versionLine = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// programVersion is the major version of the server in a folder; 0 if there is none that runs.
func programVersion(ctx context.Context, folder string) int {
	for _, program := range []string{"postgres", "initdb", "pg_ctl"} {
		if _, err := exec.LookPath(filepath.Join(folder, program)); err != nil || !filepath.IsAbs(folder) {
			return 0
		}
	}
	said, err := exec.CommandContext(ctx, filepath.Join(folder, "pg_ctl"), "--version").Output()
	match := versionLine.FindSubmatch(said)
	if err != nil || match == nil {
		return 0
	}
	major, _ := strconv.Atoi(string(match[1]))
	return major
}

// dataVersion is the major version that made a cluster; 0 if there is no cluster yet.
func dataVersion(data string) (int, error) {
	if _, err := os.Stat(data); errors.Is(err, fs.ErrNotExist) {
		return 0, nil
	}
	text, err := os.ReadFile(filepath.Join(data, "PG_VERSION"))
	if err != nil {
		return 0, fmt.Errorf("%s is not a database that this user can read (%w): run as its owner, or name another folder with --data", data, err)
	}
	major, err := strconv.Atoi(strings.TrimSpace(string(text)))
	if err != nil || major <= 0 {
		return 0, fmt.Errorf("%s gives its version as %q, which is not one that Hedgeroute makes: name another folder with --data", data, text)
	}
	return major, nil
}
