//go:build unix

package main_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// comparison lists what was recorded and is no longer so. Additions are not losses.
type comparison func(was, now string) []string

var (
	csvHeader = regexp.MustCompile(`^\x{FEFF}?([a-z_0-9]+(?:,[a-z_0-9]+)*)\r?\n`)
	fieldName = regexp.MustCompile(`^[a-z_0-9.-]+$`) // the names in the inputs all have capitals
)

// shapeOf describes an outcome without its values, as a fact on each line.
func shapeOf(o outcome) string {
	facts := map[string]bool{}
	for _, name := range o.outputNames() {
		var document any
		text := o.outputs[name]
		switch header := csvHeader.FindStringSubmatch(text); {
		case text == "":
		case json.Unmarshal([]byte(text), &document) == nil:
			addKeys(facts, name+" $", document)
		case header != nil:
			facts[name+" columns "+header[1]] = true
		default:
			facts[name+" is written"] = true
		}
	}
	lines := append([]string{fmt.Sprint("exit ", o.exit)}, slices.Sorted(maps.Keys(facts))...)
	return strings.Join(lines, "\n") + "\n"
}

// addKeys notes the path and type of everything in a JSON value. A key that is a name, such as a room's, becomes *.
func addKeys(facts map[string]bool, path string, value any) {
	kind := ""
	switch value := value.(type) {
	case map[string]any:
		kind = " object"
		for key, member := range value {
			if !fieldName.MatchString(key) {
				key = "*"
			}
			addKeys(facts, path+"."+key, member)
		}
	case []any:
		kind = " list"
		for _, item := range value {
			addKeys(facts, path+"[]", item)
		}
	case string:
		kind = " text"
	case float64:
		kind = " number"
	case bool:
		kind = " boolean"
	}
	facts[path+kind] = true
}

// lostFromShape lets new columns follow the old ones, and a key that was null have any type.
func lostFromShape(was, now string) (losses []string) {
	facts := strings.Split(now, "\n")
	for fact := range strings.SplitSeq(strings.TrimSpace(was), "\n") {
		kept := slices.ContainsFunc(facts, func(today string) bool {
			return today == fact || strings.HasPrefix(today, fact+",") || strings.HasPrefix(today, fact+" ")
		})
		if !kept {
			losses = append(losses, "lost: "+fact)
		}
	}
	return losses
}

// printed describes an outcome by its exit code and all of its standard output.
func printed(o outcome) string { return fmt.Sprintf("exit %d\n%s", o.exit, o.outputs["stdout"]) }

// lostFromOutput lets JSON gain keys. Any other output must be the same.
func lostFromOutput(was, now string) []string {
	wasExit, wasText, _ := strings.Cut(was, "\n")
	nowExit, nowText, _ := strings.Cut(now, "\n")
	var wasJSON, nowJSON any
	if wasExit == nowExit && json.Unmarshal([]byte(wasText), &wasJSON) == nil &&
		json.Unmarshal([]byte(nowText), &nowJSON) == nil {
		return lostFromJSON("$", wasJSON, nowJSON)
	}
	wasLines, nowLines := strings.Split(was+"(the end)", "\n"), strings.Split(now+"(the end)", "\n")
	for i := range min(len(wasLines), len(nowLines)) {
		if wasLines[i] != nowLines[i] {
			return []string{fmt.Sprintf("line %d was %q and is %q", i, wasLines[i], nowLines[i])}
		}
	}
	return nil
}

func lostFromJSON(path string, was, now any) (losses []string) {
	switch was := was.(type) {
	case map[string]any:
		object, ok := now.(map[string]any)
		if !ok {
			return []string{path + " is no longer an object"}
		}
		for _, key := range slices.Sorted(maps.Keys(was)) {
			if member, ok := object[key]; ok {
				losses = append(losses, lostFromJSON(path+"."+key, was[key], member)...)
			} else {
				losses = append(losses, "lost: "+path+"."+key)
			}
		}
	case []any:
		list, ok := now.([]any)
		if !ok || len(list) != len(was) {
			return []string{fmt.Sprintf("%s is no longer a list of %d", path, len(was))}
		}
		for i := range was {
			losses = append(losses, lostFromJSON(fmt.Sprintf("%s[%d]", path, i), was[i], list[i])...)
		}
	default:
		if was != now {
			return []string{fmt.Sprintf("%s was %#v and is %#v", path, was, now)}
		}
	}
	return losses
}

func TestPromisedComparisonsTellALossFromAnAddition(t *testing.T) {
	const document, table = `{"a": [{"b": 1}], "c": null}`, "a,b\n1,2\n"
	for _, c := range []struct {
		name, was, now        string
		exit                  int
		shapeLost, outputLost bool
	}{
		{"the same table", table, table, 0, false, false},
		{"another exit code", table, table, 1, true, true},
		{"another exit code with JSON", document, document, 3, true, true},
		{"a column last", table, "a,b,c\n1,2,3\n", 0, false, true},
		{"a column first", table, "c,a,b\n3,1,2\n", 0, true, true},
		{"a column renamed", table, "a,bc\n1,2\n", 0, true, true},
		{"a row more", table, table + "3,4\n", 0, false, true},
		{"no output", table, "", 0, true, true},
		{"a key more", document, `{"a": [{"b": 1, "d": 2}], "c": null}`, 0, false, false},
		{"a nested key gone", document, `{"a": [{}], "c": null}`, 0, true, true},
		{"a null key gone", document, `{"a": [{"b": 1}]}`, 0, true, true},
		{"another type", document, `{"a": [{"b": "1"}], "c": null}`, 0, true, true},
		{"another value", document, `{"a": [{"b": 2}], "c": null}`, 0, false, true},
		{"an item more", document, `{"a": [{"b": 1}, {"b": 1}], "c": null}`, 0, false, true},
	} {
		was := outcome{outputs: map[string]string{"stdout": c.was}}
		now := outcome{exit: c.exit, outputs: map[string]string{"stdout": c.now}}
		if losses := lostFromShape(shapeOf(was), shapeOf(now)); (losses != nil) != c.shapeLost {
			t.Errorf("%s: the shape's losses are %q", c.name, losses)
		}
		if losses := lostFromOutput(printed(was), printed(now)); (losses != nil) != c.outputLost {
			t.Errorf("%s: the output's losses are %q", c.name, losses)
		}
	}
}
