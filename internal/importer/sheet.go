package importer

import (
	"bytes"
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/workbook"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A sheet is one table of the input: a text file, a sheet of a workbook, or the points of a GeoJSON file.
type sheet struct {
	// file is the file's name; name is the sheet's, in a workbook.
	file, name string
	// source is how faults name the sheet; empty where it is the only one.
	source string
	// header is empty until it is found, and rows then holds what is under it.
	header row
	rows   grid
	// separator is that of a text file. Without one, cells cannot slip into the next column, and numbers have a point.
	separator rune
	// headed says that the first row is the header, whatever it holds.
	headed     bool
	hidden     bool
	hiddenRows []int
}

// title is what a planner calls the sheet.
func (s *sheet) title() string { return cmp.Or(s.name, s.file) }

func baseName(path string) string {
	if path == "" {
		return ""
	}
	return strings.ToValidUTF8(filepath.Base(path), "?")
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

// isWorkbook reports a zip archive, or the container of old and of encrypted workbooks.
func isWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0"))
}

// readSheets reads the tables of a workbook or a text file. It returns none only after a fault.
func (r *reading) readSheets(file File) []*sheet {
	if isWorkbook(file.Data) {
		return r.workbookSheets(file)
	}
	known := len(r.faults)
	if text := r.decodeText(file.Data); len(r.faults) == known {
		return r.textSheets(file, text)
	}
	return nil
}

func (r *reading) textSheets(file File, text string) []*sheet {
	if isDocument(text) {
		return r.jsonSheets(baseName(file.Name), text)
	}
	if strings.HasPrefix(strings.TrimSpace(text), "<") {
		r.faults.Add("file", "it is XML or a web page: open it in a spreadsheet, and save it as .xlsx or CSV")
		return nil
	}
	known := len(r.faults)
	if rows := r.splitCells(text); len(rows) > 1 || len(rows) == 1 && len(r.faults) == known {
		return []*sheet{{file: baseName(file.Name), rows: rows, separator: separator(text)}}
	}
	if len(r.faults) == known {
		r.faults.Add("file", "it has no rows: give a table with a header and a row for each stop, street or site")
	}
	return nil
}

func (r *reading) workbookSheets(file File) []*sheet {
	book, err := workbook.Read(file.Data, maxCells)
	switch {
	case file.Data[0] != 'P':
		r.faults.Add("file", "it is an old Excel workbook (.xls), or one with a password: save it as .xlsx without a password, or as CSV")
	case errors.Is(err, workbook.ErrNotWorkbook):
		r.faults.Add("file", "it is an archive, or a spreadsheet that is no Excel workbook: unpack it, or save it as .xlsx or CSV")
	case errors.Is(err, workbook.ErrUnpacked), errors.Is(err, workbook.ErrCells):
		r.faults.Add("file", "the workbook unpacks to more than %d MB or %d cells: save only the sheets that are needed", workbook.MaxUnpacked>>20, maxCells)
	case err != nil:
		r.faults.Add("file", "the workbook is damaged (%.80v): open it in a spreadsheet, and save it again", err.Error())
	}
	if err != nil {
		return nil
	}
	if book.Uncalculated {
		r.warn("Some formulas were saved without their values, and count as empty. Open the workbook in a spreadsheet and save it again.")
	}
	var sheets []*sheet
	for _, page := range book.Sheets {
		if s := sheetOf(page); len(s.rows) > 0 {
			s.file, sheets = baseName(file.Name), append(sheets, s)
		}
	}
	if sheets == nil {
		r.faults.Add("file", "the workbook is empty: give a table with a header and a row for each stop, street or site")
	}
	return sheets
}

func sheetOf(page workbook.Sheet) *sheet {
	s := &sheet{name: page.Name, hidden: page.Hidden}
	for _, line := range page.Rows {
		for i, text := range line.Cells {
			line.Cells[i] = cleanCell(text)
		}
		if slices.ContainsFunc(line.Cells, isFilled) {
			s.rows = append(s.rows, row{line.Number, line.Cells})
			if line.Hidden {
				s.hiddenRows = append(s.hiddenRows, line.Number)
			}
		}
	}
	return s
}

// within names the source in every fault and warning until the function that it returns is called.
func (r *reading) within(source string) (leave func()) {
	faults, warnings := len(r.faults), len(r.warnings)
	return func() {
		if source == "" {
			return
		}
		for i := faults; i < len(r.faults); i++ {
			if !r.faults[i].Option {
				r.faults[i].Source = source
			}
		}
		for i := warnings; i < len(r.warnings); i++ {
			r.warnings[i] = "In " + document.Quote(source) + ": " + r.warnings[i]
		}
	}
}
