package importer

import (
	"fmt"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// ordersAs writes six days of two stops' orders from that day of March, each as date, stop and quantity.
func ordersAs(header, line, layout string, from int) string {
	for d := range 6 {
		date := time.Date(2026, 3, from+d, 0, 0, 0, 0, time.UTC).Format(layout)
		header += fmt.Sprintf(line, date, "007", 10+d) + fmt.Sprintf(line, date, "Café Nord", 20-d)
	}
	return header
}

func withOrders(text, options string) (*Result, error) {
	stops, err := Import([]File{{Data: []byte("id,name,x,y,demand\n007,,1,1,12\nb,Café Nord,2,2,18\n")}}, Options{Depot: &[2]float64{}})
	if err != nil {
		return nil, err
	}
	values, _ := url.ParseQuery(options)
	values.Set("history", text)
	h, err := TakeHistory(values)
	if err != nil {
		return nil, err
	}
	return h.Extend(stops)
}

func TestPastOrdersReadTheSameHoweverWritten(t *testing.T) {
	const plain, header = "%s,%s,%d\n", "date,stop,quantity\n"
	const want = "&{[2026-03-11 2026-03-12 2026-03-13 2026-03-14 2026-03-15 2026-03-16] [{007 [10 11 12 13 14 15]} {b [20 19 18 17 16 15]}]}"
	clean := ordersAs(header, plain, time.DateOnly, 11)
	for _, c := range [][2]string{
		{clean},
		{ordersAs("", plain, "20060102", 11)},
		{ordersAs(header, plain, "1/2/2006 3:04 PM", 11)},
		{ordersAs(header, plain, "Mon 2-Jan-06", 11)},
		{ordersAs(header, plain, "06/01/02", 11), "history-dates=ymd"},
		{ordersAs("Aufträge März\n\nMenge;Kunde;Lieferdatum\n", "%[3]d,0;%[2]s;%[1]s\n", "02.01.2006", 11) + "180;Summe;\n"},
		{ordersAs("a\tb\tc\td\n", "%s\t%s\t%d\t99\n", time.RFC3339, 11), "history-map=quantity=c"},
		{strings.ReplaceAll(clean, "007", "7") + "2026-03-11,gone,5\n2026-03-11,b,-3\n2026-03-17,b,0\n"},
		{strings.Replace(clean, "2026-03-11,007,10", "46092,007,4\n11 mars 2026,007,6", 1)},
	} {
		result, err := withOrders(c[0], c[1])
		if err != nil {
			t.Errorf("%v in\n%s", err, c[0])
		} else if in := result.Instance.(*routing.Instance); fmt.Sprint(in.History) != want || len(in.Variation.Demand.CV.Each) != 2 {
			t.Errorf("got %v from\n%s", in.History, c[0])
		}
	}
}

func TestPastOrdersAreNeverGuessed(t *testing.T) {
	const plain, header = "%s,%s,%d\n", "date,stop,quantity\n"
	clean := ordersAs(header, plain, time.DateOnly, 1)
	for _, c := range [][3]string{
		{ordersAs(header, plain, "02/01/2006", 1), "", "may be 1 March 2026 or 3 January 2026"},
		{ordersAs(header, plain, "02/01/2006", 11), "history-dates=mdy", `"13/03/2026" is not a date`},
		{ordersAs("date,stop,a,b\n", "%s,%s,%d,5\n", time.DateOnly, 1), "", `could be under any of "a", "b"`},
		{clean + "soon,b,1\n", "", "row 14"},
		{clean + "2026-03-09,b,lots\n", "", `"lots" is not a number`},
		{header + "2026-03-01,b,1\n", "", "too few"},
		{header + "2026-03-01,z,1\n", "", "no row has an order"},
		{clean, "demand-cv=0.2", "one of the two"},
		{clean, "history-confidence=0.9", "choose the set"},
		{"", "history-dates=dmy", "give that file"},
		{"", "history-set=budget", "no past orders"},
	} {
		if _, err := withOrders(c[0], c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("got %v, want %q", err, c[2])
		}
	}
}

func FuzzPastOrders(f *testing.F) {
	f.Add(ordersAs("date,stop,quantity\n", "%s,%s,%d\n", "2 Jan 2006", 1))
	f.Add(ordersAs("", "%s;%s;%d,5\n", "02.01.06", 11))
	f.Fuzz(func(t *testing.T, text string) {
		if result, err := withOrders(text, ""); err == nil {
			if err := result.Instance.Validate(); err != nil {
				t.Error(err)
			}
		}
	})
}
