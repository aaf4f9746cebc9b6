package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html/charset"
)

// open checks the archive's size before anything is unpacked. The zip reader holds each part to its stated size.
func open(data []byte) (*zip.Reader, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(part.Name, "workbook.xml") }) {
		return nil, ErrNotWorkbook
	}
	room := uint64(MaxUnpacked)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return nil, ErrUnpacked
		}
		room -= part.UncompressedSize64
	}
	return archive, nil
}

// findings are what the library does not tell as it reads the rows.
type findings struct {
	tallMerges, uncalculated bool
	// damage is where a sheet's XML breaks off. The library takes that for the end of the sheet.
	damage error
}

var (
	mergedRange = regexp.MustCompile(`mergeCell ref="[A-Z]+(\d+):[A-Z]+(\d+)"`)
	noValue     = regexp.MustCompile(`</f>(?:</c>|<v ?/>|<v></v>)`)
)

func inspect(archive *zip.Reader) (found findings) {
	for _, part := range archive.File {
		if !strings.Contains(part.Name, "worksheets") || path.Ext(part.Name) != ".xml" {
			continue
		}
		content, err := unpack(part)
		if err == nil {
			err = checkXML(content)
		}
		if err != nil {
			return findings{damage: fmt.Errorf("%s: %w", path.Base(part.Name), err)}
		}
		for _, ends := range mergedRange.FindAllSubmatch(content, -1) {
			found.tallMerges = found.tallMerges || !bytes.Equal(ends[1], ends[2])
		}
		for _, at := range noValue.FindAllIndex(content, -1) {
			cell := content[max(0, bytes.LastIndex(content[:at[0]], []byte("<c "))):at[0]]
			if !bytes.Contains(cell, []byte(`t="str"`)) { // a formula may well give an empty text
				found.uncalculated = true
				break
			}
		}
	}
	return found
}

func unpack(part *zip.File) ([]byte, error) {
	content, err := part.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = content.Close() }() // only read from
	return io.ReadAll(content)
}

func checkXML(content []byte) error {
	decoder := xml.NewDecoder(bytes.NewReader(content))
	decoder.CharsetReader = charset.NewReaderLabel
	for {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}
