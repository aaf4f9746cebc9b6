// Package workbook reads the sheets of an Excel file as text, whatever the formats of their cells.
package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"
)

// MaxUnpacked bounds what a workbook may unpack to, in bytes.
const MaxUnpacked = 256 << 20

// The reasons why a file is refused. Any other error means that it is damaged.
var (
	ErrNotWorkbook = errors.New("an archive, but no Excel workbook")
	ErrUnpacked    = errors.New("too large when unpacked")
	ErrCells       = errors.New("too many cells")
)

// A Book is the sheets of a workbook, in their order.
type Book struct {
	Sheets []Sheet
	// Uncalculated says that some formula was saved without its value, and reads as empty.
	Uncalculated bool
}

// A Sheet has its rows that are not empty. Numbers have a decimal point and all their digits,
// times are 8:30, and dates 2026-03-01.
type Sheet struct {
	Name   string
	Hidden bool
	Rows   []Row
}

// A Row has its cells from the first column on.
type Row struct {
	Number int // from 1
	Hidden bool
	Cells  []string
}

// Read reads a workbook of up to so many cells.
func Read(data []byte, maxCells int) (book *Book, err error) {
	archive, err := open(data)
	if err != nil {
		return nil, err
	}
	inspected := make(chan findings, 1)
	go func() { inspected <- inspect(archive) }()
	defer func() {
		// The library trusts the indexes that it finds in a file.
		if cause := recover(); cause != nil {
			book, err = nil, fmt.Errorf("malformed workbook: %v", cause)
		}
	}()
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxUnpacked, UnzipXMLSizeLimit: MaxUnpacked})
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // all of it is in memory
	r := reader{file: file, calendar: plainFormats(file), room: maxCells}
	book = new(Book)
	for _, name := range file.GetSheetList() {
		sheet, err := r.sheet(name)
		if err != nil {
			return nil, err
		}
		book.Sheets = append(book.Sheets, sheet)
	}
	found := <-inspected
	if found.damage != nil {
		return nil, found.damage
	}
	book.Uncalculated = found.uncalculated
	for _, sheet := range book.Sheets {
		if found.tallMerges && len(sheet.Rows) > 0 { // a chart's sheet has neither rows nor merges to ask for
			if err := r.fillMerged(sheet); err != nil {
				return nil, err
			}
		}
	}
	return book, nil
}

type reader struct {
	file     *excelize.File
	calendar calendar
	room     int // for more cells
}

func (r *reader) sheet(name string) (Sheet, error) {
	visible, err := r.file.GetSheetVisible(name)
	if err != nil {
		return Sheet{}, err
	}
	sheet := Sheet{Name: name, Hidden: !visible}
	rows, err := r.file.Rows(name)
	if err != nil {
		return sheet, err
	}
	defer func() { _ = rows.Close() }() // all of it is in memory
	for number := 1; rows.Next(); number++ {
		hidden := rows.GetRowOpts().Hidden
		cells, err := rows.Columns()
		if err != nil {
			return sheet, err
		}
		if r.room -= max(1, len(cells)); r.room < 0 {
			return sheet, ErrCells
		}
		for i, cell := range cells {
			cells[i] = r.calendar.spell(cell)
		}
		if len(cells) > 0 {
			sheet.Rows = append(sheet.Rows, Row{number, hidden, cells})
		}
	}
	return sheet, rows.Error()
}

// fillMerged repeats the value of a cell that is merged downwards in each of its rows, as a reader of the sheet would.
func (r *reader) fillMerged(sheet Sheet) error {
	merged, err := r.file.GetMergeCells(sheet.Name, true)
	if err != nil {
		return err
	}
	for _, area := range merged {
		column, top, errTop := excelize.CellNameToCoordinates(area.GetStartAxis())
		_, bottom, errBottom := excelize.CellNameToCoordinates(area.GetEndAxis())
		first, found := slices.BinarySearchFunc(sheet.Rows, top, func(row Row, number int) int { return row.Number - number })
		if errTop != nil || errBottom != nil || !found || column > len(sheet.Rows[first].Cells) {
			continue
		}
		for i := first + 1; i < len(sheet.Rows) && sheet.Rows[i].Number <= bottom; i++ {
			row := &sheet.Rows[i]
			missing := max(0, column-len(row.Cells))
			if r.room -= 1 + missing; r.room < 0 {
				return ErrCells
			}
			row.Cells = append(row.Cells, make([]string, missing)...)
			row.Cells[column-1] = sheet.Rows[first].Cells[column-1]
		}
	}
	return nil
}
