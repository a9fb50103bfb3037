package migrate

import (
	"context"
	"strings"
)

// toFormat2 recounts the changes, since format 1 saw neither new dates nor part-term meetings that exchange places.
func toFormat2(ctx context.Context, f File) error {
	if err := execAll(ctx, f.Tx, listImportedFiles); err != nil {
		return err
	}
	return f.RecountChanges(ctx)
}

// Format 1 names a file only as an instance's source, where a command may stand instead.
const listImportedFiles = `
	INSERT INTO imported_files (term_id, name, digest, holds_term)
	SELECT term_id, source, '', NOT derived FROM instances
	WHERE substr(source, 1, instr(source, ' ')) NOT IN ('block ', 'unblock ', 'pin ', 'unpin ', 'move: ', 'roll-forward ')
	UNION
	SELECT term_id, substr(source, instr(source, ') with ') + 7), '', 0 FROM instances
	WHERE source LIKE 'roll-forward from %) with %'`

func format1Objects() []string {
	names := strings.Fields(`
		assignment_days v_terms v_versions v_changes v_publications v_sections v_section_lecturers v_section_groups
		v_meetings v_room_use v_lecturer_load v_violations v_availability v_runs v_run_params
		runs_by_instance runs_in_progress assignments_by_room assignment_lecturers_by_lecturer publications_by_version
		terms_no_replace runs_keep_settings run_params_no_replace`)
	const tables = `
		weekdays terms instances holidays rules rooms room_types room_lists room_list_rooms lecturers lecturer_profiles
		student_groups patterns pattern_times sections section_lecturers section_groups meetings availability pins
		runs run_params run_trace run_scores run_stats
		versions version_changes assignments assignment_lecturers violations violation_meetings publications`
	for name := range strings.FieldsSeq(tables) {
		names = append(names, name, name+"_no_insert", name+"_no_update", name+"_no_delete")
	}
	return names
}
