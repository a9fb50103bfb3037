#!/usr/bin/env python3
"""A solver plugin: first fit in random order, repeated until nothing clashes.

It keeps what the start has placed, avoids clashes and unavailable times, and
ignores dates, students, "only" windows, those of parent groups, and the other
rules. Run it with --solver exec:docs/plugin.py.
"""

import copy
import itertools
import json
import random
import sys
import time
from collections import defaultdict
from typing import Any

Json = dict[str, Any]
Party = tuple[str, str]  # such as ("room", "A1")


def overlap(a: Json, b: Json) -> bool:
    weeks = "weeks" not in a or "weeks" not in b or any(w in b["weeks"] for w in a["weeks"])
    hours = max(a["start"], b["start"]) < min(a["end"], b["end"])
    return weeks and hours and any(d in b["days"] for d in a["days"])


def staff(timetable: Json, meeting: Json) -> Json:
    """Returns what holds a meeting's lecturers: its own entry, or else its section."""
    section: Json = timetable[meeting["section"]]
    return next((own for own in section.get("own_lecturers", []) if own["meeting"] == meeting["meeting"]), section)


def attempt(term: Json, rng: random.Random) -> tuple[int, Json]:
    """Returns a timetable, and how many of its classes found no free place."""
    timetable: Json = copy.deepcopy(term["start"])
    busy: dict[Party, list[Json]] = defaultdict(list)
    for window in term["availability"]:
        if window["level"] == "unavailable":
            busy[window["kind"], window["name"]].append(window)
    for team in term["teams"] + term.get("meeting_teams", []):
        posts = [timetable[key] for key in team["sections"]] + [staff(timetable, m) for m in team.get("meetings", [])]
        allowed = [name for name in term["lecturers"] if name not in team.get("barred", [])]
        lecturers = posts[0]["lecturers"] or ([rng.choice(allowed)] if allowed else [])
        for post in posts:
            post["lecturers"] = lecturers

    def placement(part: Json) -> Json:
        first = part["meetings"][0]
        return timetable[first["section"]]["meetings"][first["meeting"]] or {}

    def people(cls: Json) -> list[Party]:
        meetings = [m for part in cls["parts"] for m in part["meetings"]]
        sections = [term["sections"][m["section"]] for m in meetings]
        return (
            [("section", m["section"]) for m in meetings]
            + [("lecturer", name) for m in meetings for name in staff(timetable, m)["lecturers"]]
            + [("group", name) for s in sections for name in s.get("leaf_groups", s["groups"])]
        )

    def free(party: Party, when: str) -> bool:
        return not any(overlap(term["times"][when], other) for other in busy[party])

    def rooms(cls: Json, when: str) -> tuple[list[str | None], bool]:
        """Picks a room for each part, and says whether all are free."""
        chosen: list[str | None] = []
        ok = True
        for part in cls["parts"]:
            allowed = list(term["rooms"]) if part["rooms"] is None else part["rooms"]
            if placement(part).get("room"):
                allowed = [placement(part)["room"]]
            room = next((r for r in allowed if r not in chosen and free(("room", r), when)), None)
            ok = ok and (room is not None or not allowed)
            chosen.append(room or next(iter(allowed), None))
        return chosen, ok

    def fits(cls: Json, when: str) -> bool:
        courses = [("course", term["sections"][m["section"]]["course"]) for p in cls["parts"] for m in p["meetings"]]
        return all(free(party, when) for party in people(cls) + courses) and rooms(cls, when)[1]

    failures = 0
    for cls in sorted(term["classes"], key=lambda c: (not placement(c["parts"][0]), len(c["times"]), rng.random())):
        kept = placement(cls["parts"][0]).get("time")
        if cls["optional"] and not kept:
            continue
        times = [kept] if kept else rng.sample(cls["times"], len(cls["times"]))
        when = next((t for t in times if fits(cls, t)), None)
        failures += when is None
        when = when or times[0]
        chosen, _ = rooms(cls, when)
        for part, room in zip(cls["parts"], chosen):
            for m in part["meetings"]:
                timetable[m["section"]]["meetings"][m["meeting"]] = {"time": when, "room": room}
        for party in people(cls) + [("room", r) for r in chosen if r]:
            busy[party].append(term["times"][when])
    return failures, timetable


def main() -> None:
    begun = time.monotonic()
    term: Json = json.load(sys.stdin.buffer)
    if term["protocol"] != 1:
        sys.exit("this plugin speaks protocol 1")
    rng = random.Random(term["seed"])
    seconds = (term["time_ms"] or float("inf")) / 1000
    fewest = sys.maxsize
    for tries in itertools.count(1):
        failures, timetable = attempt(term, rng)
        if failures < fewest:
            fewest = failures
            print(json.dumps({"protocol": 1, "timetable": timetable, "iterations": tries}), flush=True)
        spent = time.monotonic() - begun
        if fewest == 0 or tries == term["iterations"] or spent + spent / tries > seconds:  # no time for another
            break


if __name__ == "__main__":
    main()
