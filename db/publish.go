package db

import (
	"context"
	"errors"
	"fmt"
	"time"

	"timetabledb/db/internal/query"
	"timetabledb/solver/model"
)

// endOfTime sorts after every moment.
const endOfTime = "9999-12-31T23:59:59Z"

// Publication records that a version became its term's official one.
type Publication struct {
	Number      int
	EffectiveAt time.Time
	RecordedAt  time.Time
	Note        string
	Classes     model.Dates // those that it governs; zero for all
}

// PublishOptions are the settings of Publish.
type PublishOptions struct {
	AsOf  model.Date // a past day from which it was official; 0 means now
	Force bool       // allow hard violations
	Note  string
	// Classes keeps it to the classes from a day on, or in a range. Left empty, it governs them all, unless the
	// term has been published from a date before: then it leaves alone those before the day on which it takes effect.
	Classes model.Dates
}

// Publish marks a version as official, and returns it with its score by today's rules.
// One with hard violations needs Force, unless it is a schedule that was
// imported, whose clashes are a matter of record.
func (s *Store) Publish(ctx context.Context, name string, o PublishOptions) (info VersionInfo, err error) {
	err = s.write(ctx, func(t *tx) error {
		term, number, err := t.resolve(ctx, name)
		if err != nil {
			return err
		}
		head, err := t.judgedToday(ctx, term, number)
		if err != nil {
			return err
		}
		if err := t.checkPublishable(ctx, versionName(term.Name, number), head, o.Force); err != nil {
			return err
		}
		effective, err := t.effectiveMoment(ctx, term.ID, o.AsOf)
		if err != nil {
			return err
		}
		classes, err := t.classesToGovern(ctx, term, effective, o)
		if err != nil {
			return err
		}
		row := query.InsertPublicationParams{
			VersionID: head.ID, EffectiveAt: effective, RecordedAt: t.now, Note: o.Note,
			FirstDate: dateColumn(classes.First), LastDate: dateColumn(classes.Last),
		}
		if err := t.q.InsertPublication(ctx, row); err != nil {
			return err
		}
		infos, err := t.versionInfos(ctx, term, number, number)
		if err == nil {
			info = infos[0]
			info.Score.Hard, info.Score.Soft, info.Inherited = head.Hard, head.Soft, head.Inherited
		}
		return err
	})
	return info, err
}

// judgedToday returns a version's row with the score that check would give.
func (t *tx) judgedToday(ctx context.Context, term query.Term, number int) (query.Version, error) {
	head, err := t.q.GetVersionByNumber(ctx, query.GetVersionByNumberParams{TermID: term.ID, Number: number})
	if err != nil || head.Scorer >= scorerRevision {
		return head, err
	}
	v, err := t.version(ctx, term, number)
	if err == nil {
		now := v.Report()
		head.Hard, head.Soft, head.Inherited = now.Hard, now.Soft, now.Inherited
	}
	return head, err
}

func (t *tx) checkPublishable(ctx context.Context, name string, v query.Version, force bool) (err error) {
	if v.Hard == 0 || force {
		return nil
	}
	for Origin(v.Origin) == OriginRestore && v.ParentID != nil {
		if v, err = t.q.GetVersion(ctx, *v.ParentID); err != nil {
			return err
		}
	}
	if Origin(v.Origin) == OriginImport {
		return nil
	}
	return fmt.Errorf("%s has hard violations (%d), which check lists; mend them, or publish it as it is with --force",
		name, v.Hard)
}

// effectiveMoment is the start of a past day, or else now; but then never
// before the term's last publication, which a faster clock may have stamped.
func (t *tx) effectiveMoment(ctx context.Context, termID int, asOf model.Date) (string, error) {
	now := parseMoment(t.now)
	utcDay, localDay := model.NewDate(now.Date()), model.NewDate(now.Local().Date())
	switch {
	case asOf > max(utcDay, localDay):
		return "", fmt.Errorf("%v is in the future; --as-of records a past publication, so publish on the day instead", asOf)
	case asOf != 0 && asOf < utcDay:
		return moment(asOf.Time()), nil
	}
	earlier, err := t.q.ListPublications(ctx, termID)
	if len(earlier) == 0 {
		return t.now, err
	}
	return max(t.now, earlier[len(earlier)-1].EffectiveAt), err
}

// Publications lists a term's publications in the order that they took effect.
func (s *Store) Publications(ctx context.Context, term string) (list []Publication, err error) {
	err = s.read(ctx, func(t *tx) error {
		row, err := t.term(ctx, term)
		if err != nil {
			return err
		}
		rows, err := t.q.ListPublications(ctx, row.ID)
		for _, p := range rows {
			classes, bad := datesOf(p.FirstDate, p.LastDate)
			err = errors.Join(err, bad)
			add(&list, Publication{p.Number, parseMoment(p.EffectiveAt), parseMoment(p.RecordedAt), p.Note, classes})
		}
		return err
	})
	return list, err
}

// official returns the number of the version that was official at a moment, or 0.
func (t *tx) official(ctx context.Context, termID int, at string) (number int, err error) {
	rows, err := t.q.ListPublications(ctx, termID)
	for _, p := range rows {
		if p.EffectiveAt <= at && p.LastDate == nil {
			number = p.Number
		}
	}
	return number, err
}
