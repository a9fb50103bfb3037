#!/bin/sh
# The commands that made release.db from the synthetic files in inputs/, with the release's binary as timetable and
# under "unshare -u". They are a record: the database is never made again.
set -eu
hostname registry
cd "$(dirname "$0")/inputs"
export TZ=UTC TIMETABLE_DB=../release.db
[ ! -e $TIMETABLE_DB ] || { echo "release.db is never made again" >&2; exit 1; }
repeatable="--seed 1 --threads 1 --iterations 2000"

timetable import fall --term Fall
timetable solve Fall $repeatable --note "first draft"
timetable publish Fall@1 --as-of 2025-08-01 --note "for enrolment"
timetable move Fall HIS/01 --room Hall --note "by hand"
timetable pin Fall HIS/01 --only time
timetable block Fall --room R1
timetable solve Fall --from Fall@2 $repeatable
timetable publish Fall@3 --as-of 2025-08-20
timetable restore Fall@2 --note "back again"

timetable import-schedule spring.csv --term Spring
timetable publish Spring@1 --as-of 2026-01-05
timetable block Spring --room R2
timetable solve Spring --from Spring@1 --keep-clashes $repeatable

timetable roll-forward Fall --to NextFall --first-day 2026-08-31 --keep-pins
timetable solve NextFall --from Fall@3 $repeatable

timetable import tiny.ctt --term Tiny
timetable import-schedule tiny.sol --term Tiny
timetable solve Tiny --solver de,auto --param de.population=8 --seed 1 --threads 1 --iterations 20
timetable compare Tiny --solver ga,de --runs 2 --iterations 3 --threads 1
timetable calibrate Tiny --solver ga --sweep mutation=0.1,0.2 --sweep population=8 --repeats 1 --iterations 3
timetable solve Tiny --solver hyper --seed 1 --threads 1 --iterations 20
timetable import tiny.ctt --term Impossible
timetable block Impossible --room RA
timetable term archive Tiny
timetable term order Fall Spring NextFall
