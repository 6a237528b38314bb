"""Each footing's vibration and setback."""

from collections.abc import Iterator

from models.errors import InputError
from reports.chapters.job import Job
from reports.document.content import Block, Heading, Paragraph
from reports.figures.footing import setback_figure, vibration_figure
from reports.quantities import acceleration, movement
from reports.sizing import setback_sentences
from solvers.design.least_setback import setback_study
from solvers.footing import FootingResult
from solvers.footing.curves import vibration_curves
from solvers.site import Site


def footings(job: Job) -> Iterator[Block]:
    for index, footing in enumerate(job.project.footings):
        yield Heading(f"Footing F{index + 1}")
        yield from map(Paragraph, filter(None, [" ".join(_found(job.results.footings[index]))]))
        try:
            if footing.load_amplitude:
                curves = vibration_curves(Site.of(job.design), footing)
                yield job.picture(vibration_figure(job.project, index, curves), "Sweeps")
            study = setback_study(job.project, index, job.watch)
        except InputError as error:
            yield Paragraph(str(error))
            continue
        now = f"Its setback from the slope's edge is {study.crest.setback(footing):.2f} m."
        yield Paragraph(" ".join([now, *setback_sentences(study, advise=False)]))
        yield job.picture(setback_figure(index, study, footing), "Sweeps")


def _found(footing: FootingResult) -> Iterator[str]:
    for name, value in footing.movements.items():
        yield from [] if value is None else [f"Its {name} is {movement(value)}."]
    if footing.ky_beneath is not None:
        ky = acceleration(footing.ky_beneath)
        yield f"It is behind the critical mass, and settles with a deeper slide whose ky is {ky}."
    elif footing.on_sliding_mass is not None:
        yield f"It is {'' if footing.on_sliding_mass else 'not '}on the critical sliding mass."
