package paper

// A Table runs down the page and on to the next, where its headers are repeated.
type Table struct {
	Columns []Column
	Rows    []Row
	// Shrink is the share by which type and spacing are made smaller.
	Shrink float64
	// Continued, if set, is called at the top of each further page.
	Continued func()
}

// A Column with no Width takes what the others leave.
type Column struct {
	Header string
	Width  float64
	Right  bool
}

// A Row has a cell for each column.
type Row struct {
	Cells []Cell
	Fill  Colour
	// Mark, if set, draws more on the row, given the middle of its first line.
	Mark func(y float64)
}

// A Cell is paragraphs, one under the other. Empty ones take no room.
type Cell []Span

// A Span is text in one style.
type Span struct {
	Style Style
	Text  string
}

// Cell returns a cell of one text in this style.
func (s Style) Cell(text string) Cell { return Cell{{s, text}} }

const (
	headerHeight = 6.0
	leastRow     = 4.8
	padX, padY   = 1.5, 0.95
	// linesPerSpan keeps any row within a page.
	linesPerSpan = 8
)

func (t Table) widths() []float64 {
	widths, left := make([]float64, len(t.Columns)), Width
	for _, column := range t.Columns {
		left -= column.Width
	}
	for i, column := range t.Columns {
		if widths[i] = column.Width; column.Width == 0 {
			widths[i] = left
		}
	}
	return widths
}

func (t Table) pad() float64 { return padY * (1 - 2*t.Shrink) }

func (t Table) headed() bool { return t.Columns[len(t.Columns)-1].Header != "" }

// lay breaks a row's cells into lines.
func (d *Document) lay(t Table, row Row) (cells []Cell, height float64) {
	widths := t.widths()
	for i, cell := range row.Cells {
		var lines Cell
		down := 0.0
		for _, span := range cell {
			if span.Text == "" {
				continue
			}
			span.Style.Size *= 1 - t.Shrink
			for _, line := range d.wrap(span.Style, span.Text, widths[i]-2*padX, linesPerSpan) {
				lines, down = append(lines, Span{span.Style, line}), down+span.Style.leading()
			}
		}
		cells, height = append(cells, lines), max(height, down)
	}
	return cells, max(leastRow, height+2*t.pad())
}

// Height is what a table would take on an endless page.
func (d *Document) Height(t Table) float64 {
	total := headerHeight
	for _, row := range t.Rows {
		_, height := d.lay(t, row)
		total += height
	}
	return total
}

// Table draws a table across the page, and moves down past it. It has headers if its last column has one.
func (d *Document) Table(t Table) {
	for i, row := range t.Rows {
		cells, height := d.lay(t, row)
		if i == 0 {
			d.Room(headerHeight + height)
			d.headers(t)
		} else if d.Room(height) {
			if t.Continued != nil {
				t.Continued()
			}
			d.headers(t)
		}
		if row.Fill != 0 {
			d.Rect(Pen{Fill: row.Fill}, Box{Left, d.Y + 0.1, Width, height - 0.1}, 0)
		}
		d.cells(t, cells)
		if row.Mark != nil {
			row.Mark(d.Y + t.pad() + (1-t.Shrink)*Body.leading()/2)
		}
		d.Y += height
		d.Line(Pen{Colour: Rule, Width: 0.2}, Point{X: Left, Y: d.Y}, Point{X: Right, Y: d.Y})
	}
}

func (d *Document) headers(t Table) {
	if !t.headed() {
		return
	}
	var cells []Cell
	for _, column := range t.Columns {
		cells = append(cells, Small.Cell(column.Header))
	}
	d.cells(t, cells)
	d.Y += headerHeight
	d.Line(Pen{Colour: StrongRule, Width: 0.3}, Point{X: Left, Y: d.Y}, Point{X: Right, Y: d.Y})
}

func (d *Document) cells(t Table, cells []Cell) {
	left, widths := Left, t.widths()
	for i, lines := range cells {
		baseline := d.Y + t.pad() + (1-t.Shrink)*Body.em() // the first lines of a row stand level
		for j, line := range lines {
			if j > 0 {
				baseline += line.Style.leading()
			}
			if t.Columns[i].Right {
				d.Text(left+widths[i]-padX, baseline, line.Style.Right(), line.Text)
			} else {
				d.Text(left+padX, baseline, line.Style, line.Text)
			}
		}
		left += widths[i]
	}
}

// A Tile is a figure with its name above it, and perhaps a remark under it.
type Tile struct {
	Name, Value, Remark string
}

// Tiles draws a strip of figures across the page, and moves down past it.
func (d *Document) Tiles(tiles []Tile) {
	const gap = 2.5
	width, height := (Width+gap)/float64(len(tiles))-gap, 13.5
	for _, tile := range tiles {
		if tile.Remark != "" {
			height = 18
		}
	}
	for i, tile := range tiles {
		x, room := Left+float64(i)*(width+gap), width-6
		d.Rect(Pen{Fill: Sunken}, Box{x, d.Y, width, height}, 2)
		d.Text(x+3, d.Y+4.8, Small, d.Fit(Small, tile.Name, room))
		value := Style{Size: 13, Bold: true, Colour: Ink}
		value.Size = max(7, value.Size*min(1, 0.99*room/d.Measure(value, tile.Value)))
		d.Text(x+3, d.Y+10.5, value, d.Fit(value, tile.Value, room))
		d.Text(x+3, d.Y+15, Small, d.Fit(Small, tile.Remark, room))
	}
	d.Y += height
}
