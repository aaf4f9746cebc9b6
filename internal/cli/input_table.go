package cli

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/geocode"
	"github.com/hedgeroute/hedgeroute/internal/importer"
)

// tableFlags settle what a table leaves open, and correct its rows.
type tableFlags struct {
	Sheet    string   `placeholder:"NAME" help:"The workbook's sheet of stops (default: the first that has places)."`
	Encoding string   `placeholder:"NAME" help:"A text file's encoding, such as windows-1250 (default: guessed)."`
	Decimal  string   `placeholder:"MARK" help:"The decimal mark of numbers such as 1,250: point or comma."`
	Times    string   `placeholder:"UNIT" help:"What a bare number is as a time of day: hours, hhmm, minutes, seconds or days."`
	Matrix   string   `placeholder:"UNIT" help:"The unit of a matrix that names none: km, m, mi, min, s or h."`
	Swap     bool     `help:"Exchange the stops' latitude and longitude."`
	Skip     []string `placeholder:"ROWS" sep:"none" help:"Leave out these rows, as in 4,17."`
	Set      []string `placeholder:"ROW:HEADER=VALUE" sep:"none" help:"Replace a cell; repeatable."`
	Place    []string `placeholder:"ROW=LAT,LON" sep:"none" help:"Give a row its coordinates; repeatable."`
}

type geocoderFlags struct {
	URL  string  `name:"geocoder" env:"HEDGEROUTE_GEOCODER" placeholder:"URL" help:"A Nominatim server that places rows by their address (default: none)."`
	Rate float64 `name:"geocoder-rate" placeholder:"N" help:"Requests a second to the geocoder (default: 1)."`
}

// locate looks up the addresses in the files. It returns nil if there is no geocoder.
func (f geocoderFlags) locate(ctx context.Context, c console, files []importer.File, options importer.Options) (geocode.Answers, error) {
	client, err := geocode.New(f.URL, f.Rate)
	if client == nil {
		return nil, err
	}
	addresses := importer.Survey(files, options).Addresses
	if len(addresses) == 0 {
		return nil, nil
	}
	folder, err := os.UserCacheDir()
	if err != nil {
		return nil, errors.New("there is no folder to keep the geocoder's answers in: set XDG_CACHE_HOME or HOME")
	}
	var said time.Time
	return client.Locate(ctx, geocode.File(filepath.Join(folder, "hedgeroute", "geocodes.jsonl")), addresses, func(done int) bool {
		if time.Since(said) > 5*time.Second {
			said = time.Now()
			c.say("looking up addresses: %d of %d", done, len(addresses))
		}
		return true
	})
}
