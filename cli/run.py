"""`quakeslope run`: all that a project asks for."""

import argparse
import json
from pathlib import Path

from models.errors import InputError
from models.formats.project_file import open_project
from reports.console import results_text, studies_text, table_text
from reports.json.results import findings_json, results_json
from reports.json.sliding import Json, studies_json
from solvers.finding import Finding
from solvers.request import Request, ResultsWithStudies, Study, fulfil, unless_refused
from solvers.runtime.progress import Progress

_RUN = frozenset({Study.KEPT_OPTIONS, Study.SLIDING_STUDIES, Study.SITE_RESPONSE})


def output(path: Path, options: argparse.Namespace) -> str:
    project = open_project(path)
    results = fulfil(Request(project, _RUN), Progress())
    (compared, compared_text), studies = _options(results, options.json), results.sliding_studies
    assert studies is not None
    try:
        site, site_text, site_findings = _site(results)
    except InputError as error:
        raise error.within(path.name) from None
    if options.json:
        document = results_json(results) | compared | studies_json(studies) | site
        document |= findings_json([*results.findings, *studies.findings, *site_findings])
        return json.dumps(document, allow_nan=False)
    tables = compared_text + studies_text(project, studies) + site_text
    return results_text(results, path.name) + tables


def _options(results: ResultsWithStudies, as_json: bool) -> tuple[Json, str]:
    """The keys or the text of the kept options."""
    if not (compared := unless_refused(results.options)):
        return {}, ""
    # These load the solvers of design, which most projects do not need.
    from reports.console_design import options_text
    from reports.json.design import options_json

    if as_json:
        return options_json(compared), ""
    return {}, options_text(results.project, compared)


def _site(results: ResultsWithStudies) -> tuple[Json, str, list[Finding]]:
    """The site response's keys, text and findings."""
    project, responses = results.design, unless_refused(results.site_responses)
    if responses is None or project.section is None:
        return {}, "", []
    # These load scipy, which is slow.
    from reports.json.site_response import site_json
    from reports.sentences.site_response import site_sentences
    from reports.tables.site_response import suite_table
    from solvers.site_response.suite import site_findings

    findings = list(site_findings(project, responses))
    sentences = site_sentences(project, project.section, responses)
    text = table_text(suite_table(project, responses), sentences, findings)
    return site_json(project, project.section, responses), text, findings
