"""The main job as functions."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from typing import TYPE_CHECKING

from fha.analysis import tops as analysis
from fha.analysis.tops import warnings_of
from fha.analysis.unquantified import reported_tops
from fha.model.project import Project as AnyProject
from fta.foundation.problems import InputError, Message, Problem
from fta.foundation.records import FrozenMap
from fta.results import Options, Sampling
from importers import loading
from importers.reading import Settings
from ssakit import arguments
from ssakit.arguments import MEMORY_LIMIT, TIME_LIMIT, File, Names
from ssakit.logic import flattened
from ssakit.projects import Project, keep_solver, last_solver, warn_of
from ssakit.results import Analysis

if TYPE_CHECKING:
    from ssakit.assessments import Assessment


def load(
    *files: File | Iterable[File],
    time: float | None = None,
    encoding: str | None = None,
    mapping: Mapping[str, str] | None = None,
    basis: File | None = None,
) -> Project:
    """Read any mix of files, given one by one or as a list, into one project.

    ``time`` sets the flight's length in hours. ``encoding`` is the code page of files that are not
    Unicode. ``mapping`` says what the columns, classes and sheets of a table stand for.
    ``basis`` replaces the project's, as in ``check``.
    """
    paths = []
    for file in flattened(files):
        if hasattr(file, "columns"):
            raise arguments.wrong_type("a file", "a name", file, "Use ssakit.build(events=...).")
        paths.append(arguments.path("a file", file))
    settings = Settings(
        hours=None if time is None else arguments.number("time", time),
        encoding=encoding,
        mapping={} if mapping is None else arguments.by_name("mapping", mapping),
    )
    project = _under(loading.load(paths, settings), basis, encoding)
    warn_of(project.warnings)
    return Project._of(project)


def analyze(
    project: AnyProject,
    top: Names | None = None,
    *,
    listed: int = 10,
    cut_off: float | None = None,
    max_order: int | None = None,
    cut_sets: bool = True,
    gates: bool = False,
    importance: bool = False,
    prime_implicants: bool = False,
    samples: int | None = None,
    seed: int = 0,
    executor: Executor | None = None,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> Analysis:
    """The figures and cut sets of one ``top``, of several, or else of every top.

    ``listed`` is how many of the most probable cut sets are listed. ``cut_off`` (per flight) and
    ``max_order`` choose the sets that are counted, and never change the exact figures. ``gates``,
    ``importance`` and ``prime_implicants`` each add a table. ``samples`` adds the uncertainty,
    which is the same for one ``seed`` with any ``executor`` as with none. Past ``time_limit``
    seconds or ``memory_limit`` megabytes, a top gets bounds.
    """
    tops = arguments.tops(project, top)
    options = Options(
        listed=arguments.whole("listed", listed),
        cut_off=None if cut_off is None else arguments.number("cut_off", cut_off),
        max_order=None if max_order is None else arguments.whole("max_order", max_order),
        cut_sets=cut_sets,
        gates=gates,
        importance=importance,
        prime_implicants=prime_implicants,
        limits=arguments.limits(time_limit, memory_limit),
    )
    result = analysis.analyze(project, options, tops, last_solver(project))
    if not result.tops:
        message = Message(
            "nothing-to-do",
            "there is no tree to analyse. Add gates, give the file that has them too, or name an "
            "event as the top.",
        )
        raise InputError(Problem(project.whole_file, message))
    keep_solver(project, result.solver)
    if samples is not None:
        from fha.uncertainty.spreads import with_uncertainty

        sampling = Sampling(
            samples=arguments.whole("samples", samples), seed=arguments.whole("seed", seed)
        )
        result = with_uncertainty(result, sampling, arguments.executor(executor))
    warn_of(warnings_of(result))
    return Analysis._of(replace(result, tops=FrozenMap(reported_tops(result))))


def check(
    project: AnyProject,
    *,
    basis: File | None = None,
    strict: bool = False,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> "Assessment":
    """The verdicts and findings: ``passed``, ``conditions`` and ``findings``.

    ``basis`` replaces the project's. It is a name such as ``"easa-25"``, or a .yaml file.
    With ``strict``, a warning that is not accepted keeps the project from passing.
    """
    from fha import check as checking
    from ssakit.assessments import Assessment

    arguments.require_project(project)
    if not project.conditions:
        message = Message(
            "nothing-to-do",
            "there are no failure conditions to check. Add conditions, or use analyze for the "
            "trees alone.",
        )
        raise InputError(Problem(project.whole_file, message))
    project = _under(project, basis)
    limits = arguments.limits(time_limit, memory_limit)
    result = checking.check(project, limits, last_solver(project), bool(strict))
    keep_solver(project, result.analysis.solver)
    warn_of(warnings_of(result.analysis))
    return Assessment._of(result)


def _under(project: AnyProject, basis: File | None, encoding: str | None = None) -> AnyProject:
    if basis is None:
        return project
    from importers.basis_file import with_basis

    changed, problems = with_basis(project, arguments.path("basis", basis), encoding)
    warn_of(problems, depth=2)
    return changed


def report(
    project: AnyProject,
    folder: File,
    *,
    lang: str = "en",
    paper: str = "a4",
    since: AnyProject | None = None,
    template: File | None = None,
    include: str | Iterable[str] = (),
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> "Assessment":
    """Write the documents, workbook, page and drawings into ``folder``. Returns as ``check``.

    ``lang`` is ``"en"`` or ``"ru"``. What has changed ``since`` an earlier project is marked.
    ``template`` replaces the project's Word template. ``include`` adds the results of
    ``"budget"``, ``"dispatch"`` or ``"verify"``.
    """
    from fha import assessment
    from importers.attachments import attachments, read_attachment
    from reports.authority.studies import studies_named
    from reports.language import Language
    from reports.package import OPTIONS, Extras, check_request, write_package
    from ssakit.assessments import Assessment

    arguments.require_project(project)
    language, target = Language(lang), arguments.path("folder", folder)
    check_request(project, target, paper)
    options = replace(OPTIONS, limits=arguments.limits(time_limit, memory_limit))
    studies = studies_named(flattened([include]))
    files = attachments(project, with_template=template is None)
    house = files.get(project.document.template)
    if template is not None:
        house = read_attachment(arguments.path("template", template))
    earlier = None
    if since is not None:
        arguments.require_project(since, "since")
        earlier = assessment.assess(analysis.analyze(since, options))
    result = assessment.assess(analysis.analyze(project, options, like=last_solver(project)))
    written = write_package(result, target, language, paper, Extras(files, house, studies, earlier))
    warn_of([*warnings_of(result.analysis), *written])
    return Assessment._of(result)
