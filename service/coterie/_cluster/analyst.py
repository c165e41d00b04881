"""How each kind of analysis is laid out over the workers."""

from __future__ import annotations

import logging
import warnings
from dataclasses import dataclass, replace

from coterie._analysis.cache import Entry
from coterie._analysis.phases import Phases
from coterie._analysis.task import Analysis, Task
from coterie._cluster import single
from coterie._cluster.on_worker import RELEASE, Ticket
from coterie._cluster.single import Whereabouts
from coterie._cluster.split import analysis as split
from coterie._cluster.split.outline import Outline
from coterie._cluster.workers import Workers
from coterie._detectors import cminer
from coterie._settings import Settings
from coterie._store.database import Database


@dataclass(frozen=True)
class OnDask:
    """CMiner is split by actor. Any other detector runs whole, on one worker."""

    settings: Settings

    def __post_init__(self) -> None:
        # Dask installs a handler of its own, whose lines would not be JSON.
        logger = logging.getLogger("distributed")
        logger.handlers.clear()
        logger.propagate = True
        logger.setLevel(logging.WARNING)
        # Its advice is to scatter, but scattered data would be lost with its worker.
        warnings.filterwarnings("ignore", "Sending large graph", UserWarning)

    def __call__(
        self, db: Database, task: Task, kept: Entry | None, phases: Phases
    ) -> tuple[Analysis, Entry]:
        # The run was claimed by a write, so these bookmarks cover all that came before it.
        ticket = Ticket(task.detection.graph, task.window, db.bookmarks(), RELEASE)
        with Workers(self.settings) as workers:
            if task.detector is cminer.DETECTOR:
                outline = kept if isinstance(kept, Outline) else None
                return split.analyse(db, task, outline, workers, ticket, phases)
            task = replace(task, params=single.searched(task, ticket, workers, phases))
            near = kept.worker if isinstance(kept, Whereabouts) else None
            return single.analyse(task, ticket, workers, near, phases)
