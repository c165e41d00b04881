"""An actor's communities in one round trip. This is what other services ask most often."""

from __future__ import annotations

from coterie._errors import NotFoundError
from coterie._store import detections
from coterie._store.database import Database, Row, Scope
from coterie._store.detections import Detection, DetectionRecord

_MOST_REMEMBERED = 1000


class Lookups:
    """Remembers each detection as it last was. The query itself checks that it still is."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, str], tuple[Detection, Scope]] = {}

    def actor(self, db: Database, graph: str, name: str, actor: str) -> tuple[DetectionRecord, Row]:
        if remembered := self._known.get((graph, name)):
            detection, scope = remembered
            ids = detection.source.stored_ids([actor])
            for row in db.read_at_once("results/actor", scope, ids=ids):
                return detection.record, row

        detection = detections.get(db, graph, name)
        record, scope = detection.record, detection.scope()
        calibration = record.calibration.model_dump_json() if record.calibration else ""
        state = [
            record.uid,
            record.revision,
            record.publication or "",
            record.publishing,
            calibration,
        ]
        if len(self._known) >= _MOST_REMEMBERED:
            self._known.clear()
        self._known[graph, name] = detection, scope.having(known=state)
        ids = detection.source.stored_ids([actor])
        for row in db.read("results/actor", scope, ids=ids, known=None):
            return record, row
        raise NotFoundError(f"Graph {graph!r} has no actor {actor!r}.")
