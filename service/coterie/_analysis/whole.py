"""An analysis in one process, which holds the whole graph and remembers it for the next."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from coterie._analysis.catching_up import catch_up
from coterie._analysis.concluding import Evidence, conclude
from coterie._analysis.detecting import Edited, detect
from coterie._analysis.phases import Phases
from coterie._analysis.task import Analysis, Task
from coterie._detectors.detector import Result
from coterie._graph.graph import Graph
from coterie._quality.confidence import Census
from coterie._quality.measures import Measures
from coterie._store.database import Database


@dataclass(frozen=True, eq=False)
class Remembered:
    publication: str
    graph: Graph
    result: Result[Any]

    @property
    def nbytes(self) -> int:
        return self.graph.nbytes + self.result.nbytes


def analyse(
    db: Database, task: Task, last: Remembered | None, phases: Phases
) -> tuple[Analysis, Remembered]:
    with phases("read") as progress:
        news = catch_up(db, task, last.graph if last else None, progress)
        edited = Edited.since(task, news)
    graph, detector = news.graph, task.detector
    if last and task.intact and edited.nothing and not news.survey.disturbed:
        return Analysis(news.survey, None), replace(last, publication=task.publication, graph=graph)

    with phases("detect") as progress:
        verdict = detect(task, news, edited, last.result if last else None, progress)
    with phases("track"):
        result, levels = verdict.result, task.detection.record.definition.levels
        evidence = Evidence(
            Measures.of(graph, result.cover),
            Census.of_graph(graph, result.cover) if verdict.drift is None else None,
            detector.coarsen(graph, result, levels) if detector.coarsen and levels else [],
            graph.digest(weighted=detector.weighted) if task.needs_digest else None,
        )
        conclusion = conclude(task, graph.actors, verdict, evidence)
    return Analysis(news.survey, conclusion), Remembered(task.publication, graph, result)
