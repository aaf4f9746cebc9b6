package workbook_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"reflect"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hedgeroute/hedgeroute/internal/importer/workbook"
)

const (
	relationships = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	someRows      = `<sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>north</t></is></c><c r="B1" s="1"><v>0.375</v></c></row>` +
		`<row r="2"><c r="B2" s="1"><v>46082.5</v></c><c r="C2"><f>1+1</f></c></row></sheetData><mergeCells><mergeCell ref="A1:A2"/></mergeCells>`
	someStyles = `<numFmts><numFmt numFmtId="164" formatCode="hh:mm"/></numFmts><fonts><font/></fonts><fills><fill/></fills>` +
		`<borders><border/></borders><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs>`
)

// pack makes a workbook of one sheet, so that the fuzzer changes its cells and not the archive around them.
func pack(t *testing.T, sheet, styles string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`,
		"_rels/.rels": relationships + `<Relationship Id="w" Target="xl/workbook.xml"
			Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>`,
		"xl/workbook.xml": `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"
			xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets><sheet name="Stops" sheetId="1" r:id="s"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": relationships + `<Relationship Id="s" Target="worksheets/sheet1.xml"/></Relationships>`,
		"xl/worksheets/sheet1.xml":   `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">` + sheet + `</worksheet>`,
		"xl/styles.xml":              `<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">` + styles + `</styleSheet>`,
	} {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = io.WriteString(part, content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestTimesAreSpeltAndMergedCellsRepeated(t *testing.T) {
	file := pack(t, someRows, someStyles)
	book, err := workbook.Read(file, 100)
	if err != nil {
		t.Fatal(err)
	}
	want := []workbook.Row{{Number: 1, Cells: []string{"north", "9:00"}}, {Number: 2, Cells: []string{"north", "2026-03-01 12:00", ""}}}
	if !reflect.DeepEqual(book.Sheets[0].Rows, want) || !book.Uncalculated {
		t.Errorf("got %+v", book)
	}
	if _, err := workbook.Read(file, 3); !errors.Is(err, workbook.ErrCells) {
		t.Errorf("past the limit, got %v", err)
	}
}

func TestADamagedSheetIsNotReadInPart(t *testing.T) {
	const first, last = `<sheetData><row><c><v>1</v></c></row>`, `<row><c><v>3</v></c></row></sheetData>`
	for _, damage := range []string{
		`<row><c t="inlineStr"><is><t>Fish & Chips</t></is></c></row>`, `<row><c><v>2</v></c><</row>`, `<row><c><v>2</v></c>`, "\x00",
	} {
		if book, err := workbook.Read(pack(t, first+damage+last, someStyles), 100); err == nil {
			t.Errorf("%q gave %+v", damage, book)
		}
	}
}

func TestAChartMayHaveASheetOfItsOwn(t *testing.T) {
	file := excelize.NewFile()
	err := errors.Join(file.SetCellValue("Sheet1", "A1", 7), file.MergeCell("Sheet1", "A1", "A2"),
		file.AddChartSheet("Chart", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Sheet1!$A$1:$A$2"}}}))
	var saved bytes.Buffer
	if err := errors.Join(err, file.Write(&saved)); err != nil {
		t.Fatal(err)
	}
	if book, err := workbook.Read(saved.Bytes(), 100); err != nil || book.Sheets[0].Rows[0].Cells[0] != "7" {
		t.Errorf("got %+v, %v", book, err)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(someRows, someStyles)
	f.Fuzz(func(t *testing.T, sheet, styles string) {
		const maxCells = 1000
		book, err := workbook.Read(pack(t, sheet, styles), maxCells)
		if err != nil {
			return
		}
		cells, last := 0, 0
		for _, row := range book.Sheets[0].Rows {
			if cells += len(row.Cells); row.Number <= last || cells > maxCells {
				t.Errorf("row %d follows row %d, and makes %d cells", row.Number, last, cells)
			}
			last = row.Number
		}
	})
}
