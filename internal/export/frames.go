package export

import (
	"github.com/hedgeroute/hedgeroute/internal/export/paper"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/fallback"
	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/week"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A series says what the frames of a kind's plans are. Routing's is empty.
type series struct {
	// word is what one is called.
	word string
	// dated frames are days in a row, from the request's date on.
	dated bool
	// overview, if set, is the kind's own sheet in the workbook.
	overview func(schedule) tab
}

func seriesOf(instance solver.Instance) series {
	switch instance.(type) {
	case *week.Instance:
		return series{"day", true, schedule.orderDays}
	case *consistent.Instance:
		return series{"day", false, schedule.arrivals}
	case *promise.Instance:
		return series{"scenario", false, schedule.promises}
	case *fallback.Instance:
		return series{word: "alternative"}
	}
	return series{}
}

func framesOf(instance solver.Instance, layout solver.Layout) []routing.Frame {
	if framed, ok := instance.(routing.Framed); ok {
		return framed.Frames(layout)
	}
	return []routing.Frame{{Instance: instance.(*routing.Instance), Routes: layout.(*routing.Layout).Routes}}
}

// daysTo is how long after the request's date a frame is driven.
func (s series) daysTo(frame int) int {
	if !s.dated {
		return 0
	}
	return frame
}

// frameColumns say which frame an event is in.
func (s schedule) frameColumns() (columns []column) {
	add := func(header string, of func(frame int) cell) {
		columns = append(columns, column{header, func(e event) cell { return onlyIf(e.route > 0, of(e.frame)) }})
	}
	if s.word != "" {
		add(s.word, func(frame int) cell { return frame + 1 })
		add(s.word+"_name", func(frame int) cell { return s.frames[frame].Name })
	}
	if s.dated && s.Date != "" {
		add("date", func(frame int) cell { return s.dateAfter(frame) })
	}
	return columns
}

// frameMaps draws the first frames of the report's plan, three to a row.
func (r report) frameMaps() {
	const across, most, height = 3, 9, 48
	const width = (paper.Width - (across-1)*gap) / across
	s := newSchedule(r.Request)
	if !s.mappable() {
		return
	}
	hint := r.c.Name(r.Plan)
	if len(s.frames) > most {
		hint += ", in the first " + words.Count(most, s.word)
	}
	r.d.Heading("Routes", hint, height+5)
	for i, frame := range s.frames[:min(len(s.frames), most)] {
		if i > 0 && i%across == 0 {
			r.d.Y += height + 7
			r.d.Room(height + 5)
		}
		box := paper.Box{X: paper.Left + float64(i%across)*(width+gap), Y: r.d.Y + 5, W: width, H: height}
		r.d.Text(box.X, r.d.Y+3, paper.Strong, r.d.Fit(paper.Strong, frame.Name, width-20))
		r.d.Text(box.X+box.W-2, r.d.Y+3, paper.Small.Right(), words.Count(len(frame.Routes), "route"))
		s.drawFrame(r.d, box, s.extent(), i, routing.MatchRoutes(s.frames[0].Routes, frame.Routes))
	}
	r.d.Y += height + 5
}
