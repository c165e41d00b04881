"""Writing one path of a source as pieces of Cypher, for the statements under `cypher/paths/`.

Elements go by their place in the pattern. In what is written here the actor that is being read is
always `a`, its partner is `b`, and the element at place 2 is `e2`, whatever the user called them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from coterie._graph.sharing import MAX_SHARED
from coterie._store import mapping
from coterie._store.patterns import Element
from coterie._store.sources import filters, times
from coterie._store.statements import quoted, statement
from coterie._store.windows import Window

_Names = Callable[[int], str]
"""Gives the variable of the element at each place."""


@dataclass(frozen=True)
class PathCypher:
    """`number` is the path's place in its source, which keeps the paths' parameters apart.

    `is_actor` writes the test that a variable is one of the source's actors.
    """

    path: mapping.Path
    number: int
    window: Window | None
    is_actor: Callable[[str], str]

    @property
    def last(self) -> int:
        return len(self.path.pattern) - 1

    @property
    def middles(self) -> range:
        return range(2, self.last, 2)

    @property
    def shared(self) -> int | None:
        return self.path.place_of(self.path.shared) if self.path.shared else None

    @property
    def max_shared(self) -> int:
        return self.path.max_shared or MAX_SHARED

    @cached_property
    def parameters(self) -> dict[str, object]:
        tests = self._filters(lambda _: "x", range(self.last + 1))
        return {name: value for _, parameters in tests for name, value in parameters.items()}

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether the path reads the same from both ends, so that it matches each pair twice."""
        pattern = self.path.pattern
        wanted: list[dict[str, object]] = [{} for _ in pattern]
        for reference, value in self.path.where.items():
            place, key = self.path.resolved(reference)
            wanted[place][key] = value

        def shape(element: Element) -> object:
            return set(element.names), element.arrow, element.needs_all

        mirrored = [element.reversed() for element in reversed(pattern)]
        return list(map(shape, pattern)) == list(map(shape, mirrored)) and wanted == wanted[::-1]

    @property
    def has_counts(self) -> bool:
        """Whether a match can count as anything but 1."""
        return bool(self.path.count or self.path.shared or (self.window and self.path.time))

    def matches(self, *, incoming: bool, guarded: bool = True) -> str:
        """Clauses that lead from each `a` to its matches: a partner `b`, a count `n`, and the
        `share` to divide it by. Unless `guarded`, no middle node is checked for being crowded.
        """
        near, far, names = self._seen_from(incoming=incoming)
        count = self._property(names, self.path.count) or "1"
        count = times.count_within(self.window, count, self._property(names, self.path.time))
        partner = ["b <> a", self.is_actor("b")]
        if (shared := self.shared) is None:
            whole = self._match(names, near, far, partner, guarded=guarded)
            return f"{whole}\nWITH a, b, {count} AS n, 1 AS share"

        # The pattern is matched in two halves, so Cypher's rule that a match uses a relationship
        # only once must be spelled out.
        before, after = _between(near, shared)[:-1], _between(shared, far)[1:]
        once = [f"e{p} <> e{q}" for p in before for q in after if p % 2 and q % 2]
        fillings = {
            "near_half": self._match(names, near, shared, guarded=guarded),
            "far_half": self._match(names, shared, far, partner + once, guarded=guarded),
            "middle": names(shared),
            "packed": ", ".join(map(names, before)),
            "unpacked": ", ".join(f"way[{at}] AS {names(p)}" for at, p in enumerate(before)),
            "actors_there": self._actors_at(names(shared), self.max_shared),
            "max_shared": str(self.max_shared),
            "count": count,
        }
        return statement("fragments/shared_matches", fillings)

    def fillings(self, *, incoming: bool, guarded: bool = True) -> dict[str, str]:
        """What `paths/links` needs to read this path in one direction."""
        near, _, names = self._seen_from(incoming=incoming)
        gathered = "0"
        if self.shared is not None:
            ways = self._match(names, near, self.shared, guarded=guarded)
            gathered = f"COUNT {{ UNWIND own AS a {ways} RETURN a LIMIT $most }}"
        return {
            "gathered": gathered,
            "matches": self.matches(incoming=incoming, guarded=guarded),
            "is_wanted": "true",
            "sums": statement("fragments/sums" if self.has_counts else "fragments/tallies"),
        }

    def crowded(self, place: int) -> str:
        """A MATCH of the nodes `e` that are passed over at this middle place."""
        if place == self.shared:
            # Where each actor is a step away, the node's degrees rule most nodes out at once.
            is_star = self.last == 4
            tests = [" + ".join(self._degrees("e", place)) + f" > {self.max_shared}"] * is_star
            tests.append(f"{self._actors_at('e', self.max_shared)} > {self.max_shared}")
        else:
            # Its whole degree is the quickest thing to ask of a node, and rules out nearly all.
            is_large = f"COUNT {{ (e)--() }} > {self.max_shared}"
            tests = [is_large, f"NOT {self._is_passable('e', place)}"]
        return self._match(lambda _: "e", place, place, tests, guarded=False)

    def element(self, place: int) -> str:
        """A pattern that finds each element `e` that could stand at this place, just once."""
        element = self.path.pattern[place]
        if element.arrow is None:
            return element.written("e")
        return f"(){element._replace(arrow='->').written('e')}()"

    def ends(self, place: int) -> str:
        """A union that returns each `actor` whose links may depend on the element `e` there.

        Filters are left out, and the two ends are found apart: after an edit, the element may no
        longer be part of a whole match.
        """
        halves = []
        for end in (0, self.last):
            if end == place:
                halves.append("RETURN e AS actor")
            elif self.shared is not None or place not in (0, self.last):
                halves.append(self._half_to(end, place))
        return "\nUNION\n".join(halves)

    def _seen_from(self, *, incoming: bool) -> tuple[int, int, _Names]:
        """The places of the actor that is read and of its partner, and the variables."""
        near, far = (self.last, 0) if incoming else (0, self.last)
        return near, far, lambda at: "a" if at == near else "b" if at == far else f"e{at}"

    def _half_to(self, end: int, place: int) -> str:
        def names(at: int) -> str:
            return "e" if at == place else "actor" if at == end else f"e{at}"

        # A relationship cannot start a pattern, so the node on its other side is taken along.
        start = place if place % 2 == 0 else place + (1 if end == 0 else -1)
        passed = [at for at in _between(place, end) if at in self.middles]
        tests = [self.is_actor("actor")]
        for at in passed:
            # A node that has only just become crowded has taken its links away, so it is followed.
            room = 2 * self.max_shared
            is_shared = at == self.shared
            small = f"{self._actors_at(names(at), room)} <= {room}" if is_shared else None
            tests.append(small or self._is_passable(names(at), at))
        chain = self._chain(names, start, end)
        return f"MATCH {chain}\nWHERE {' AND '.join(tests)}\nRETURN actor"

    def _match(
        self, names: _Names, first: int, last: int, tests: Iterable[str] = (), *, guarded: bool
    ) -> str:
        """A MATCH of the part of the pattern between two nodes, with its filters."""
        places = _between(first, last)
        conditions = [*tests, *(test for test, _ in self._filters(names, places))]
        for place in set(places).intersection(self.middles):
            if not self.path.pattern[place].names:
                conditions.append(f"NOT {names(place)}:DetectedCommunity")
            if guarded and place != self.shared:
                conditions.append(self._is_passable(names(place), place))
        where = "\nWHERE " + " AND ".join(conditions) if conditions else ""
        return f"MATCH {self._chain(names, first, last)}{where}"

    def _chain(self, names: _Names, first: int, last: int) -> str:
        elements = ((self.path.pattern[place], names(place)) for place in _between(first, last))
        return "".join((e if first <= last else e.reversed()).written(name) for e, name in elements)

    def _filters(self, names: _Names, places: range) -> list[tuple[str, dict[str, object]]]:
        tests = []
        for at, (reference, wanted) in enumerate(self.path.where.items()):
            place, key = self.path.resolved(reference)
            if place in places:
                subject = f"{names(place)}.{quoted(key)}"
                tests.append(filters.condition(subject, wanted, f"path{self.number}_where{at}"))
        return tests

    def _property(self, names: _Names, reference: str | None) -> str | None:
        if reference is None:
            return None
        place, key = self.path.resolved(reference)
        return f"{names(place)}.{quoted(key)}"

    def _degrees(self, node: str, place: int) -> list[str]:
        """How many relationships a middle node has towards either end, which Neo4j has at hand."""
        sides = self.path.pattern[place - 1].reversed(), self.path.pattern[place + 1]
        return [f"COUNT {{ ({node}){side.written()}() }}" for side in sides]

    def _is_passable(self, node: str, place: int) -> str:
        """The test that a middle node which is not `shared` is not crowded.

        The pairs through it number its two degrees multiplied. So a mail to thousands is passable,
        and a group of thousands is not. A `max_shared` that the user gave bounds either side.
        """
        joiner = " AND " if self.path.max_shared and not self.path.shared else " OR "
        tests = (f"{degree} <= {self.max_shared}" for degree in self._degrees(node, place))
        return f"({joiner.join(tests)})"

    def _actors_at(self, node: str, most: int) -> str:
        """How many different actors the shared node has. The count stops just past `most`."""
        shared = self.shared
        assert shared is not None

        def half(end: int) -> str:
            def names(place: int) -> str:
                return node if place == shared else "member" if place == end else f"k{place}"

            found = self._match(names, shared, end, [self.is_actor("member")], guarded=False)
            return f"{found}\nRETURN DISTINCT member"

        is_mirrored = self.is_symmetric and 2 * shared == self.last
        halves = "\nUNION\n".join(map(half, (0,) if is_mirrored else (0, self.last)))
        return f"COUNT {{ CALL ({node}) {{ {halves} }} RETURN member LIMIT {most + 1} }}"


def _between(first: int, last: int) -> range:
    """The places from one to the other, both included, in either direction."""
    return range(first, last + 1) if first <= last else range(first, last - 1, -1)
