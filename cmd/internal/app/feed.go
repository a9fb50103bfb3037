package app

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/model"
)

// Feed is the calendar of one lecturer, group or room. Its key opens that calendar and nothing else.
type Feed struct {
	Kind model.Kind `json:"kind"`
	Name string     `json:"name"`
	Key  string     `json:"key"`
}

func feedOf(secret string, kind model.Kind, name string) Feed {
	mac := hmac.New(sha256.New, []byte(secret))
	fmt.Fprintf(mac, "%q %q", kind, name)
	return Feed{kind, name, fmt.Sprintf("%.16x", mac.Sum(nil))}
}

// Feeds lists a term's feeds, of which it has none until StartFeeds.
func Feeds(j *Job, o TermOptions) ([]Feed, error) {
	in, err := j.instance(o.Term)
	if err != nil {
		return nil, err
	}
	keys, err := j.store.FeedKeys(j.ctx)
	i := slices.IndexFunc(keys, func(k db.FeedKey) bool { return k.Term == in.Term })
	if i < 0 {
		return []Feed{}, err
	}
	secret := keys[i].Secret
	all := slices.Concat(
		each(in.Data.Lecturers, func(l model.Lecturer) Feed { return feedOf(secret, model.KindLecturer, l.Name) }),
		each(in.Data.Groups, func(g model.Group) Feed { return feedOf(secret, model.KindGroup, g.Name) }),
		each(in.Data.Rooms, func(r model.Room) Feed { return feedOf(secret, model.KindRoom, r.Name) }))
	slices.SortStableFunc(all, func(a, b Feed) int { return reports.CompareNames(a.Name, b.Name) })
	return all, nil
}

// StartFeeds gives a term's feeds new keys. Any that were given out before stop working.
func StartFeeds(j *Job, o TermOptions) (None, error) {
	store, err := j.open()
	if err != nil {
		return None{}, err
	}
	return None{}, store.SetFeedKey(j.ctx, db.FeedKey{Term: o.Term, Secret: rand.Text()})
}

// FeedOptions name a feed, and where its calendar goes.
type FeedOptions struct {
	Feed
	To io.Writer `json:"-"`
}

// WriteFeed writes a feed's calendar as it is now published. A wrong key gives db.ErrNotFound.
func WriteFeed(j *Job, o FeedOptions) (string, error) {
	store, err := j.open()
	if err != nil {
		return "", err
	}
	keys, err := store.FeedKeys(j.ctx)
	if err != nil {
		return "", err
	}
	filter := map[model.Kind]reports.Filter{
		model.KindLecturer: {Lecturer: o.Name}, model.KindGroup: {Group: o.Name}, model.KindRoom: {Room: o.Name},
	}[o.Kind]
	for _, key := range keys {
		if hmac.Equal([]byte(feedOf(key.Secret, o.Kind, o.Name).Key), []byte(o.Key)) && !filter.IsZero() {
			return Export(j, ExportOptions{Version: key.Term + "@published", Filter: filter, Output: Output{"ics", o.To}})
		}
	}
	return "", db.ErrNotFound
}
