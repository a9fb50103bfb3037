package db

import (
	"fmt"
	"slices"
	"testing"

	"timetabledb/solver/model"
)

func TestADayNamesTheVersionThatGovernsItInTheReportToo(t *testing.T) {
	t.Parallel()
	s, ctx, in := emptyStore(t), t.Context(), threeSections()
	day := func(n int) model.Date { return model.NewDate(2020, 9, n) }
	in.Calendar.Dates = model.Dates{First: day(5), Last: day(25)}
	for i, o := range []PublishOptions{
		{AsOf: day(2)},
		{AsOf: day(3)},
		{AsOf: day(6), Classes: model.Dates{First: day(10)}},
		{AsOf: day(7), Classes: model.Dates{First: day(8), Last: day(11)}},
		{AsOf: day(14)}, // after a dated one, so from that day on
	} {
		got(s.ImportTimetables(ctx, importOf("Fall", in, inRooms(0, 1, 0))))
		got(s.Publish(ctx, fmt.Sprint("Fall@", i+1), o))
	}
	same(t, "the stretches", got(s.Stretches(ctx, "Fall")), []Stretch{
		{2, model.Dates{Last: day(7)}}, {4, model.Dates{First: day(8), Last: day(11)}},
		{3, model.Dates{First: day(12), Last: day(13)}}, {5, model.Dates{First: day(14)}},
	})
	for n, want := range map[int]int{2: 1, 3: 2, 7: 2, 8: 4, 11: 4, 12: 3, 14: 5, 30: 5} {
		same(t, fmt.Sprint("day ", n), got(s.Version(ctx, fmt.Sprint("Fall@", day(n)))).Number, want)
		sameRows(t, fmt.Sprint("the report of day ", n), 0,
			cellsOf(reportRows(t, s, ReportOfficial, ReportArgs{Date: day(n)}), 1), [][]any{{want}})
	}
	_, err := s.Version(ctx, fmt.Sprint("Fall@", day(1)))
	failWith(t, err, "had no published version")

	got(s.Publish(ctx, "Fall@1", PublishOptions{Classes: model.Dates{First: day(20), Last: day(25)}}))
	same(t, "the official version", got(s.Version(ctx, "Fall@published")).Number, 5)
	same(t, "the same by the views", slices.Concat(
		columnOf(t, s, "SELECT version FROM v_versions WHERE is_published"),
		columnOf(t, s, "SELECT version FROM v_publications WHERE official_until IS NULL")), []string{"5", "5"})
}
